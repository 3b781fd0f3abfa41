package dev.ontime.support;

import dev.ontime.ParetoQuery;
import dev.ontime.model.Agent;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds every set of jobs that can be on time together. It reads the problem as stated, and shares
 * nothing with the engine.
 */
public final class Exhaustive {
  private final Problem problem;
  private final Timing timing;
  private final EveryOrder orders;
  private final List<List<Job>> feasible = new ArrayList<>();

  /**
   * Says when a machine that is free from a time is free again after a job, or null if it cannot
   * run it.
   */
  @FunctionalInterface
  interface Timing {
    Rational freeAfter(Job job, Window window, Machine machine, Rational free);
  }

  /** Searches a problem without hours, open periods or pauses. {@link HourByHour} takes those. */
  public Exhaustive(Problem problem) {
    this(problem, (job, window, machine, free) -> freeAfter(problem, job, window, machine, free));
  }

  Exhaustive(Problem problem, Timing timing) {
    this.problem = problem;
    this.timing = timing;
    int sets = 1 << problem.jobs().size();
    orders =
        problem.resources().isEmpty()
                && !problem.hasChangeovers()
                && !problem.hasSteps()
                && !problem.hasPrecedence()
                && !problem.hasLateCosts()
            ? null
            : new EveryOrder(problem, timing);
    boolean[] reachable = orders == null ? machineByMachine() : orders.reachable;
    for (int set = 0; set < sets; set++) {
      int members = set;
      List<Job> jobs =
          IntStream.range(0, problem.jobs().size())
              .filter(j -> (members >> j & 1) == 1)
              .mapToObj(problem.jobs()::get)
              .toList();
      if (reachable[set]
          && problem.jobs().stream().filter(Job::required).allMatch(jobs::contains)) {
        feasible.add(jobs);
      }
    }
  }

  private boolean[] machineByMachine() {
    boolean[] reachable = new boolean[1 << problem.jobs().size()];
    reachable[0] = true;
    for (Machine machine : problem.machines()) {
      Rational[] free = earliestFree(machine);
      for (int set = reachable.length - 1; set > 0; set--) {
        for (int own = set; own > 0 && !reachable[set]; own = (own - 1) & set) {
          reachable[set] = free[own] != null && reachable[set ^ own];
        }
      }
    }
    return reachable;
  }

  /**
   * For each set, when the machine is first free after running it in its best order, or null if it
   * cannot.
   */
  private Rational[] earliestFree(Machine machine) {
    Rational[] free = new Rational[1 << problem.jobs().size()];
    free[0] = Rational.ZERO;
    for (int set = 0; set < free.length; set++) {
      for (int j = 0; free[set] != null && j < problem.jobs().size(); j++) {
        for (Window window :
            (set >> j & 1) == 1 ? List.<Window>of() : problem.jobs().get(j).windows()) {
          Rational after = timing.freeAfter(problem.jobs().get(j), window, machine, free[set]);
          if (after != null
              && (free[set | 1 << j] == null || after.compareTo(free[set | 1 << j]) < 0)) {
            free[set | 1 << j] = after;
          }
        }
      }
    }
    return free;
  }

  private static Rational freeAfter(
      Problem problem, Job job, Window window, Machine machine, Rational free) {
    Rational duration =
        job.durationOn(machine).map(usual -> window.duration().orElse(usual)).orElse(null);
    Job.Pin pin = job.pin().orElse(null);
    if (duration == null
        || !window.machine().orElse(machine.id()).equals(machine.id())
        || (pin != null && !pin.machine().equals(machine.id()))) {
      return null;
    }
    boolean occupies = duration.signum() > 0;
    Rational start =
        Collections.max(
            List.of(
                occupies ? free : Rational.ZERO,
                window.release(),
                window.earliestFinish().minus(duration),
                pin == null ? Rational.ZERO : pin.start()));
    for (Machine.Downtime down : machine.downtime()) {
      if (occupies
          && start.compareTo(down.to()) < 0
          && start.plus(duration).compareTo(down.from()) > 0) {
        start = down.to();
      }
    }
    if (start.plus(duration).compareTo(window.due()) > 0
        || (pin != null && !start.equals(pin.start()))) {
      return null;
    }
    return occupies ? start.plus(duration).plus(problem.turnaround()) : free;
  }

  /** Returns the search that suits the problem. */
  public static Exhaustive of(Problem problem) {
    return problem.timeAxis().hasDates()
        ? new HourByHour(problem).search()
        : new Exhaustive(problem);
  }

  /** Returns the greatest value, or empty if the required jobs do not fit. */
  public Optional<Rational> optimum() {
    if (problem.hasLateCosts()) {
      return Optional.ofNullable(orders.best);
    }

    return feasible.stream()
        .map(jobs -> total(jobs.stream().map(Job::weight)))
        .max(Comparator.naturalOrder());
  }

  /** Returns the pairs (a, b) that none dominates, from A's best down. */
  public List<List<Rational>> front(ParetoQuery.Measure measure) {
    Set<List<Rational>> pairs = new HashSet<>();
    for (List<Job> jobs : feasible) {
      List<Rational> ofB =
          jobs.stream().filter(job -> job.agent() == Agent.B).map(Job::weight).toList();
      pairs.add(
          List.of(
              total(jobs.stream().filter(job -> job.agent() == Agent.A).map(Job::weight)),
              switch (measure) {
                case SUM -> total(ofB.stream());
                case COUNT -> Rational.of(ofB.size());
                case MAX -> ofB.stream().max(Comparator.naturalOrder()).orElse(Rational.ZERO);
              }));
    }
    return pairs.stream()
        .filter(
            pair ->
                pairs.stream()
                    .noneMatch(
                        other ->
                            !other.equals(pair)
                                && other.get(0).compareTo(pair.get(0)) >= 0
                                && other.get(1).compareTo(pair.get(1)) >= 0))
        .sorted(Comparator.comparing(pair -> pair.get(1)))
        .toList();
  }

  private static Rational total(Stream<Rational> weights) {
    return weights.reduce(Rational.ZERO, Rational::plus);
  }
}
