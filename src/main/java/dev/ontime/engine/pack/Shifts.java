package dev.ontime.engine.pack;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Each pool's time, cut where many options begin or end and few pass: at the end of a shift, or at
 * a common deadline.
 */
public final class Shifts {
  /** A time is an edge if so many times more options begin or end there than pass it. */
  private static final int EDGE_MAJORITY = 4;

  /** An option is free to move if it can use this share of its shift. */
  private static final double MOST_OF_SHIFT = 0.6;

  /** No more than this share of the options may be otherwise. */
  private static final double MAX_CONFINED = 0.35;

  /**
   * No more than this share of the work may be in jobs that lie in no shift, since they stay put.
   */
  private static final double MAX_OUTSIDE = 0.3;

  /** A longer shift has no packing problem: any gap is small beside it. */
  private static final int MAX_JOBS_PER_SHIFT = 50;

  final Instance instance;

  /** Each pool's edges, in time order. */
  final long[][] edges;

  /** The shifts of pool p are numbered from {@code shiftsFrom[p]}, in time order. */
  final int[] shiftsFrom;

  /** Each option's shift, or -1 if it is pinned or passes an edge. */
  final int[] shiftOf;

  private int[][] options = new int[0][];

  private Shifts(Instance instance) {
    this.instance = instance;
    edges = new long[instance.pools()][];
    shiftsFrom = new int[instance.pools() + 1];
    shiftOf = new int[instance.options()];
  }

  /** Returns the instance's shifts, or null if too few options are free to move within one. */
  public static @Nullable Shifts of(Instance instance) {
    Shifts shifts = new Shifts(instance);
    int[][] byPool = instance.optionsByPool();
    double longest = (double) MAX_JOBS_PER_SHIFT * instance.meanDuration();
    long confined = 0;
    for (int p = 0; p < byPool.length; p++) {
      confined += shifts.cut(p, byPool[p], longest);
      if (confined >= MAX_CONFINED * instance.options()) {
        return null;
      }
    }
    if (shifts.shareOutside() > MAX_OUTSIDE) {
      return null;
    }
    shifts.options = Sorting.groupBy(shifts.shiftOf, shifts.shiftsFrom[byPool.length]);
    return shifts;
  }

  private double shareOutside() {
    double all = 1;
    double outside = 0;
    for (int j : instance.fittingJobs()) {
      if (!instance.isPinned(j)) {
        all += instance.shortest(j);
        boolean inside =
            IntStream.range(instance.optionsFrom[j], instance.optionsFrom[j + 1])
                .anyMatch(o -> shiftOf[o] >= 0);
        outside += inside ? 0 : instance.shortest(j);
      }
    }
    return outside / all;
  }

  /** Finds one pool's shifts, and returns how many of its options are not free to move in one. */
  private int cut(int pool, int[] itsOptions, double longest) {
    long[] times = edgesOf(itsOptions);
    edges[pool] = times;
    shiftsFrom[pool + 1] = shiftsFrom[pool] + Math.max(0, times.length - 1);
    int confined = 0;
    for (int o : itsOptions) {
      int end = Sorting.firstAtLeast(times, 0, times.length, instance.first[o] + 1);
      boolean pinned = instance.isPinned(instance.job[o]);
      boolean inside = !pinned && instance.due(o) <= times[end];
      long length = times[end] - times[end - 1];
      shiftOf[o] = inside ? shiftsFrom[pool] + end - 1 : -1;
      boolean free =
          inside
              && length <= longest
              && instance.due(o) - instance.first[o] >= MOST_OF_SHIFT * length;
      confined += free || pinned ? 0 : 1;
    }
    return confined;
  }

  private long[] edgesOf(int[] itsOptions) {
    long[] opens = Arrays.stream(itsOptions).mapToLong(o -> instance.first[o]).sorted().toArray();
    long[] closes = Arrays.stream(itsOptions).mapToLong(instance::due).sorted().toArray();
    LongStream.Builder times = LongStream.builder();
    int opened = 0;
    int closed = 0;
    while (closed < closes.length) {
      long time = opened < opens.length ? Math.min(opens[opened], closes[closed]) : closes[closed];
      int openedBefore = opened;
      int closedBefore = closed;
      opened = Sorting.firstAtLeast(opens, opened, opens.length, time + 1);
      closed = Sorting.firstAtLeast(closes, closed, closes.length, time + 1);
      if (opened - openedBefore + closed - closedBefore
          > (long) EDGE_MAJORITY * (openedBefore - closed)) {
        times.add(time);
      }
    }
    return times.build().toArray();
  }

  /** Returns the number of shifts. */
  int count() {
    return options.length;
  }

  /** Returns the options that lie inside a shift. */
  int[] options(int shift) {
    return options[shift];
  }

  /** Returns an option of the job in the shift, or -1. */
  int optionOf(int j, int shift) {
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      if (shiftOf[o] == shift) {
        return o;
      }
    }
    return -1;
  }
}
