package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.exact.BranchAndBound;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** Works on one branch-and-bound tree, which lasts from turn to turn. */
final class BranchingStage implements Stage {
  private static final int MAX_JOBS = 250;
  private static final int SMALL_JOBS = 80;

  private final Blackboard bench;
  private @Nullable BranchAndBound tree;
  private boolean unsuited;

  BranchingStage(Blackboard bench) {
    this.bench = bench;
    unsuited = bench.instance.jobs() > MAX_JOBS;
  }

  @Override
  public synchronized double appetite() {
    if (unsuited || bench.prices == null || (tree != null && !tree.hasWork())) {
      return 0;
    }
    return bench.instance.jobs() <= SMALL_JOBS ? 8 : 1;
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    BranchAndBound search = tree();
    long before = bench.incumbent.value();
    Budget turn = context.budget().atMost(seconds);
    while (search != null && search.hasWork() && turn.spend(1000)) {
      search.step(context.budget().share(1));
    }
    return bench.incumbent.value() > before;
  }

  private synchronized @Nullable BranchAndBound tree() {
    LongestPaths prices = requireNonNull(bench.prices);
    if (tree == null && BranchAndBound.suits(prices.network)) {
      tree = new BranchAndBound(bench.incumbent, prices);
    }
    unsuited = tree == null;
    return tree;
  }
}
