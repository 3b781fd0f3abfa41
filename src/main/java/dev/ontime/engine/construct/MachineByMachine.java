package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntToLongFunction;

/**
 * Adamu and Abass's heuristics for any durations on identical machines. Both fill one machine at a
 * time and ignore weights.
 */
public final class MachineByMachine {
  private MachineByMachine() {}

  /**
   * PO1: by earliest finish, then shortest first, appending each job that is on time. Takes O(n log
   * n + m n).
   */
  public static Plan po1(Instance instance, IntToLongFunction earliestFinish, Budget budget) {
    Plan plan = new Plan(instance);
    int[] order =
        Sorting.by(
            Sorting.by(Sorting.range(instance.options()), o -> instance.duration[o]),
            o -> earliestFinish.applyAsLong(instance.job[o]));
    for (int k = 0; k < instance.machines() && budget.spend(5L * order.length); k++) {
      long free = 0;
      for (int o : order) {
        if (!plan.runs(instance.job[o]) && free <= instance.last[o]) {
          free = plan.runAfter(o, free, k);
        }
      }
    }
    return plan;
  }

  /**
   * PO2, after Bar-Noy et al.: always the job that can finish first, and the shorter of two that
   * tie. With equal weights the optimum is at most {@code (m+1)^m / ((m+1)^m - m^m)} times its
   * result. Takes O(m n log n).
   */
  public static Plan po2(Instance instance, Budget budget) {
    Plan plan = new Plan(instance);
    int[] byStart = Sorting.by(Sorting.range(instance.options()), o -> instance.first[o]);
    int[] byEnd =
        Sorting.by(
            Sorting.by(byStart, o -> instance.duration[o]),
            o -> instance.first[o] + instance.duration[o]);
    for (int k = 0; k < instance.machines() && budget.spend(50L * byStart.length); k++) {
      fill(plan, k, byStart, byEnd);
    }
    return plan;
  }

  private static void fill(Plan plan, int machine, int[] byStart, int[] byEnd) {
    Instance instance = plan.instance;
    PriorityQueue<Integer> released =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(o -> instance.duration[o]).thenComparingInt(o -> o));
    int nextStart = 0;
    int nextEnd = 0;
    long free = 0;
    while (true) {
      for (;
          nextStart < byStart.length && instance.first[byStart[nextStart]] <= free;
          nextStart++) {
        if (!plan.runs(instance.job[byStart[nextStart]])) {
          released.add(byStart[nextStart]);
        }
      }
      while (!released.isEmpty()
          && (instance.last[released.element()] < free
              || plan.runs(instance.job[released.element()]))) {
        released.remove();
      }
      while (nextEnd < byEnd.length
          && (instance.first[byEnd[nextEnd]] <= free || plan.runs(instance.job[byEnd[nextEnd]]))) {
        nextEnd++;
      }
      int o = nextEnd < byEnd.length ? byEnd[nextEnd] : -1;
      if (!released.isEmpty()
          && (o < 0
              || free + instance.duration[released.element()]
                  < instance.first[o] + instance.duration[o])) {
        o = released.element();
      }
      if (o < 0) {
        return;
      }
      free = plan.runAfter(o, free, machine);
    }
  }
}
