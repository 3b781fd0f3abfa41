package dev.ontime.tasks;

import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a {@link SolveTask} found. The API's Result describes each value. */
public record Solution(
    Problem problem,
    boolean feasible,
    boolean infeasible,
    Schedule schedule,
    Verdict verdict,
    Rational bound,
    String method,
    Duration elapsed,
    List<String> fitsNowhere,
    List<String> conflict,
    List<Improvement> history,
    List<String> warnings,
    Optional<LatePlacement.Outcome> late) {
  /** Returns whether the schedule is proved to be the best. */
  public boolean isOptimal() {
    return feasible && value().equals(bound);
  }

  /** Returns what the schedule is worth. */
  public Rational value() {
    return verdict.value();
  }
}
