package dev.ontime.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a schedule against the problem as the user stated it, in exact arithmetic. It shares no
 * code with the solvers, so that a fault in one cannot hide in the other. Takes O(n log n).
 */
public final class ScheduleChecker {
  private static final List<Rule> RULES =
      List.of(
          new TimingRule(),
          new PinRule(),
          new OverlapRule(),
          new OpenTimeRule(),
          new ChangeoverRule(),
          new ResourceRule(),
          new PrecedenceRule());

  private final Problem problem;
  private final List<String> violations = new ArrayList<>();
  private Rational weight = Rational.ZERO;
  private Rational lateWeight = Rational.ZERO;
  private Rational lateCost = Rational.ZERO;

  private ScheduleChecker(Problem problem) {
    this.problem = problem;
  }

  /** Returns the schedule's weight and every rule that it breaks. */
  public static Verdict check(Problem problem, Schedule schedule) {
    return new ScheduleChecker(problem).verify(schedule);
  }

  /**
   * Returns every rule that late runs break beside a schedule. They must keep all but their due
   * times, and say how late they are.
   */
  public static List<String> checkLate(Problem problem, Schedule schedule, List<LateRun> late) {
    if (late.isEmpty()) {
      return List.of();
    }
    Map<String, Rational> byJob =
        late.stream()
            .collect(
                Collectors.toMap(run -> run.assignment().job(), LateRun::lateBy, Rational::max));
    // A run is right if it would be on time had its due times been that much later.
    Problem relaxed =
        problem.withJobs(
            problem.jobs().stream()
                .map(job -> byJob.containsKey(job.id()) ? postponed(job, byJob.get(job.id())) : job)
                .toList());
    Schedule all =
        new Schedule(
            Stream.concat(schedule.assignments().stream(), late.stream().map(LateRun::assignment))
                .toList());
    List<String> faults = check(relaxed, all).violations();
    Set<String> known =
        faults.isEmpty() ? Set.of() : new HashSet<>(check(problem, schedule).violations());
    return faults.stream().filter(fault -> !known.contains(fault)).toList();
  }

  private static Job postponed(Job job, Rational delay) {
    Job.Builder builder = job.toBuilder().neverLate().clearWindows();
    job.windows().forEach(window -> builder.window(window.dueAt(window.due().plus(delay))));
    return builder.build();
  }

  private Verdict verify(Schedule schedule) {
    Rule.@Nullable Run[] runs = new Rule.Run[problem.operations().size()];
    Map<Integer, List<Rule.Run>> byMachine = new TreeMap<>();
    for (Assignment run : schedule.assignments()) {
      int index = problem.indexOfOperation(run.job(), run.step());
      int machineIndex = problem.indexOfMachine(run.machine());
      if (index < 0) {
        boolean lacksStep = run.step().isEmpty() && problem.indexOfJob(run.job()) >= 0;
        report(run, lacksStep ? "has steps, but its run names none" : "is not in the problem");
      } else if (machineIndex < 0) {
        report(run, "runs on " + run.machine() + ", which is not in the problem");
      } else if (runs[index] != null) {
        report(run, "runs twice");
      } else {
        Job job = problem.operations().get(index);
        count(job, run);
        Rule.Run known = new Rule.Run(run, job, problem.machines().get(machineIndex), problem);
        runs[index] = known;
        for (Rule rule : RULES) {
          rule.fault(known).ifPresent(fault -> report(run, fault));
        }
        // A job of no length occupies nothing.
        if (run.start().compareTo(run.end()) < 0) {
          byMachine.computeIfAbsent(machineIndex, k -> new ArrayList<>()).add(known);
        }
      }
    }
    byMachine.values().forEach(this::checkMachine);
    List<Rule.Run> occupying = byMachine.values().stream().flatMap(List::stream).toList();
    for (Rule rule : RULES) {
      rule.faultsAmong(occupying, (run, fault) -> report(run.assignment(), fault));
    }
    Set<String> missing = new LinkedHashSet<>();
    Function<Job, Optional<Rule.Run>> runOf =
        job -> Optional.ofNullable(runs[problem.indexOfOperation(job)]);
    for (int j = 0; j < runs.length; j++) {
      Rule.Run run = runs[j];
      if (run != null) {
        for (Rule rule : RULES) {
          rule.faultAfter(run, runOf).ifPresent(fault -> report(run.assignment(), fault));
        }
      } else if (problem.operations().get(j).required()) {
        missing.add(problem.operations().get(j).id());
      }
    }
    return new Verdict(
        weight.minus(lateWeight),
        violations,
        List.copyOf(missing),
        weight.minus(lateCost),
        lateCost);
  }

  private void count(Job job, Assignment run) {
    weight = weight.plus(job.weight());
    if (problem.hasLateCosts() && run.lateBy(problem).signum() > 0) {
      lateWeight = lateWeight.plus(job.weight());
      lateCost = lateCost.plus(run.lateCost(problem));
    }
  }

  private void checkMachine(List<Rule.Run> runs) {
    runs.sort(Comparator.comparing(Rule.Run::start));
    Rule.Run latest = null;
    for (Rule.Run run : runs) {
      for (Rule rule : RULES) {
        rule.faultOnMachine(run, latest).ifPresent(fault -> report(run.assignment(), fault));
      }
      if (latest == null || run.end().compareTo(latest.end()) > 0) {
        latest = run;
      }
    }
  }

  private void report(Assignment run, String fault) {
    violations.add("job " + run.name() + " " + fault);
  }
}
