package dev.ontime.engine.construct;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.DueWindows;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;

/**
 * Adamu and Idowu's heuristic for uniform machines. Step 3 fills the machines from the fastest
 * down, with jobs in order of earliest finish. In step 4 each late job may take the position of a
 * job with less weight per unit of time, which is then tried on the slower machines. In the
 * unweighted variant the shorter job wins. Takes O(m n^2) at worst.
 */
public final class UniformMachines {
  private final Instance instance;
  private final int[] fastestFirst;
  private final int[] order;
  private final boolean weighted;
  private final Timetable timetable;

  /**
   * Runs steps 1 to 3. The machines must be uniform. The unweighted variant takes every weight for
   * 1.
   */
  public UniformMachines(Compilation compilation, boolean weighted, Budget budget) {
    this.weighted = weighted;
    instance = compilation.instance;
    fastestFirst = DueWindows.fastestFirst(compilation.problem).orElseThrow();
    order =
        Sorting.by(
            Sorting.byDescending(instance.fittingJobs(), j -> weightOf(j) / instance.shortest(j)),
            DueWindows.earliestFinish(compilation));
    Plan plan = new Plan(instance);
    for (int i = 0; i < fastestFirst.length && budget.spend(10L * order.length); i++) {
      long free = 0;
      for (int j : order) {
        int o = plan.runs(j) ? -1 : optionOn(j, fastestFirst[i]);
        if (o < 0 || free > instance.last[o]) {
          continue;
        }
        free = plan.runAfter(o, free, fastestFirst[i]);
      }
    }
    timetable = new Timetable(plan, plan.sequences());
  }

  /** Returns the plan as it stands. */
  public Plan plan() {
    return timetable.toPlan();
  }

  /** Runs step 4 and returns the final plan. */
  public Plan exchange(Budget budget) {
    for (int late : Arrays.stream(order).filter(j -> !timetable.runs(j)).toArray()) {
      if (!budget.spend(100L * fastestFirst.length)) {
        break;
      }
      int waiting = late;
      for (int i = 0; i < fastestFirst.length && waiting >= 0; i++) {
        waiting = tryOn(waiting, fastestFirst[i]);
      }
    }
    return plan();
  }

  /** Returns the job left without a place after trying this one on a machine, or -1. */
  private int tryOn(int j, int machine) {
    int o = optionOn(j, machine);
    if (o < 0) {
      return j;
    }
    if (timetable.append(o, machine)) {
      return -1;
    }
    int displaced = timetable.replaceFirst(o, machine, other -> density(other) < density(o));
    return displaced < 0 ? j : displaced;
  }

  private double weightOf(int j) {
    return weighted ? (double) instance.weight[j] : 1;
  }

  private double density(int o) {
    return weightOf(instance.job[o]) / instance.duration[o];
  }

  private int optionOn(int j, int machine) {
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      if (instance.pool[o] == instance.poolOf[machine]) {
        return o;
      }
    }
    return -1;
  }
}
