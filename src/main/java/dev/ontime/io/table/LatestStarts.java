package dev.ontime.io.table;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.OpenTime;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Turns latest starts into due times. Those depend on the machine, and for a job that pauses on its
 * hours.
 */
final class LatestStarts {
  private final Map<String, Rational> byJob = new HashMap<>();

  /** Takes note of a job's latest start. */
  void put(String job, Rational start) {
    byJob.put(job, start);
  }

  /** Returns the problem with windows that let no job start later. */
  Problem apply(Problem problem) {
    return byJob.isEmpty()
        ? problem
        : problem.withJobs(
            problem.jobs().stream()
                .map(
                    job ->
                        byJob.containsKey(job.id())
                            ? limit(problem, job, byJob.get(job.id()))
                            : job)
                .toList());
  }

  private static Job limit(Problem problem, Job job, Rational latest) {
    Window window = job.windows().get(0);
    Map<String, Rational> dues = new LinkedHashMap<>();
    for (Machine machine : problem.machines()) {
      job.durationOn(machine)
          .ifPresent(
              work ->
                  dues.put(
                      machine.id(),
                      lastEnd(problem, machine, latest, work, job.pausable()).min(window.due())));
    }
    if (dues.values().stream().anyMatch(due -> due.compareTo(window.earliestFinish()) < 0)) {
      throw new InvalidInputException(
          "job "
              + job.id()
              + ", latest_start: from "
              + problem.timeAxis().format(latest)
              + " it would end before its earliest finish");
    }
    Job.Builder builder = job.toBuilder().clearWindows();
    if (Set.copyOf(dues.values()).size() > 1) {
      dues.forEach((machine, due) -> builder.window(window.dueAt(due).on(machine)));
    } else {
      builder.window(window.dueAt(dues.values().stream().findAny().orElse(latest)));
    }
    return builder.build();
  }

  private static Rational lastEnd(
      Problem problem, Machine machine, Rational latest, Rational work, boolean pausable) {
    if (!pausable) {
      return latest.plus(work);
    }
    OpenTime open = problem.openTime(machine);
    // A start in closed time would end as late as one at the next opening, which is too late.
    Rational instant = problem.timeAxis().isNumeric() ? Rational.of(1, 1000) : Rational.ONE;
    return open.firstRun(latest, work, true)
        .map(run -> run.from().equals(latest) ? run.to() : run.to().minus(instant.min(work)))
        .orElse(open.settledFrom().max(latest));
  }
}
