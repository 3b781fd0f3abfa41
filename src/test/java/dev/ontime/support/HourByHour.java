package dev.ontime.support;

import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs the jobs of {@link Shops} by stepping through time itself, an hour at a step. It shares no
 * code with the calendar or the engine.
 */
public final class HourByHour {
  private final Problem problem;
  private final Map<List<Object>, Boolean> open = new HashMap<>();

  public HourByHour(Problem problem) {
    this.problem = problem;
  }

  /** Returns whether a machine is open in the hour from this time. */
  private boolean isOpen(Machine machine, long time) {
    return open.computeIfAbsent(
        List.of(machine.id(), time),
        key -> {
          ZonedDateTime local =
              Instant.ofEpochSecond(time).atZone(problem.timeAxis().zone().orElse(ZoneOffset.UTC));
          boolean regular =
              machine
                      .hours()
                      .or(problem::hours)
                      .map(
                          hours ->
                              Shops.HOURS
                                  .get(hours.toString())
                                  .test(local.getDayOfWeek().ordinal(), local.getHour()))
                      .orElse(true)
                  && (machine.openPeriods().isEmpty()
                      || machine.openPeriods().stream()
                          .anyMatch(
                              period ->
                                  period.from().longValue() <= time
                                      && time < period.to().longValue()));
          boolean extra =
              machine.overtime().stream()
                  .anyMatch(
                      period ->
                          period.from().longValue() <= time && time < period.to().longValue());
          return (regular || extra)
              && machine.downtime().stream()
                  .noneMatch(
                      down -> down.from().longValue() <= time && time < down.to().longValue());
        });
  }

  /**
   * Returns when a job ends from this start, or -1 if it cannot start then or is not done by the
   * limit.
   */
  public long endFrom(Job job, Window window, Machine machine, long start, long limit) {
    boolean named =
        job.machines().isEmpty()
            || job.machines().contains(machine.id())
            || machine
                .group()
                .filter(
                    group -> problem.indexOfMachine(group) < 0 && job.machines().contains(group))
                .isPresent();
    if (!named
        || !window.machine().orElse(machine.id()).equals(machine.id())
        || start < window.release().longValue()) {
      return -1;
    }
    long time = start;
    for (long left =
            window
                .duration()
                .orElse(job.duration().orElseThrow().dividedBy(machine.speed()))
                .longValue();
        left > 0 && time <= limit;
        time += Shops.HOUR) {
      if (isOpen(machine, time)) {
        left -= Shops.HOUR;
      } else if (time == start || !job.pausable()) {
        return -1;
      }
    }
    return time > limit || time < window.earliestFinish().longValue() ? -1 : time;
  }

  /** Returns when a machine has been open for so long from a time, or a time after all jobs. */
  long afterOpen(Machine machine, long from, long length) {
    long time = from;
    for (long left = length; left > 0 && time < from + 300 * Shops.HOUR; time += Shops.HOUR) {
      left -= isOpen(machine, time) ? Shops.HOUR : 0;
    }
    return time;
  }

  /** Returns every set of jobs that can be on time together. */
  public Exhaustive search() {
    return new Exhaustive(
        problem,
        (job, window, machine, free) -> {
          for (long start = window.release().longValue();
              start <= window.due().longValue();
              start += Shops.HOUR) {
            boolean allowed =
                job.pin().isEmpty()
                    || job.pin().get().equals(new Job.Pin(machine.id(), Rational.of(start)));
            long end =
                allowed ? endFrom(job, window, machine, start, window.due().longValue()) : -1;
            if (end == start) {
              return free;
            }
            if (end > start && start >= free.longValue()) {
              return Rational.of(end).plus(problem.turnaround());
            }
          }
          return null;
        });
  }
}
