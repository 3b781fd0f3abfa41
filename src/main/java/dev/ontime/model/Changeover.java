package dev.ontime.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A changeover that a schedule needs. It is shown right after the job before, though it may take
 * place at any time between the two.
 *
 * @param job the id of the job that it prepares for
 * @param machine the machine's id
 * @param time the open time that it takes
 * @param period when it takes place if it begins at once, closed time included
 * @param step the id of the job's step, which is empty for a job without steps
 */
public record Changeover(String job, String machine, Rational time, Period period, String step) {
  /** Creates the changeover for a job without steps. */
  public Changeover(String job, String machine, Rational time, Period period) {
    this(job, machine, time, period, "");
  }

  /** Returns the changeovers that take time between some valid runs, by machine and start. */
  public static List<Changeover> allIn(Problem problem, List<Assignment> runs) {
    if (!problem.hasChangeovers()) {
      return List.of();
    }
    List<Changeover> all = new ArrayList<>();
    Assignment latest = null;
    for (Assignment run :
        runs.stream()
            .filter(each -> !each.start().equals(each.end()))
            .sorted(Comparator.comparing(Assignment::machine).thenComparing(Assignment::start))
            .toList()) {
      Machine machine = problem.machines().get(problem.indexOfMachine(run.machine()));
      Assignment before = latest != null && latest.machine().equals(run.machine()) ? latest : null;
      Rational time =
          problem.changeover(
              machine, before == null ? null : jobOf(problem, before), jobOf(problem, run));
      if (time.signum() > 0) {
        problem
            .openTime(machine)
            .firstRun(before == null ? problem.begins() : before.end(), time, true)
            .ifPresent(
                period ->
                    all.add(new Changeover(run.job(), run.machine(), time, period, run.step())));
      }
      latest = run;
    }
    return all;
  }

  private static Job jobOf(Problem problem, Assignment run) {
    return problem.operationOf(run).orElseThrow();
  }
}
