package dev.ontime.engine.pack;

import dev.ontime.engine.exact.LawlerMoore;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceBuilder;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Martello and Toth's bound for several knapsacks: all machine time becomes one knapsack, and each
 * job takes its shortest duration. Unlike a bound from prices, it knows that jobs are whole.
 */
public final class SurrogateBound {
  /** No plan is worth more. */
  public final long bound;

  /**
   * The jobs that reach the bound in the one knapsack. If they fit the machines, they are optimal.
   */
  public final BitSet jobs;

  private SurrogateBound(long bound, BitSet jobs) {
    this.bound = bound;
    this.jobs = jobs;
  }

  /** Returns the bound, or null if the knapsack is too large to solve. */
  public static @Nullable SurrogateBound of(Instance instance, Budget budget) {
    if ((double) instance.horizon() * instance.machines() * instance.jobs()
        > LawlerMoore.MAX_CELLS) {
      return null;
    }
    long room = 0;
    int[][] byPool = instance.optionsByPool();
    for (int p = 0; p < byPool.length; p++) {
      room += instance.machinesOf[p].length * usableTime(instance, byPool[p]);
    }
    InstanceBuilder builder = new InstanceBuilder(new int[1], instance.bonus);
    int[] fitting = instance.fittingJobs();
    for (int j : fitting) {
      builder.addJob(instance.weight[j]);
      builder.addOption(0, 0, room - instance.shortest(j), instance.shortest(j));
    }
    Instance knapsack = builder.build();
    if (!LawlerMoore.suits(knapsack) || !budget.spend(2 * room * knapsack.jobs())) {
      return null;
    }
    Plan best = LawlerMoore.solve(knapsack);
    BitSet jobs = new BitSet();
    for (int i = 0; i < fitting.length; i++) {
      jobs.set(fitting[i], best.runs(i));
    }
    return new SurrogateBound(best.value(), jobs);
  }

  /** Returns how much time lies in the window of some option. */
  private static long usableTime(Instance instance, int[] options) {
    long time = 0;
    long reach = 0;
    for (int o : Sorting.by(options, option -> instance.first[option])) {
      time += Math.max(0, instance.due(o) - Math.max(reach, instance.first[o]));
      reach = Math.max(reach, instance.due(o));
    }
    return time;
  }
}
