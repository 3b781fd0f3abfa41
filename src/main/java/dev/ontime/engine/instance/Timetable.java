package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Each machine's sequence of options, open to change. Every position keeps its earliest end and its
 * latest start, so whether a job fits between two others is known in O(1). Positions count from 1,
 * with a sentinel at each end.
 *
 * <p>A sequence may be overloaded. A job that would start too late then counts as starting at its
 * last start, and the time thus skipped is the <em>warp</em> of Nagata, Bräysy and Dullaert.
 */
public final class Timetable {
  private static final long NEVER = Long.MAX_VALUE / 2;

  public final Instance instance;
  public final int[][] option;
  public final long[][] earliestEnd;
  public final long[][] latestStart;
  public final int[] size;

  /** Each job's machine, or -1 if it is late. */
  public final int[] machineOf;

  public final int[] optionOf;

  /** Where each job was last seen, which is seldom far from where it is. */
  private final int[] lastSeen;

  private final int[] single = new int[1];
  private long value;

  /** Starts from a plan, with its jobs on these machines. */
  public Timetable(Plan plan, int[][] sequences) {
    instance = plan.instance;
    int machines = instance.machines();
    option = new int[machines][2];
    earliestEnd = new long[machines][2];
    latestStart = new long[machines][2];
    size = new int[machines];
    machineOf = new int[instance.jobs()];
    optionOf = new int[instance.jobs()];
    lastSeen = new int[instance.jobs()];
    Arrays.fill(machineOf, -1);
    for (int k = 0; k < machines; k++) {
      earliestEnd[k][1] = NEVER;
      latestStart[k][1] = NEVER;
      int[] options = new int[sequences[k].length];
      for (int i = 0; i < options.length; i++) {
        options[i] = plan.option[sequences[k][i]];
      }
      splice(k, 1, 1, options, options.length);
    }
  }

  /** Returns the weight of the jobs that run. */
  public long value() {
    return value;
  }

  /** Returns the first position on the machine that cannot end by this time. */
  public int positionAfter(int k, long time) {
    long[] ends = earliestEnd[k];
    int base = 0;
    for (int span = size[k] + 1; span > 1; ) {
      int half = span >>> 1;
      base += (int) ((ends[base + half] - time - 1) >> 63) & half;
      span -= half;
    }
    return base + 1;
  }

  /** Returns the position of a running job. */
  public int positionOf(int j) {
    int[] options = option[machineOf[j]];
    int last = size[machineOf[j]];
    int position = Math.min(lastSeen[j], last);
    for (int step = 1;
        position < 1 || position > last || options[position] != optionOf[j];
        step++) {
      position += step % 2 == 1 ? step : -step;
    }
    lastSeen[j] = position;
    return position;
  }

  /**
   * Returns when the option ends if it starts as soon as it can after a time, or a time beyond all
   * others if that is too late.
   */
  public long endAfter(int o, long free) {
    return free > instance.last[o]
        ? NEVER + 1
        : Math.max(free, instance.first[o]) + instance.duration[o];
  }

  /** Returns when the option ends after a time, if it never starts later than it may. */
  public long warpedEnd(int o, long free) {
    return Math.min(Math.max(free, instance.first[o]), instance.last[o]) + instance.duration[o];
  }

  /** Takes out the job at a position. */
  public void remove(int k, int position) {
    splice(k, position, position + 1, single, 0);
  }

  /** Replaces the positions {@code [from, to)} with one option. */
  public void put(int k, int from, int to, int o) {
    single[0] = o;
    splice(k, from, to, single, 1);
  }

  /** Exchanges the rest of two machines' sequences, from these positions on. */
  public void exchangeTails(int a, int fromA, int b, int fromB) {
    int[] tailA = Arrays.copyOfRange(option[a], fromA, size[a] + 1);
    int[] tailB = Arrays.copyOfRange(option[b], fromB, size[b] + 1);
    splice(a, fromA, fromA + tailA.length, tailB, tailB.length);
    splice(b, fromB, fromB + tailB.length, tailA, tailA.length);
  }

  /** Replaces the positions {@code [from, to)} with options. */
  public void splice(int k, int from, int to, int[] options, int count) {

    for (int i = from; i < to; i++) {
      int j = instance.job[option[k][i]];
      value -= instance.weight[j];
      // A move may already have put the job on another machine.
      if (machineOf[j] == k) {
        machineOf[j] = -1;
      }
    }
    shift(k, to, from + count);
    for (int i = 0; i < count; i++) {
      int j = instance.job[options[i]];
      option[k][from + i] = options[i];
      value += instance.weight[j];
      machineOf[j] = k;
      optionOf[j] = options[i];
      lastSeen[j] = from + i;
    }
    propagate(k, from, from + count);
  }

