package dev.ontime.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Verifies a schedule against the problem as the user stated it, in exact arithmetic. It shares no
 * code with the solvers, so that a fault in one cannot hide in the other. Takes O(n log n).
 */
public final class ScheduleChecker {
  private final Problem problem;
  private final List<String> violations = new ArrayList<>();

  private ScheduleChecker(Problem problem) {
    this.problem = problem;
  }

  /** Returns the schedule's weight and every rule that it breaks. */
  public static Verdict check(Problem problem, Schedule schedule) {
    return new ScheduleChecker(problem).verify(schedule);
  }

  private Verdict verify(Schedule schedule) {
    BitSet seen = new BitSet();
    Rational weight = Rational.ZERO;
    Map<Integer, List<Assignment>> byMachine = new TreeMap<>();
    for (Assignment run : schedule.assignments()) {
      int jobIndex = problem.indexOfJob(run.job());
      int machineIndex = problem.indexOfMachine(run.machine());
      if (jobIndex < 0) {
        report(run, "is not in the problem");
      } else if (machineIndex < 0) {
        report(run, "runs on " + run.machine() + ", which is not in the problem");
      } else if (seen.get(jobIndex)) {
        report(run, "runs twice");
      } else {
        seen.set(jobIndex);
        Job job = problem.jobs().get(jobIndex);
        weight = weight.plus(job.weight());
        checkJob(run, job, problem.machines().get(machineIndex));
        // A job of no length occupies nothing.
        if (run.start().compareTo(run.end()) < 0) {
          byMachine.computeIfAbsent(machineIndex, k -> new ArrayList<>()).add(run);
        }
      }
    }
    byMachine.forEach((k, runs) -> checkMachine(problem.machines().get(k), runs));
    List<String> missing = new ArrayList<>();
    for (int j = 0; j < problem.jobs().size(); j++) {
      if (!seen.get(j) && problem.jobs().get(j).required()) {
        missing.add(problem.jobs().get(j).id());
      }
    }
    return new Verdict(weight, violations, missing);
  }

  private void checkJob(Assignment run, Job job, Machine machine) {
    Rational duration = job.durationOn(machine).orElse(null);
    if (duration == null) {
      report(run, "may not run on " + machine.id());
    } else if (!run.start().plus(duration).equals(run.end())) {
      report(
          run,
          "runs "
              + span(run)
              + ", but from that start it ends at "
              + time(run.start().plus(duration))
              + " on "
              + machine.id());
    } else if (!inAWindow(run, job)) {
      report(
          run,
          "runs " + span(run) + " on " + machine.id() + ", outside its " + describeWindows(job));
    }
    Job.Pin pin = job.pin().orElse(null);
    if (pin != null && !(pin.machine().equals(run.machine()) && pin.start().equals(run.start()))) {
      report(run, "is pinned to " + pin.machine() + " at " + time(pin.start()));
    }
  }

  private static boolean inAWindow(Assignment run, Job job) {
    for (Window window : job.windows()) {
      if (window.machine().orElse(run.machine()).equals(run.machine())
          && run.start().compareTo(window.release()) >= 0
          && run.end().compareTo(window.earliestFinish()) >= 0
          && run.end().compareTo(window.due()) <= 0) {
        return true;
      }
    }
    return false;
  }

  private void checkMachine(Machine machine, List<Assignment> runs) {
    runs.sort(Comparator.comparing(Assignment::start));
    List<Machine.Downtime> downtime = machine.downtime();
    int next = 0;
    Assignment latest = null;
    for (Assignment run : runs) {
      if (latest != null && run.start().compareTo(latest.end().plus(problem.turnaround())) < 0) {
        String fault =
            run.start().compareTo(latest.end()) < 0
                ? "overlaps job "
                : "starts within the turnaround after job ";
        report(
            run,
            fault
                + latest.job()
                + " on "
                + machine.id()
                + ": "
                + span(run)
                + " against "
                + span(latest));
      }
      if (latest == null || run.end().compareTo(latest.end()) > 0) {
        latest = run;
      }
      while (next < downtime.size() && downtime.get(next).to().compareTo(run.start()) <= 0) {
        next++;
      }
      if (next < downtime.size() && downtime.get(next).from().compareTo(run.end()) < 0) {
        report(
            run,
            "runs "
                + span(run)
                + ", but "
                + machine.id()
                + " is down from "
                + time(downtime.get(next).from())
                + " to "
                + time(downtime.get(next).to()));
      }
    }
  }

  private String describeWindows(Job job) {
    if (job.windows().size() > 1) {
      return job.windows().size() + " windows";
    }
    Window window = job.windows().get(0);
    return "window (release "
        + time(window.release())
        + (window.earliestFinish().signum() > 0
            ? ", earliest finish " + time(window.earliestFinish())
            : "")
        + ", due "
        + time(window.due())
        + window.machine().map(id -> ", on " + id).orElse("")
        + ")";
  }

  private String span(Assignment run) {
    return "from " + time(run.start()) + " to " + time(run.end());
  }

  private String time(Rational time) {
    return time.signum() < 0 ? time.toString() : problem.timeAxis().format(time);
  }

  private void report(Assignment run, String fault) {
    violations.add("job " + run.job() + " " + fault);
  }
}
