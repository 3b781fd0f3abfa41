package dev.ontime;

import dev.ontime.model.Problem;
import dev.ontime.model.Schedule;

/**
 * A heuristic of your own. List its class in {@code META-INF/services/dev.ontime.Method}, or pass
 * it to {@link Options#withPlugin}. It can then be chosen by name, compared, or used to start a
 * search.
 */
public interface Method {
  /** Returns the name by which it is chosen. It must differ from the built-in names. */
  String name();

  /**
   * Returns a schedule, which ontime verifies. The call runs on a thread of its own, which is
   * interrupted when time runs out. Throw {@link dev.ontime.model.InvalidInputException} to refuse
   * a problem.
   */
  Schedule schedule(Problem problem);
}
