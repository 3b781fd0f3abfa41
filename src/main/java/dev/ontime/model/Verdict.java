package dev.ontime.model;

import java.util.List;

/**
 * What {@link ScheduleChecker} found.
 *
 * @param onTimeWeight the weight of the jobs that the schedule lists, apart from those that end
 *     late at a cost
 * @param violations one sentence for each rule that an assignment breaks
 * @param missingRequired the ids of required jobs that the schedule leaves out
 * @param value the weight of all jobs that it lists, less their late costs
 * @param lateCost those costs
 */
public record Verdict(
    Rational onTimeWeight,
    List<String> violations,
    List<String> missingRequired,
    Rational value,
    Rational lateCost) {
  /** Creates a verdict without late costs. */
  public Verdict(Rational onTimeWeight, List<String> violations, List<String> missingRequired) {
    this(onTimeWeight, violations, missingRequired, onTimeWeight, Rational.ZERO);
  }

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
