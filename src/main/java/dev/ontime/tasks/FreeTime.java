package dev.ontime.tasks;

import static java.util.Objects.requireNonNull;

import dev.ontime.model.OpenTime;
import dev.ontime.model.Period;
import dev.ontime.model.Rational;
import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The time that one machine has left between and after its runs. */
final class FreeTime {
  /** A gap, clear of turnarounds, with its open time in all and in its longest stretch. */
  private record Gap(Period period, double open, double stretch) {}

  private final OpenTime openTime;
  private final Rational turnaround;
  private final double leastWork;
  private final NavigableMap<Rational, Gap> gaps = new TreeMap<>();

  /** From here on the machine runs nothing. */
  private Rational idleFrom;

  /**
   * Starts with all time free from a first instant. Gaps too small for the least work are
   * forgotten.
   */
  FreeTime(OpenTime openTime, Rational turnaround, Rational first, double leastWork) {
    this.openTime = openTime;
    this.turnaround = turnaround;
    this.leastWork = leastWork;
    idleFrom = first;
  }

  FreeTime(FreeTime other) {
    this(other.openTime, other.turnaround, other.idleFrom, other.leastWork);
    gaps.putAll(other.gaps);
  }

  /**
   * Returns the first run that starts at or after a time, unless it could not end before a limit.
   */
  Optional<Period> firstRun(
      Rational from, Rational work, boolean pausable, @Nullable Rational limit) {
    double needed = work.doubleValue() * (1 - 1e-9);
    for (Gap gap : gaps.tailMap(Objects.requireNonNullElse(gaps.floorKey(from), from)).values()) {
      if (limit != null && gap.period().from().compareTo(limit) >= 0) {
        return Optional.empty();
      }
      if ((pausable ? gap.open() : gap.stretch()) >= needed) {
        Optional<Period> run = openTime.firstRun(from.max(gap.period().from()), work, pausable);
        if (run.isEmpty() || run.get().to().compareTo(gap.period().to()) <= 0) {
          return run;
        }
      }
    }
    return limit != null && idleFrom.compareTo(limit) >= 0
        ? Optional.empty()
        : openTime.firstRun(from.max(idleFrom), work, pausable);
  }

  /** Takes a run that lies in free time. */
  void take(Period run) {
    if (run.from().compareTo(idleFrom) >= 0) {
      keep(idleFrom, run.from().minus(turnaround));
      idleFrom = run.to().plus(turnaround);
      return;
    }
    Period gap = requireNonNull(gaps.remove(gaps.floorKey(run.from()))).period();
    keep(gap.from(), run.from().minus(turnaround));
    keep(run.to().plus(turnaround), gap.to());
  }

  private void keep(Rational from, Rational to) {
    if (from.compareTo(to) >= 0) {
      return;
    }
    Period period = new Period(from, to);
    DoubleSummaryStatistics open =
        openTime.openWithin(period).stream()
            .mapToDouble(stretch -> stretch.length().doubleValue())
            .summaryStatistics();
    if (open.getSum() >= leastWork * (1 - 1e-9)) {
      gaps.put(from, new Gap(period, open.getSum(), open.getMax()));
    }
  }
}
