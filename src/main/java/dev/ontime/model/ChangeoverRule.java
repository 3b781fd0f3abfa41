package dev.ontime.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Between two jobs on a machine, and before its first, lies as much open time as their changeover
 * takes.
 */
final class ChangeoverRule implements Rule {
  @Override
  public Optional<String> faultOnMachine(Run run, @Nullable Run before) {
    Rational needed =
        run.problem().changeover(run.machine(), before == null ? null : before.job(), run.job());
    Rational from = before == null ? run.problem().begins() : before.end();
    // An overlap is another rule's fault.
    if (needed.signum() == 0 || run.start().compareTo(from) < 0) {
      return Optional.empty();
    }
    Rational open =
        run.openTime().openWithin(new Period(from, run.start())).stream()
            .map(Period::length)
            .reduce(Rational.ZERO, Rational::plus);
    if (open.compareTo(needed) >= 0) {
      return Optional.empty();
    }
    String unit = run.problem().timeAxis().isNumeric() ? "" : " s";
    return Optional.of(
        "starts at "
            + run.time(run.start())
            + " on "
            + run.machine().id()
            + ", but the changeover from "
            + (before == null
                ? "the family " + run.machine().family().orElseThrow()
                : "job " + before.job().name())
            + " takes "
            + needed
            + unit
            + " of open time, and has "
            + open
            + unit);
  }
}
