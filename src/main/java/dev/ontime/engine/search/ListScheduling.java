package dev.ontime.engine.search;

import dev.ontime.engine.Instance;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Sorting;

/**
 * The quickest useful plan, in O(n (log n + m)). Jobs that are worth the rent of their machine time
 * are taken in order of the middle of their windows, and each is appended to the machine where it
 * wastes least.
 */
public final class ListScheduling {
  private ListScheduling() {}

  /** Builds a plan that takes any job that fits. */
  public static Plan anyJob(Instance instance) {
    return build(instance, new double[instance.options()]);
  }

  /** Builds a plan from each option's rent. */
  public static Plan build(Instance instance, double[] cost) {
    Plan plan = new Plan(instance);
    long[] free = new long[instance.machines()];

    for (int j :
        Sorting.by(
            instance.fittingJobs(), job -> instance.opens(job) / 2 + instance.closes(job) / 2)) {

      double leastWaste = Double.POSITIVE_INFINITY;
      int chosen = -1;
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        if (cost[o] > (double) instance.weight[j]) {
          continue;
        }
        for (int k : instance.machinesOf[instance.pool[o]]) {
          // Waiting wastes the machine; a late start wastes only the job's slack.
          double waste =
              instance.duration[o]
                  + Math.max(instance.first[o] - free[k], 0.05 * (free[k] - instance.first[o]));
          if (free[k] <= instance.last[o] && waste < leastWaste) {
            leastWaste = waste;
            chosen = k;
            plan.run(o, Math.max(free[k], instance.first[o]), k);
          }
        }
      }
      if (chosen >= 0) {
        free[chosen] = plan.end(j);
      }
    }
    return plan;
  }
}
