package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A plan that is open to change, with what it leaves free of each pool and each resource. It leaves
 * open which machine of a pool runs a job.
 */
public final class Allocation {
  /** What a search for a start returns if none fits. */
  public static final long NO_START = Availability.NONE;

  public final Instance instance;

  /** The plan as it is now, which only this class may change. */
  public final Plan plan;

  private final Availability[] pools;
  private final Availability[] resources;

  /** Starts with no job running. */
  public Allocation(Instance instance) {
    this.instance = instance;
    plan = new Plan(instance);

    int[] users = new int[instance.resources.count()];
    for (int j = 0; j < instance.jobs(); j++) {
      for (Resources.Use use : instance.resources.of(j)) {
        users[use.resource()]++;
      }
    }
    long horizon = instance.horizon();
    pools = new Availability[instance.pools()];
    Arrays.setAll(
        pools,
        p ->
            new Availability(
                instance.machinesOf[p].length, horizon, instance.jobs() / pools.length));
    resources = new Availability[users.length];
    Arrays.setAll(
        resources, r -> new Availability(instance.resources.capacity[r], horizon, users[r]));
  }

  /** Starts from a valid plan. */
  public Allocation(Plan start) {
    this(start.instance);
    for (int j = 0; j < instance.jobs(); j++) {
      if (start.runs(j)) {
        run(start.option[j], start.start[j]);
      }
    }
  }

  /**
   * Returns a plan without the jobs that break a rule: those for which the heavier ones leave too
   * little of a resource, those that start before their machine is set up, and those that lack what
   * comes before them.
   */
  public static Plan validPart(Plan wanted) {
    return validPart(wanted, j -> false);
  }

  /** The same with some jobs that come first whatever they weigh. */
  public static Plan validPart(Plan wanted, IntPredicate favoured) {
    Plan plan = wanted;
    for (Feature feature : wanted.instance.features()) {
      plan =
          switch (feature) {
            case RESOURCES -> withinResources(plan, favoured);
            case CHANGEOVERS -> withinChangeovers(plan);
            case PRECEDENCE -> withinPrecedence(plan);
            case LATE_COSTS -> plan;
          };
    }
    return plan;
  }

  /**
   * Returns what is valid of a plan that breaks no other rule. Gaps may break changeovers again.
   */
  static Plan withinPrecedence(Plan wanted) {
    Plan plan = wanted;
    Plan kept = plan.instance.precedence.validPart(plan);
    while (kept.running() < plan.running() && plan.instance.has(Feature.CHANGEOVERS)) {
      plan = withinChangeovers(kept);
      kept = plan.instance.precedence.validPart(plan);
    }
    return kept;
  }

  private static Plan withinChangeovers(Plan wanted) {
    Plan plan = new Plan(wanted);
    int[][] sequences = wanted.sequences();
    for (int k = 0; k < sequences.length; k++) {
      int before = -1;
      for (int j : sequences[k]) {
        if (plan.instance.changeovers.ready(
                plan.instance.poolOf[k], before, before < 0 ? 0 : plan.end(before), j)
            > plan.start[j]) {
          plan.drop(j);
        } else {
          before = j;
        }
      }
    }
    return plan;
  }

  private static Plan withinResources(Plan wanted, IntPredicate favoured) {
    Instance instance = wanted.instance;
    Allocation kept = new Allocation(instance);
    Plan plan = new Plan(wanted);
    int[] running = IntStream.range(0, instance.jobs()).filter(wanted::runs).toArray();
    for (int j :
        Sorting.by(running, job -> favoured.test(job) ? Long.MIN_VALUE : -instance.weight[job])) {
      if (!kept.fits(wanted.option[j], wanted.start[j])) {
        plan.drop(j);
      } else {
        kept.run(wanted.option[j], wanted.start[j]);
      }
    }
    return plan;
  }

  /** Runs a late job's option from a start that fits. */
  public void run(int o, long start) {
    plan.run(o, start);
    take(o, start, 1);
  }

  /** Makes a running job late. */
  public void drop(int j) {
    take(plan.option[j], plan.start[j], -1);
    plan.drop(j);
  }

  private void take(int o, long start, int sign) {
    pools[instance.pool[o]].take(start, start + instance.duration[o], sign);

    for (Resources.Use use : instance.resources.of(instance.job[o])) {
      resources[use.resource()].take(start, start + instance.held(o), sign * use.amount());
    }
  }

  /**
   * Returns the option's earliest start that the resources allow between two of its starts, or
   * {@link #NO_START}.
   */
  public long earliest(int o, long first, long last) {
    return Availability.search(
        resources, instance.resources.of(instance.job[o]), first, last, instance.held(o), 1, true);
  }

  /** Returns whether a machine and the resources are free for an option from a start. */
  public boolean fits(int o, long start) {
    return earliest(o, start, start) != NO_START
        && pools[instance.pool[o]].earliest(start, start, instance.duration[o], 1) != NO_START;
  }
}