  private void shift(int k, int from, int to) {
    if (from == to) {
      return;
    }
    int moved = size[k] + 2 - from;
    size[k] += to - from;
    if (size[k] + 2 > option[k].length) {
      option[k] = Arrays.copyOf(option[k], 2 * size[k] + 2);
      earliestEnd[k] = Arrays.copyOf(earliestEnd[k], 2 * size[k] + 2);
      latestStart[k] = Arrays.copyOf(latestStart[k], 2 * size[k] + 2);
    }
    System.arraycopy(option[k], from, option[k], to, moved);
    System.arraycopy(earliestEnd[k], from, earliestEnd[k], to, moved);
    System.arraycopy(latestStart[k], from, latestStart[k], to, moved);
  }

  /** Updates the times of the changed positions, and of others until they stop changing. */
  private void propagate(int k, int from, int to) {
    int[] options = option[k];
    long[] ends = earliestEnd[k];
    long[] starts = latestStart[k];
    for (int i = from; i <= size[k]; i++) {
      long end = warpedEnd(options[i], ends[i - 1]);
      if (i >= to && end == ends[i]) {
        break;
      }
      ends[i] = end;
    }
    for (int i = to - 1; i >= 1; i--) {
      int o = options[i];
      long start =
          Math.max(
              instance.first[o], Math.min(instance.last[o], starts[i + 1] - instance.duration[o]));
      if (i < from && start == starts[i]) {
        break;
      }
      starts[i] = start;
    }
  }

  /**
   * Runs a late job where it takes the least room without displacing any other, if there is such a
   * place. Returns how many places it tried.
   */
  public long insert(int j) {
    long tried = 0;
    long leastRoom = NEVER;
    int bestMachine = -1;
    int bestPosition = 0;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      for (int k : instance.machinesOf[instance.pool[o]]) {
        for (int i = positionAfter(k, instance.first[o]);
            earliestEnd[k][i - 1] <= instance.last[o];
            i++) {
          tried++;
          long end = endAfter(o, earliestEnd[k][i - 1]);
          if (end > latestStart[k][i]) {
            continue;
          }
          // Waiting for a release wastes time, but a later job may still use it.
          long room =
              instance.duration[o]
                  + Math.min(
                          instance.duration[o], end - instance.duration[o] - earliestEnd[k][i - 1])
                      / 4;
          if (room < leastRoom) {
            leastRoom = room;
            single[0] = o;
            bestMachine = k;
            bestPosition = i;
          }
        }
      }
    }
    if (bestMachine >= 0) {
      splice(bestMachine, bestPosition, bestPosition, single, 1);
    }
    return tried;
  }

  /** Runs a late job in the place where it ejects the least weight. */
  public void force(int j) {
    long leastLoss = Long.MAX_VALUE;
    int[] best = {};
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      for (int k : instance.machinesOf[instance.pool[o]]) {
        for (int from = positionAfter(k, instance.first[o]);
            earliestEnd[k][from - 1] <= instance.last[o];
            from++) {
          long loss = 0;
          int to = from;
          for (;
              latestStart[k][to] < endAfter(o, earliestEnd[k][from - 1]) && loss < leastLoss;
              to++) {
            // A job of no weight is still better kept.
            loss += Math.max(1, instance.weight[instance.job[option[k][to]]]);
          }
          if (loss < leastLoss) {
            leastLoss = loss;
            best = new int[] {k, from, to, o};
          }
        }
      }
    }
    if (best.length > 0) {
      put(best[0], best[1], best[2], best[3]);
    }
  }

  /** Runs a late job's option after the machine's last job. Returns whether it is on time there. */
  public boolean append(int o, int k) {
    if (earliestEnd[k][size[k]] > instance.last[o]) {
      return false;
    }
    put(k, size[k] + 1, size[k] + 1, o);
    return true;
  }

  /**
   * Gives a late job's option the first position on the machine where it fits and the present
   * option may leave. Returns the job displaced, or -1.
   */
  public int replaceFirst(int o, int k, IntPredicate mayLeave) {
    int from =
        Math.max(
            1,
            Sorting.firstAtLeast(
                    latestStart[k], 1, size[k] + 1, instance.first[o] + instance.duration[o])
                - 1);
    for (int i = from; i <= size[k] && earliestEnd[k][i - 1] <= instance.last[o]; i++) {
      int present = option[k][i];
      if (endAfter(o, earliestEnd[k][i - 1]) > latestStart[k][i + 1] || !mayLeave.test(present)) {
        continue;
      }
      put(k, i, i + 1, o);
      return instance.job[present];
    }
    return -1;
  }

  /** Returns whether the job runs. */
  public boolean runs(int j) {
    return machineOf[j] >= 0;
  }

  /** Returns the plan that starts every job as early as it can. */
  public Plan toPlan() {
    Plan plan = new Plan(instance);
    for (int k = 0; k < size.length; k++) {
      for (int i = 1; i <= size[k]; i++) {
        plan.run(option[k][i], earliestEnd[k][i] - instance.duration[option[k][i]], k);
      }
    }
    return plan;
  }
}
