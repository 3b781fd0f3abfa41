package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.exact.BranchAndBound;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** Works on one branch-and-bound tree, which lasts from turn to turn. */
final class BranchingStage implements Stage {
  private final Blackboard board;
  private @Nullable BranchAndBound tree;
  private boolean unsuited;

  BranchingStage(Blackboard board) {
    this.board = board;
  }

  @Override
  public synchronized double appetite() {
    if (unsuited || board.prices == null || (tree != null && !tree.hasWork())) {
      return 0;
    }
    return Suitability.branching(board.instance);
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    BranchAndBound search = tree();
    long before = board.incumbent.value();
    Budget turn = context.budget().atMost(seconds);
    while (search != null && search.hasWork() && turn.spend(1000)) {
      search.step(context.budget().share(1));
    }
    return board.incumbent.value() > before;
  }

  private synchronized @Nullable BranchAndBound tree() {
    LongestPaths prices = requireNonNull(board.prices);
    if (tree == null && BranchAndBound.suits(prices.network)) {
      tree = new BranchAndBound(board.incumbent, prices);
    }
    unsuited = tree == null;
    return tree;
  }
}
