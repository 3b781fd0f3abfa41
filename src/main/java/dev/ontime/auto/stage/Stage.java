package dev.ontime.auto.stage;

import dev.ontime.auto.Portfolio;
import dev.ontime.engine.run.SearchContext;

/** One way to improve a {@link Blackboard}, run in turns by a {@link Portfolio}. */
public interface Stage {
  /**
   * Returns the stage's claim on time against the others'. Zero means that it has nothing to do
   * now.
   */
  double appetite();

  /** Returns whether several threads may take turns at once. */
  default boolean isShareable() {
    return false;
  }

  /**
   * Takes one turn, which should last about so many seconds if the stage can choose. Returns
   * whether it improved the plan.
   */
  boolean takeTurn(double seconds, SearchContext context);
}
