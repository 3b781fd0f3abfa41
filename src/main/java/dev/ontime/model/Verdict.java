package dev.ontime.model;

import java.util.List;

/**
 * What {@link ScheduleChecker} found.
 *
 * @param onTimeWeight the weight of the jobs that the schedule lists
 * @param violations one sentence for each rule that an assignment breaks
 * @param missingRequired the ids of required jobs that the schedule leaves out
 */
public record Verdict(
    Rational onTimeWeight, List<String> violations, List<String> missingRequired) {
  /** Copies the lists. */
  public Verdict {
    violations = List.copyOf(violations);
    missingRequired = List.copyOf(missingRequired);
  }

  /** Returns whether no rule is broken and no required job is missing. */
  public boolean isValid() {
    return violations.isEmpty() && missingRequired.isEmpty();
  }
}
