package dev.ontime.auto.stage;

import dev.ontime.engine.bound.AdjacentPaths;
import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** Goes on from refined time rents to the bound of {@link AdjacentPaths}. */
final class AdjacencyStage extends Stage {
  private @Nullable AdjacentPaths paths;

  AdjacencyStage(Blackboard board) {
    super(board);
    appetite = AdjacentPaths.suits(instance) ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    if (paths == null) {
      paths = new AdjacentPaths(instance, TimeRents.gains(instance, board.rents));
    }
    paths.approach(
        incumbent.value(),
        context.budget().atMost(seconds),
        bound -> incumbent.tighten(bound, "adjacent paths"));
    appetite = paths.hasSettled() ? 0 : appetite;
    return false;
  }

  @Override
  public double appetite() {
    return board.refinements > 0 && incumbent.isFeasible() ? appetite : 0;
  }
}
