package dev.ontime.model;

import java.util.Comparator;
import java.util.Optional;

/**
 * Where a job that is left out can still be made, in the time that the on-time jobs leave free.
 *
 * @param assignment its machine, start and end
 * @param lateBy how long after its due time it ends
 */
public record LateRun(Assignment assignment, Rational lateBy) {
  /**
   * Returns a run with the least lateness that any of its job's windows gives it, or 0 if none
   * allows the run.
   */
  public static LateRun of(Problem problem, Assignment run) {
    Job job = problem.operationOf(run).orElse(null);
    int k = problem.indexOfMachine(run.machine());
    if (job == null || k < 0) {
      return new LateRun(run, Rational.ZERO);
    }

    return new LateRun(
        run,
        job.windows().stream()
            .filter(
                window ->
                    problem
                        .endOf(job, window, problem.machines().get(k), run.start())
                        .equals(Optional.of(run.end())))
            .map(window -> Rational.ZERO.max(run.end().minus(window.due())))
            .min(Comparator.naturalOrder())
            .orElse(Rational.ZERO));
  }
}
