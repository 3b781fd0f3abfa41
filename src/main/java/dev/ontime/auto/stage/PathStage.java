package dev.ontime.auto.stage;

import dev.ontime.engine.exact.NgPaths;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** Tightens the {@link NgPaths} of one machine, until a pass fails to finish. */
final class PathStage extends Stage {
  private @Nullable NgPaths paths;

  PathStage(Blackboard board) {
    super(board);
    // Passes are long, and with less they would leave their thread to the search between them.
    appetite = Suitability.paths(instance) ? 24 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    if (paths == null) {
      paths = new NgPaths(incumbent);
    }
    Budget turn = context.budget().atMost(seconds);
    do {
      appetite = paths.pass(context.budget().share(0.5)) ? appetite : 0;
    } while (appetite > 0 && !turn.isOver());
    return false;
  }
}
