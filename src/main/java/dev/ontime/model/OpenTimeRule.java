package dev.ontime.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A machine works only while it is open. A pausable job starts in open time, and may then span
 * closed time.
 */
final class OpenTimeRule implements Rule {
  @Override
  public Optional<String> faultOnMachine(Run run, @Nullable Run before) {
    if (run.openTime().isAlways()) {
      return Optional.empty();
    }
    return run.openTime().closedWithin(run.period()).stream()
        .filter(closed -> !run.job().pausable() || closed.from().equals(run.start()))
        .findFirst()
        .map(
            closed ->
                "runs "
                    + run.span()
                    + ", but "
                    + run.machine().id()
                    + " is "
                    + describe(run, closed));
  }

  private static String describe(Run run, Period closed) {
    return run.machine().downtime().stream()
        .filter(
            down ->
                down.from().compareTo(closed.from()) <= 0 && closed.from().compareTo(down.to()) < 0)
        .findFirst()
        .map(down -> "down from " + run.time(down.from()) + " to " + run.time(down.to()))
        .orElseGet(() -> "closed at " + run.time(closed.from()));
  }
}
