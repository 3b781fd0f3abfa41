package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.exact.BranchAndBound;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** Works on one branch-and-bound tree, which lasts from turn to turn. */
final class BranchingStage extends Stage {
  private @Nullable BranchAndBound tree;
  private boolean unsuited;

  BranchingStage(Blackboard board) {
    super(board);
    shareable = true;
  }

  @Override
  public synchronized double appetite() {
    if (unsuited || board.prices == null || (tree != null && !tree.hasWork())) {
      return 0;
    }
    return Suitability.branching(instance);
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    BranchAndBound search = tree();
    long before = incumbent.value();
    Budget turn = context.budget().atMost(seconds);
    while (search != null && search.hasWork() && turn.spend(1000)) {
      search.step(context.budget().share(1));
    }
    return incumbent.value() > before;
  }

  private synchronized @Nullable BranchAndBound tree() {
    LongestPaths prices = requireNonNull(board.prices);
    if (tree == null && BranchAndBound.suits(prices.network)) {
      tree = new BranchAndBound(incumbent, prices);
    }
    unsuited = tree == null;
    return tree;
  }
}
