package dev.ontime.io.table;

import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.Collections;
import java.util.Comparator;

/**
 * Gives jobs without a deadline one that never binds: late enough for them all to run after every
 * other job.
 */
final class OpenDeadlines {
  /**
   * Stands for no deadline until all rows have been read. It is the latest time that a job can
   * have.
   */
  static final Rational NONE = Rational.of(1_000_000_000_000_000L);

  private OpenDeadlines() {}

  /** Returns the problem with a real due time in each such window. */
  static Problem close(Problem problem) {
    Rational slowest =
        problem.machines().stream()
            .map(Machine::speed)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    double busyUntil =
        problem.machines().stream()
            .flatMap(machine -> machine.downtime().stream())
            .mapToDouble(period -> period.to().doubleValue())
            .max()
            .orElse(0);
    double work = 0;
    for (Job job : problem.jobs()) {
      double longest =
          job.duration()
              .map(length -> length.dividedBy(slowest))
              .orElseGet(() -> Collections.max(job.durations().values()))
              .doubleValue();
      busyUntil =
          Math.max(
              busyUntil, job.pin().map(pin -> pin.start().doubleValue() + longest).orElse(0.0));
      for (Window window : job.windows()) {
        boolean open = window.due().equals(NONE);
        busyUntil =
            Math.max(
                busyUntil,
                open
                    ? Math.max(
                        window.release().doubleValue(), window.earliestFinish().doubleValue())
                    : window.due().doubleValue());
        work +=
            open
                ? window.duration().map(Rational::doubleValue).orElse(longest)
                    + problem.turnaround().doubleValue()
                : 0;
      }
    }
    // The margin covers the rounding of these sums.
    Rational due =
        Rational.of(
            (long) Math.min(NONE.doubleValue(), Math.ceil((busyUntil + work) * (1 + 1e-12))));
    return problem.withJobs(problem.jobs().stream().map(job -> close(job, due)).toList());
  }

  private static Job close(Job job, Rational due) {
    Job.Builder builder = job.toBuilder().clearWindows();
    for (Window window : job.windows()) {
      Window closed =
          window.due().equals(NONE)
              ? Window.of(window.release(), window.earliestFinish(), due)
              : window;
      Window placed = window.machine().map(closed::on).orElse(closed);
      builder.window(window.duration().map(placed::lasting).orElse(placed));
    }
    return builder.build();
  }
}
