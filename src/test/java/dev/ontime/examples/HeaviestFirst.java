package dev.ontime.examples;

import dev.ontime.Method;
import dev.ontime.model.Assignment;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An example plug-in: takes jobs by weight, and appends each to the first machine where it is on
 * time in its first window.
 */
public final class HeaviestFirst implements Method {
  @Override
  public String name() {
    return "heaviest-first";
  }

  @Override
  public Schedule schedule(Problem problem) {
    if (problem.machines().stream().anyMatch(machine -> !machine.downtime().isEmpty())) {
      throw new InvalidInputException("it cannot handle downtime");
    }
    Map<Machine, Rational> free = new HashMap<>();
    List<Assignment> assignments = new ArrayList<>();
    for (Job job :
        problem.jobs().stream().sorted(Comparator.comparing(Job::weight).reversed()).toList()) {
      for (Machine machine : problem.machines()) {
        Window window = job.windows().get(0);
        Rational duration = job.durationOn(machine).orElse(null);
        if (duration == null || !window.machine().orElse(machine.id()).equals(machine.id())) {
          continue;
        }
        Rational start =
            Collections.max(
                List.of(
                    free.getOrDefault(machine, Rational.ZERO),
                    window.release(),
                    window.earliestFinish().minus(duration)));
        if (start.plus(duration).compareTo(window.due()) <= 0) {
          assignments.add(new Assignment(job.id(), machine.id(), start, start.plus(duration)));
          free.put(machine, start.plus(duration).plus(problem.turnaround()));
          break;
        }
      }
    }
    return new Schedule(assignments);
  }
}
