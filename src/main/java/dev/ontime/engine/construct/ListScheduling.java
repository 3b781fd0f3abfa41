package dev.ontime.engine.construct;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * List scheduling by due time: the quickest useful plan, in O(n log n). Of the options that are
 * worth the rent of their machine time, the machine that is free first runs the released one that
 * is due first.
 */
public final class ListScheduling {
  /** An option is tried only if its rent is within this factor of its job's cheapest. */
  private static final double DEARER = 1.25;

  private ListScheduling() {}

  /** Builds a plan that takes any job that fits. */
  public static Plan anyJob(Instance instance) {
    return build(instance, new double[instance.options()], 1);
  }

  /**
   * Builds a plan from each option's rent. A job is taken if its weight is at least the rent times
   * the markup.
   */
  public static Plan build(Instance instance, double[] rents, double markup) {
    if (instance.has(Feature.PRECEDENCE)) {
      double[] payoff = TimeRents.payoffs(instance, rents);
      return Dispatching.build(instance, j -> payoff[j] >= markup);
    }
    double[] cheapest = TimeRents.gains(instance, rents);
    IntPredicate worthwhile =
        o ->
            markup * rents[o] <= (double) instance.weight[instance.job[o]]
                && rents[o] <= DEARER * cheapest[instance.job[o]];
    if (!instance.machinesAlone()) {
      int[] jobs =
          Arrays.stream(instance.fittingJobs())
              .filter(
                  j ->
                      IntStream.range(instance.optionsFrom[j], instance.optionsFrom[j + 1])
                          .anyMatch(worthwhile))
              .toArray();
      return GreedyInsertion.fillTied(
          new Plan(instance),
          Sorting.by(jobs, j -> instance.opens(j) + instance.closes(j) - instance.grace(j)),
          Budget.overtime(10));
    }
    List<Backlog> backlogs = new ArrayList<>();
    for (int[] options : instance.optionsByPool()) {
      backlogs.add(new Backlog(instance, Arrays.stream(options).filter(worthwhile).toArray()));
    }
    Plan plan = new Plan(instance);
    MachineQueue machines = new MachineQueue(instance.machines());
    while (!machines.isEmpty()) {
      int o = backlogs.get(instance.poolOf[machines.first()]).next(plan, machines.firstFree());
      if (o < 0) {
        machines.retireFirst();
      } else {
        machines.runOnFirst(plan, o);
      }
    }
    return plan;
  }

  /**
   * One pool's options: those not yet released by their first starts, and the released ones by
   * their due times.
   */
  private static final class Backlog {
    private final Instance instance;
    private final int[] byRelease;
    private final PriorityQueue<Integer> released;
    private int nextRelease;

    Backlog(Instance instance, int[] options) {
      this.instance = instance;
      byRelease = Sorting.by(options, o -> instance.first[o]);
      released =
          new PriorityQueue<>(
              Comparator.comparingLong(o -> instance.last[o] + instance.duration[o] / 2));
    }

    /**
     * Returns the option to run from this time, which may have to wait for its release, or -1 if
     * none is left.
     */
    int next(Plan plan, long now) {
      while (nextRelease < byRelease.length && instance.first[byRelease[nextRelease]] <= now) {
        released.add(byRelease[nextRelease++]);
      }
      while (!released.isEmpty() || nextRelease < byRelease.length) {
        int o = released.isEmpty() ? byRelease[nextRelease++] : released.remove();
        if (now <= instance.last[o] && !plan.runs(instance.job[o])) {
          return o;
        }
      }
      return -1;
    }
  }
}
