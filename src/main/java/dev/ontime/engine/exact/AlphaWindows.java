package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One machine whose jobs all have the same slack: the ATW algorithm and the feasibility test that
 * Jeauneau and Chrétienne rely on. Some best sequence follows release order, except that at most
 * one job at a time is held back and run later. A state is the held job and the number on time, and
 * keeps the earliest finish.
 */
public final class AlphaWindows {
  private static final long NEVER = Long.MAX_VALUE;
  private static final int FIRST_WIDTH = 16;

  /** The options run so far, newest first. */
  private record Step(int option, @Nullable Step before) {}

  /** The earliest finish, and the way to it, for each number of jobs on time. */
  private static final class Row {
    final int held;
    final long[] finish;
    final @Nullable Step[] steps;

    Row(int held, long[] finish, @Nullable Step[] steps) {
      this.held = held;
      this.finish = finish;
      this.steps = steps;
    }

    Row widened() {
      long[] wider = Arrays.copyOf(finish, 2 * finish.length);
      Arrays.fill(wider, finish.length, wider.length, NEVER);
      return new Row(held, wider, Arrays.copyOf(steps, wider.length));
    }
  }

  private final Instance instance;

  /** Works on options of this instance. */
  public AlphaWindows(Instance instance) {
    this.instance = instance;
  }

  /**
   * Returns an optimal plan for one machine and equal weights, or a partial one if the budget ends
   * first.
   */
  public Plan solve(Budget budget) {
    int[] sequence = mostOnTime(Sorting.range(instance.options()), budget);
    Plan plan = new Plan(instance);
    runOn(plan, 0, sequence);
    return plan;
  }

  /** Adds a sequence to a plan, each job as early as it can start. */
  public void runOn(Plan plan, int machine, int[] sequence) {
    long free = 0;
    for (int o : sequence) {
      free = plan.runAfter(o, free, machine);
    }
  }

  /**
   * Returns the longest on-time sequence of these options, and of those the one that ends first.
   * Takes O(n^3). If the budget ends, later jobs are left out.
   */
  public int[] mostOnTime(int[] options, Budget budget) {
    return mostOnTime(options, options.length, budget);
  }

  /** The same in O(n^2), for options of which at most a known few are late. */
  public int[] mostOnTime(int[] options, int maxLate, Budget budget) {
    // A state with fewer jobs on time than this, one of them perhaps held, has lost too many.
    int least = -maxLate - 1;
    Row free = new Row(-1, new long[FIRST_WIDTH], new Step[FIRST_WIDTH]);
    Arrays.fill(free.finish, 1, free.finish.length, NEVER);
    List<Row> holding = new ArrayList<>();
    int most = 0;
    for (int o : Sorting.by(options, option -> instance.first[option])) {
      if (options.length > Long.SIZE && !budget.spend(4L * most * holding.size())) {
        break;
      }
      holding.removeIf(row -> instance.last[row.held] < instance.first[o]);
      if (most + 2 >= free.finish.length) {
        free = free.widened();
        holding.replaceAll(Row::widened);
      }
      Row holdsThis = new Row(o, free.finish.clone(), free.steps.clone());
      extend(free, free, o, least, most);
      for (Row row : holding) {
        extend(row, row, o, least, most);
        extend(row, free, row.held, least, most);
      }
      least++;
      holding.add(holdsThis);
      if (free.finish[most + 1] != NEVER) {
        most++;
      }
    }
    int[] sequence = new int[most];
    for (Step step = free.steps[most]; step != null; step = step.before()) {
      sequence[--most] = step.option();
    }
    return sequence;
  }

  /** Runs an option after each state of one row, into another row or the same. */
  private void extend(Row from, Row into, int o, int least, int most) {
    for (int count = most; count >= Math.max(0, least); count--) {
      long end = endAfter(o, from.finish[count]);
      if (end < into.finish[count + 1]) {
        into.finish[count + 1] = end;
        into.steps[count + 1] = new Step(o, from.steps[count]);
      }
    }
  }

  private long endAfter(int o, long free) {
    return free > instance.last[o]
        ? NEVER
        : Math.max(free, instance.first[o]) + instance.duration[o];
  }

  /**
   * Returns whether all these options fit on one machine. They must be in release order. Takes
   * O(n^2).
   */
  public boolean allFit(int[] byRelease) {
    long[] holding = new long[byRelease.length];
    long free = 0;
    int oldest = 0;
    for (int i = 0; i < byRelease.length; i++) {
      holding[i] = free;
      free = endAfter(byRelease[i], free);
      for (int h = oldest; h < i; h++) {
        holding[h] = endAfter(byRelease[i], holding[h]);
        free = Math.min(free, endAfter(byRelease[h], holding[h]));
      }
      while (oldest <= i && holding[oldest] > instance.last[byRelease[oldest]]) {
        oldest++;
      }
      if (free == NEVER && oldest > i) {
        return false;
      }
    }
    return free != NEVER;
  }
}
