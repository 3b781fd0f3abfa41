package dev.ontime.engine.instance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Left-shifting: starts each job of a plan as early as its order on its machine, and every rule,
 * allow.
 */
public final class Compaction {
  /** A job that moves up may free a resource for one that has had its turn. */
  private static final int MAX_PASSES = 20;

  private final Instance instance;
  private final Plan plan;
  private final @Nullable Allocation allocation;

  private Compaction(Plan start) {
    instance = start.instance;
    plan = new Plan(start);
    allocation = instance.resources.any() ? new Allocation(start) : null;
  }

  /**
   * Returns a plan with the same jobs on the same machines in the same order, none of them later.
   */
  public static Plan of(Plan start) {
    Compaction compaction = new Compaction(start);
    int[][] sequences = start.sequences();
    int[] machine = new int[start.option.length];
    int[] before = new int[machine.length];
    for (int k = 0; k < sequences.length; k++) {
      for (int i = 0; i < sequences[k].length; i++) {
        machine[sequences[k][i]] = k;
        before[sequences[k][i]] = i == 0 ? -1 : sequences[k][i - 1];
      }
    }
    boolean moved = true;
    for (int pass = 0; moved && pass < (compaction.allocation == null ? 1 : MAX_PASSES); pass++) {
      moved = false;
      for (int j :
          start.instance.machinesAlone()
              ? Arrays.stream(sequences).flatMapToInt(Arrays::stream).toArray()
              : compaction.plan.runningByStart()) {
        moved |= compaction.moveUp(j, machine[j], before[j]);
      }
    }
    return compaction.plan;
  }

  private boolean moveUp(int j, int k, int before) {
    int pool = instance.poolOf[k];
    long old = plan.start[j];
    long ready =
        Math.max(
            instance.precedence.ready(plan, j),
            instance.changeovers.ready(pool, before, before < 0 ? 0 : plan.end(before), j));
    if (allocation != null) {
      allocation.drop(j);
    }
    int option = plan.option[j];
    long start = old;
    for (int o = instance.optionsFrom[j]; o <= plan.option[j] && start == old; o++) {
      long first = Math.max(ready, instance.first[o]);
      long last = Math.min(old, instance.last[o]);
      long found =
          instance.pool[o] != pool || first > last
              ? Allocation.NO_START
              : allocation == null ? first : allocation.earliest(o, first, last);
      if (found != Allocation.NO_START) {
        option = o;
        start = found;
      }
    }
    plan.run(option, start, k);
    if (allocation != null) {
      allocation.run(option, start);
    }
    return start < old;
  }
}
