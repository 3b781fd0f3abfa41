package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Lawler and Moore's dynamic program for one machine whose jobs all open together. On-time jobs run
 * in due-date order, so a state is the work done so far. Takes O(n T) time and as many bits.
 */
public final class LawlerMoore {
  /** The most jobs times ticks. */
  public static final double MAX_CELLS = 4e8;

  private static final long MAX_HORIZON = 10_000_000;

  private LawlerMoore() {}

  /** Returns whether the instance has the right shape and a small enough table. */
  public static boolean suits(Instance instance) {
    return instance.machines() == 1
        && InstanceTraits.oneWindow(instance)
        && InstanceTraits.equalReleases(instance)
        && instance.horizon() <= MAX_HORIZON
        && (double) instance.horizon() * instance.jobs() <= MAX_CELLS;
  }

  /** Returns an optimal plan. */
  public static Plan solve(Instance instance) {
    int[] order =
        Sorting.by(Sorting.range(instance.options()), o -> instance.last[o] + instance.duration[o]);
    long[] best = new long[(int) instance.horizon() + 1];
    Arrays.fill(best, Long.MIN_VALUE / 2);
    BitSet[] endsAt = new BitSet[order.length];
    if (order.length > 0) {
      best[(int) instance.first[0]] = 0;
    }
    for (int i = 0; i < order.length; i++) {
      int o = order[i];
      int duration = (int) instance.duration[o];
      long weight = instance.weight[instance.job[o]];
      endsAt[i] = new BitSet((int) instance.last[o] + duration + 1);
      for (int start = (int) instance.last[o]; start >= 0; start--) {
        if (best[start] >= 0 && best[start] + weight > best[start + duration]) {
          best[start + duration] = best[start] + weight;
          endsAt[i].set(start + duration);
        }
      }
    }
    int time = 0;
    for (int t = 0; t < best.length; t++) {
      if (best[t] > best[time]) {
        time = t;
      }
    }
    Plan plan = new Plan(instance);
    for (int i = order.length - 1; i >= 0; i--) {
      if (endsAt[i].get(time)) {
        time -= (int) instance.duration[order[i]];
        plan.run(order[i], time, 0);
      }
    }
    return plan;
  }
}
