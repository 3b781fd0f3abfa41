package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The time-indexed network: for each pool, the graph in which one machine's sequence is a path. A
 * node is a time, an arc runs a job from there, and waiting leads from each node to the next.
 *
 * <p>With a cell of one tick the nodes are the only times at which a left-shifted schedule can
 * start a job. With a wider cell, starts and durations are rounded down to cells, so every real
 * sequence still maps to a path. The arcs of a job that is shorter than a cell lead back to their
 * own node.
 */
public final class StartNetwork {
  private static final long CHEAP_ARCS = 100_000;
  private static final long USUAL_ARCS = 6_000_000;
  private static final long MAX_ARCS = 10_000_000;
  private static final long COARSEST_CELLS_PER_JOB = 20;
  private static final long FINEST_CELLS_PER_JOB = 300;
  private static final long MIN_CELLS = 1 << 20;
  private static final long CELLS_PER_OPTION = 256;

  /** The instance described. */
  public final Instance instance;

  /** The ticks in one unit of {@link #time}. */
  public final long cell;

  /**
   * The nodes of pool p are {@code nodesFrom[p]} up to {@code nodesFrom[p + 1]}. The last is its
   * sink.
   */
  public final int[] nodesFrom;

  /** Each node's time, in cells. */
  public final long[] time;

  /** The arcs out of node v are {@code arcsFrom[v]} up to {@code arcsFrom[v + 1]}. */
  public final int[] arcsFrom;

  /** The node at which the machine is free after each arc. */
  public final int[] head;

  /** The option that each arc runs. */
  public final int[] option;

  /** The job that each arc runs. */
  public final int[] job;

  /**
   * Each option's place by due time, the longer first if equal. A node's arcs are in this order.
   */
  final int[] rank;

  private final boolean[] held;

  /** Builds the network on a grid of this many ticks. */
  public StartNetwork(Instance instance, long cell) {
    this.instance = instance;
    this.cell = cell;
    held = new boolean[instance.jobs()];
    for (int j = 0; j < held.length; j++) {
      held[j] = instance.fits(j) && instance.shortest(j) >= cell;
    }
    int[][] options = instance.optionsByPool();
    long[][] times = new long[options.length][];
    nodesFrom = new int[options.length + 1];
    for (int p = 0; p < options.length; p++) {
      options[p] = Sorting.by(options[p], o -> instance.first[o]);
      times[p] = startTimes(options[p]);
      nodesFrom[p + 1] = nodesFrom[p] + times[p].length;
    }
    time = new long[nodes()];
    for (int p = 0; p < options.length; p++) {
      System.arraycopy(times[p], 0, time, nodesFrom[p], times[p].length);
    }
    arcsFrom = countArcs();
    head = new int[arcsFrom[nodes()]];
    option = new int[head.length];
    job = new int[head.length];
    rank = new int[instance.options()];
    fillArcs();
  }

  /**
   * Returns the network on a grid that is fine enough to guide a search, or null if that would be
   * too large.
   */
  public static @Nullable StartNetwork of(Instance instance) {
    return of(instance, usualArcs(instance));
  }

  /** Returns the most arcs that are worth their memory. */
  public static long usualArcs(Instance instance) {
    return Math.min(MAX_ARCS, Math.max(USUAL_ARCS, 2L * instance.options()));
  }

  /** The same with about so many arcs at most. */
  public static @Nullable StartNetwork of(Instance instance, long maxArcs) {
    // Rounding loses half a cell of each job, so it is the mean length that counts.
    long typical = instance.meanDuration();
    long needed = cellFor(instance, maxArcs);
    if (instance.options() > maxArcs || needed > Math.max(1, typical / COARSEST_CELLS_PER_JOB)) {
      return null;
    }
    boolean exactIsCheap = cellFor(instance, CHEAP_ARCS) == 1;
    return new StartNetwork(
        instance, exactIsCheap ? 1 : Math.max(needed, typical / FINEST_CELLS_PER_JOB));
  }

