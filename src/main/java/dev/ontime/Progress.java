package dev.ontime;

import dev.ontime.model.Rational;
import dev.ontime.tasks.Improvement;
import java.time.Duration;

/**
 * The state of a solve after an improvement.
 *
 * @param elapsed the time since the solve began
 * @param onTimeWeight the weight of the best schedule so far
 * @param upperBound the best bound so far
 * @param stage the part of the method that made the improvement; for people, as the names may
 *     change
 */
public record Progress(Duration elapsed, Rational onTimeWeight, Rational upperBound, String stage) {
  static Progress of(Improvement step) {
    return new Progress(step.elapsed(), step.weight(), step.bound(), step.stage());
  }
}
