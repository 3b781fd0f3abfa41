package dev.ontime.tasks;

import static java.util.Objects.requireNonNull;

import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.OpenTime;
import dev.ontime.model.Period;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The time that one machine has left between and after its runs. */
final class FreeTime {
  /**
   * A gap, clear of turnarounds, with its open time in all and in its longest stretch, and the jobs
   * around it.
   */
  private record Gap(Period period, double open, double stretch, @Nullable Job before, Job after) {}

  private final Problem problem;
  private final Machine machine;
  private final OpenTime openTime;
  private final Rational turnaround;
  private final double leastWork;
  private final NavigableMap<Rational, Gap> gaps = new TreeMap<>();

  /** From here on the machine runs nothing. */
  private Rational idleFrom;

  private @Nullable Job lastJob;
  private int gapsToTry = Integer.MAX_VALUE;

  /**
   * Starts with all time free from a first instant. Gaps too small for the least work are
   * forgotten.
   */
  FreeTime(Problem problem, Machine machine, Rational first, double leastWork) {
    this.problem = problem;
    this.machine = machine;
    this.leastWork = leastWork;
    openTime = problem.openTime(machine);
    turnaround = problem.turnaround();
    idleFrom = first;
  }

  FreeTime(FreeTime other) {
    this(other.problem, other.machine, other.idleFrom, other.leastWork);
    lastJob = other.lastJob;
    gaps.putAll(other.gaps);
  }

  /**
   * Lets the coming searches try so many gaps in all. After that they find only the machine's end.
   */
  FreeTime searching(int most) {
    gapsToTry = most;
    return this;
  }

  /**
   * Returns the first run that starts at or after a time, unless it could not end before a limit.
   */
  Optional<Period> firstRun(Job job, Rational from, Rational work, @Nullable Rational limit) {
    double needed = work.doubleValue() * (1 - 1e-9);
    for (Gap gap : gaps.tailMap(Objects.requireNonNullElse(gaps.floorKey(from), from)).values()) {
      if (gapsToTry-- <= 0) {
        break;
      }
      if (limit != null && gap.period().from().compareTo(limit) >= 0) {
        return Optional.empty();
      }
      if ((job.pausable() ? gap.open() : gap.stretch()) >= needed) {
        Optional<Period> run = runAfter(gap.before(), gap.period().from(), job, from, work);
        if (run.isPresent()
            && run.get().to().compareTo(gap.period().to()) <= 0
            && leavesChangeover(job, run.get(), gap)) {
          return run;
        }
      }
    }
    return limit != null && idleFrom.compareTo(limit) >= 0
        ? Optional.empty()
        : runAfter(lastJob, idleFrom, job, from, work);
  }

  /**
   * Returns the first run from a time, on the machine that a job and its turnaround leave free at
   * another.
   */
  private Optional<Period> runAfter(
      @Nullable Job before, Rational free, Job job, Rational from, Rational work) {
    Rational time = work.signum() == 0 ? Rational.ZERO : problem.changeover(machine, before, job);
    Optional<Rational> ready =
        time.signum() == 0
            ? Optional.of(free)
            : openTime
                .firstRun(before == null ? problem.begins() : free.minus(turnaround), time, true)
                .map(Period::to);
    return ready.flatMap(at -> openTime.firstRun(from.max(free).max(at), work, job.pausable()));
  }

  private boolean leavesChangeover(Job job, Period run, Gap gap) {
    return run.length().signum() == 0
        || openTime
            .firstRun(run.to(), problem.changeover(machine, job, gap.after()), true)
            .filter(next -> next.to().compareTo(gap.period().to().plus(turnaround)) <= 0)
            .isPresent();
  }

  /** Takes a run that lies in free time. Returns what takes it back, while it is the last one. */
  Runnable take(Job job, Period run) {
    Rational idle = idleFrom;
    Job last = lastJob;
    Gap gap =
        run.from().compareTo(idle) >= 0
            ? null
            : requireNonNull(gaps.remove(gaps.floorKey(run.from())));
    if (gap == null) {
      keep(idle, run.from().minus(turnaround), last, job);
      idleFrom = run.to().plus(turnaround);
      lastJob = job;
      return () -> {
        gaps.remove(idle);
        idleFrom = idle;
        lastJob = last;
      };
    }
    keep(gap.period().from(), run.from().minus(turnaround), gap.before(), job);
    keep(run.to().plus(turnaround), gap.period().to(), job, gap.after());
    return () -> {
      gaps.subMap(gap.period().from(), gap.period().to()).clear();
      gaps.put(gap.period().from(), gap);
    };
  }

  private void keep(Rational from, Rational to, @Nullable Job before, Job after) {
    if (from.compareTo(to) >= 0) {
      return;
    }
    Period period = new Period(from, to);
    DoubleSummaryStatistics open =
        openTime.openWithin(period).stream()
            .mapToDouble(stretch -> stretch.length().doubleValue())
            .summaryStatistics();
    if (open.getSum() >= leastWork * (1 - 1e-9)) {
      gaps.put(from, new Gap(period, open.getSum(), open.getMax(), before, after));
    }
  }
}
