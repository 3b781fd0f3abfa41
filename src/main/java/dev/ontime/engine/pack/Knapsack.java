package dev.ontime.engine.pack;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;

/**
 * Chooses the most valuable options for one stretch of a machine's time, to run in order of due
 * time: Lawler and Moore's program, with releases. It is exact if they are released together and
 * the stretch has few enough ticks. Otherwise times are rounded so that the choice still fits.
 */
final class Knapsack {
  /** No more options than this can be offered at once. */
  static final int MAX_OFFERS = 160;

  private static final int MAX_CELLS = 8192;

  private final Instance instance;
  private final int[] option = new int[MAX_OFFERS];
  private final double[] value = new double[MAX_OFFERS];

  /** The best value of the first so many options, if the machine must be free by each cell. */
  private final double[][] best = new double[MAX_OFFERS + 1][0];

  private double[] shifted = new double[0];
  private int count;
  private long from;
  private long to;
  private long cell;
  private long effort;

  Knapsack(Instance instance) {
    this.instance = instance;
  }

  /** Starts afresh on a stretch of time. */
  void open(long start, long end) {
    from = start;
    to = end;
    cell = 1 + (end - start) / MAX_CELLS;
    count = 0;
  }

  /** Adds an option, unless it cannot fit or there are too many. */
  void offer(int o, double itsValue) {
    if (count == MAX_OFFERS || release(o) + length(o) > due(o)) {
      return;
    }
    int slot = count++;
    for (; slot > 0 && comesBefore(o, option[slot - 1]); slot--) {
      option[slot] = option[slot - 1];
      value[slot] = value[slot - 1];
    }
    option[slot] = o;
    value[slot] = itsValue;
  }

  private boolean comesBefore(int o, int other) {
    long due = Math.min(to, instance.due(o));
    long otherDue = Math.min(to, instance.due(other));
    return due < otherDue || (due == otherDue && instance.first[o] < instance.first[other]);
  }

  private long release(int o) {
    return (Math.max(0, instance.first[o] - from) + cell - 1) / cell;
  }

  private long length(int o) {
    return (instance.duration[o] + cell - 1) / cell;
  }

  private long due(int o) {
    return Math.floorDiv(Math.min(to, instance.due(o)) - from, cell);
  }

  /** Returns the best choice, in the order in which it runs. */
  int[] solve() {
    int cells = (int) ((to - from) / cell) + 1;
    for (int i = 0; i <= count; i++) {
      if (best[i].length < cells) {
        best[i] = new double[cells];
      }
    }
    if (shifted.length < cells) {
      shifted = new double[cells];
    }
    for (int i = 0; i < count; i++) {
      addRow(i, cells);
    }
    effort += (long) count * (cells + 60);
    int[] chosen = new int[count];
    int first = count;
    int time = cells - 1;
    for (int i = count - 1; i >= 0; i--) {
      if (best[i + 1][time] > best[i][time]) {
        chosen[--first] = option[i];
        time = (int) (Math.min(time, due(option[i])) - length(option[i]));
      }
    }
    return Arrays.copyOfRange(chosen, first, count);
  }

  private void addRow(int i, int cells) {
    double[] before = best[i];
    double[] after = best[i + 1];
    double[] earlier = shifted;
    double gain = value[i];
    int release = (int) release(option[i]);
    int firstEnd = release + (int) length(option[i]);
    int end = (int) due(option[i]) + 1;
    System.arraycopy(before, 0, after, 0, firstEnd);
    // With one index for all three arrays, the compiler uses vector instructions.
    System.arraycopy(before, release, earlier, firstEnd, end - firstEnd);
    for (int t = firstEnd; t < end; t++) {
      after[t] = Math.max(before[t], earlier[t] + gain);
    }
    Arrays.fill(after, end, cells, after[end - 1]);
  }

  /** Returns about how many nanoseconds have been spent since the last call. */
  long takeEffort() {
    long spent = effort;
    effort = 0;
    return spent;
  }
}