  /** Returns the finest cell that keeps the network to about this many arcs. */
  public static long cellFor(Instance instance, long maxArcs) {
    double starts = 0;
    for (int o = 0; o < instance.options(); o++) {
      starts += instance.last[o] - instance.first[o];
    }
    long forArcs = (long) Math.ceil(starts / Math.max(maxArcs - instance.options(), maxArcs / 4));
    return Math.max(
        forArcs,
        1
            + instance.horizon()
                / Math.max(MIN_CELLS, Math.min(1 << 28, CELLS_PER_OPTION * instance.options())));
  }

  /** Returns the node times of one pool, given its options by first start, and then the sink's. */
  private long[] startTimes(int[] options) {
    BitSet reached = new BitSet();
    for (int o : options) {
      reached.set(
          (int) (instance.first[o] / cell),
          (int) ((cell == 1 ? instance.first[o] : instance.last[o]) / cell) + 1);
    }
    LongStream.Builder times = LongStream.builder();
    int[] open = new int[options.length];
    int openCount = 0;
    int next = 0;
    for (int t = reached.nextSetBit(0); t >= 0; t = reached.nextSetBit(t + 1)) {
      if (cell == 1) {
        while (next < options.length && instance.first[options[next]] <= t) {
          open[openCount++] = options[next++];
        }
        int kept = 0;
        for (int i = 0; i < openCount; i++) {
          if (instance.last[open[i]] < t) {
            continue;
          }
          reached.set((int) (t + instance.duration[open[i]]));
          open[kept++] = open[i];
        }
        openCount = kept;
        if (openCount == 0) {
          continue;
        }
      }
      times.add(t);
    }
    return times.add(Long.MAX_VALUE).build().toArray();
  }

  private int[] countArcs() {
    int[] change = new int[nodes() + 1];
    for (int o = 0; o < instance.options(); o++) {

      change[nodeAt(instance.pool[o], instance.first[o])]++;
      change[nodeAt(instance.pool[o], instance.last[o] + cell)]--;
    }
    int[] from = new int[nodes() + 1];
    int degree = 0;
    for (int v = 0; v < nodes(); v++) {
      degree += change[v];
      from[v + 1] = from[v] + degree;
    }
    return from;
  }

  /** Returns the options by due time on a grid, the longer first if equal. */
  static int[] byDue(Instance instance, long cell) {
    return Sorting.by(
        Sorting.by(Sorting.range(instance.options()), o -> -instance.duration[o]),
        o -> instance.last[o] / cell + instance.duration[o] / cell);
  }

  private void fillArcs() {
    int[] next = arcsFrom.clone();
    int[] byDue = byDue(instance, cell);
    for (int i = 0; i < byDue.length; i++) {
      int o = byDue[i];
      rank[o] = i;

      long length = instance.duration[o] / cell;
      long last = instance.last[o] / cell;
      int v = nodeAt(instance.pool[o], instance.first[o]);
      for (int to = nodeAt(instance.pool[o], (time[v] + length) * cell); time[v] <= last; v++) {
        while (time[to] < time[v] + length) {
          to++;
        }
        head[next[v]] = to;
        job[next[v]] = instance.job[o];
        option[next[v]++] = o;
      }
    }
  }

  /** Returns the node of a machine of this pool that is free from this tick. */
  public int nodeAt(int pool, long tick) {
    return Sorting.firstAtLeast(time, nodesFrom[pool], sink(pool), tick / cell);
  }

  /** Returns the pool's last node, which has no arcs. */
  public int sink(int pool) {
    return nodesFrom[pool + 1] - 1;
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return nodesFrom[nodesFrom.length - 1];
  }

  /** Returns the number of job arcs. */
  public int arcs() {
    return head.length;
  }

  /** Returns whether the job has arcs that all lead onwards, so that it can have a gain. */
  public boolean holds(int j) {
    return held[j];
  }
}
