package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import java.util.function.IntToLongFunction;

/**
 * Adamu and Abass's heuristics for equal durations on identical machines. Each takes the jobs in
 * one order and gives each to the machine that is free first, if it is on time there. They take O(n
 * log n).
 */
public final class EqualDurations {
  private EqualDurations() {}

  /** WOP: by earliest finish, then heaviest first. */
  public static Plan wop(Instance instance, IntToLongFunction earliestFinish) {
    return dispatch(
        instance,
        Sorting.by(heaviestFirst(instance), o -> earliestFinish.applyAsLong(instance.job[o])));
  }

  /**
   * DOP: by first start, then heaviest first. Jobs that can start at once tie, which is where it
   * differs from WOP.
   */
  public static Plan dop(Instance instance) {
    return dispatch(instance, Sorting.by(heaviestFirst(instance), o -> instance.first[o]));
  }

  /** POP: by first start, then by due time. Optimal for equal weights and agreeable windows. */
  public static Plan pop(Instance instance) {
    return dispatch(
        instance,
        Sorting.by(
            Sorting.by(Sorting.range(instance.options()), o -> instance.last[o]),
            o -> instance.first[o]));
  }

  private static int[] heaviestFirst(Instance instance) {
    return Sorting.by(Sorting.range(instance.options()), o -> -instance.weight[instance.job[o]]);
  }

  private static Plan dispatch(Instance instance, int[] order) {
    Plan plan = new Plan(instance);
    MachineQueue machines = new MachineQueue(instance.machines());
    for (int o : order) {
      if (machines.firstFree() <= instance.last[o]) {
        machines.runOnFirst(plan, o);
      }
    }
    return plan;
  }
}
