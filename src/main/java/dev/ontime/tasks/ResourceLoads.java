package dev.ontime.tasks;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.compile.Demands;
import dev.ontime.model.Assignment;
import dev.ontime.model.Job;
import dev.ontime.model.Period;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** How much of each resource some runs hold over time, in the problem's own numbers. */
final class ResourceLoads {
  private final Problem problem;

  /** By resource: the load from each time until the next. */
  private final Map<String, NavigableMap<Rational, Rational>> loads = new HashMap<>();

  /** Starts with a valid schedule's runs. */
  ResourceLoads(Problem problem, Schedule schedule) {
    this.problem = problem;
    for (Assignment run : schedule.assignments()) {
      take(
          problem.operationOf(run).orElseThrow(), new Period(run.start(), run.end()), Rational.ONE);
    }
  }

  ResourceLoads(ResourceLoads other) {
    problem = other.problem;
    other.loads.forEach((name, steps) -> loads.put(name, new TreeMap<>(steps)));
  }

  private NavigableMap<Rational, Rational> stepsOf(String resource) {
    return loads.computeIfAbsent(
        resource, name -> new TreeMap<>(Map.of(Rational.ZERO, Rational.ZERO)));
  }

  /** Holds so many times a job's needs, which gives them back if it is -1. */
  void take(Job job, Period run, Rational times) {
    job.uses()
        .forEach(
            (name, amount) -> {
              NavigableMap<Rational, Rational> steps = stepsOf(name);
              for (Rational edge : List.of(run.from(), run.to())) {
                steps.put(edge, requireNonNull(steps.floorEntry(edge)).getValue());
              }
              steps
                  .subMap(run.from(), run.to())
                  .replaceAll((time, load) -> load.plus(amount.times(times)));
            });
  }

  /**
   * Returns the end of the last stretch of a run in which too little of a resource is left for the
   * job, if there is one. No later run that starts before then fits either. The job must not need
   * more than there is.
   */
  Optional<Rational> shortUntil(Job job, String resource, Period run) {
    NavigableMap<Rational, Rational> steps = stepsOf(resource);
    Rational most =
        requireNonNull(problem.resources().get(resource))
            .minus(job.uses().getOrDefault(resource, Rational.ZERO));
    return steps
        .subMap(requireNonNull(steps.floorKey(run.from())), true, run.to(), false)
        .descendingMap()
        .entrySet()
        .stream()
        .filter(step -> step.getValue().compareTo(most) > 0)
        .findFirst()
        .map(step -> steps.higherKey(step.getKey()));
  }

  /**
   * Returns the first run from a time for which enough is left of some resources, given the
   * machine's first run from any time.
   */
  Optional<Period> firstRun(
      Job job,
      Collection<String> resources,
      Rational from,
      Function<Rational, Optional<Period>> onMachine) {
    Optional<Period> run = onMachine.apply(from);
    while (run.isPresent() && run.get().length().signum() > 0 && !resources.isEmpty()) {
      if (!Demands.excessive(problem, job).isEmpty()) {
        return Optional.empty();
      }
      Period tried = run.get();
      Optional<Rational> until =
          resources.stream()
              .flatMap(name -> shortUntil(job, name, tried).stream())
              .max(Comparator.naturalOrder());
      if (until.isEmpty()) {
        break;
      }
      run = onMachine.apply(until.get());
    }
    return run;
  }
}
