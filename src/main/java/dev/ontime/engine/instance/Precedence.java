package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The precedence graph of an {@link Instance}, in which each step of the problem is a job. A job
 * runs only if its predecessors do, and starts no sooner than its wait after they are done. The
 * steps of one order form a <em>route</em>, which runs whole or not at all.
 *
 * <p>A <em>milestone</em> takes no time. It has a pool of its own, where it lasts a tick like any
 * job, but is done when it starts.
 *
 * <p>The arrays that it returns must not be changed.
 */
public final class Precedence {
  /** No job comes after another. */
  public static final Precedence NONE =
      new Precedence(new int[0][], new BitSet(), new long[0], new BitSet());

  private final int[][] before;
  private final int[][] after;
  private final int[][] route;
  private final long[] wait;
  private final BitSet milestonePools;
  private final int[] order;

  /**
   * Takes each job's predecessors, which form no cycle, the jobs that are the next step of their
   * only predecessor, each job's wait, and the milestones' pools.
   */
  public Precedence(int[][] before, BitSet laterSteps, long[] wait, BitSet milestonePools) {
    this.before = before;
    this.wait = wait;
    this.milestonePools = milestonePools;
    after = reversed(before);
    order = topologicalOrder();
    int[] head = new int[before.length];
    for (int j : order) {
      head[j] = laterSteps.get(j) ? head[before[j][0]] : j;
    }
    route = Sorting.groupBy(Arrays.stream(order).map(j -> head[j]).toArray(), head.length);
    for (int[] steps : route) {
      Arrays.setAll(steps, i -> order[steps[i]]);
    }
    Arrays.setAll(route, j -> route[head[j]]);
  }

  private static int[][] reversed(int[][] arcs) {
    int[] tails =
        IntStream.range(0, arcs.length)
            .flatMap(j -> Arrays.stream(arcs[j]).map(other -> j))
            .toArray();
    int[][] reversed =
        Sorting.groupBy(Arrays.stream(arcs).flatMapToInt(Arrays::stream).toArray(), arcs.length);
    for (int[] each : reversed) {
      Arrays.setAll(each, i -> tails[each[i]]);
    }
    return reversed;
  }

  /** Kahn's algorithm, with a stack, which keeps a route's steps together. */
  private int[] topologicalOrder() {
    int[] sorted = new int[before.length];
    int[] missing = Arrays.stream(before).mapToInt(each -> each.length).toArray();
    int[] ready = new int[before.length];
    int waiting = 0;
    for (int j = before.length - 1; j >= 0; j--) {
      if (missing[j] == 0) {
        ready[waiting++] = j;
      }
    }
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = ready[--waiting];
      for (int next : after[sorted[i]]) {
        if (--missing[next] == 0) {
          ready[waiting++] = next;
        }
      }
    }
    return sorted;
  }

  /** Returns whether any job comes after another. */
  public boolean any() {
    return before.length > 0;
  }

  /** Returns whether a job has a predecessor or a successor. */
  public boolean binds(int j) {
    return any() && before[j].length + after[j].length > 0;
  }

  /** Returns a job's direct predecessors. */
  public int[] before(int j) {
    return any() ? before[j] : Sorting.NOTHING;
  }

  /** Returns its direct successors. */
  public int[] after(int j) {
    return any() ? after[j] : Sorting.NOTHING;
  }

  /** Returns the steps of its route in order, which may be the job alone. */
  public int[] route(int j) {
    return any() ? route[j] : new int[] {j};
  }

  /** Returns the step that ends its route, and has its weight. */
  public int lastOf(int j) {
    return any() ? route[j][route[j].length - 1] : j;
  }

  /** Returns whether it ends its route. */
  public boolean isLast(int j) {
    return lastOf(j) == j;
  }

  /** Returns the ticks that it waits after its predecessors are done. */
  public long waitOf(int j) {
    return wait[j];
  }

  /** Returns whether a pool is a milestone's. */
  public boolean takesNoTime(int pool) {
    return milestonePools.get(pool);
  }

  /** Returns all jobs, each after its predecessors, or none if no job has any. */
  public int[] order() {
    return order;
  }

  /** Returns some jobs with all that they need: their routes, and all that come before those. */
  public int[] closure(int[] jobs) {
    if (!any()) {
      return jobs;
    }
    BitSet needed = new BitSet();
    Arrays.stream(jobs).forEach(j -> needed.set(lastOf(j)));
    for (int i = order.length - 1; i >= 0; i--) {
      if (needed.get(order[i])) {
        Arrays.stream(before[order[i]]).forEach(needed::set);
      }
    }
    return needed.stream().toArray();
  }

  /** Returns a job's earliest start after those of its predecessors that run in a plan. */
  public long ready(Plan plan, int j) {
    long ready = 0;
    for (int other : before(j)) {
      ready = plan.runs(other) ? Math.max(ready, plan.done(other) + wait[j]) : ready;
    }
    return ready;
  }

  /** Returns a plan without the routes that lack a step or a predecessor, or start too soon. */
  Plan validPart(Plan wanted) {
    Plan plan = new Plan(wanted);
    for (int j : order) {
      if (isLast(j) && !Arrays.stream(route[j]).allMatch(step -> isKept(plan, step))) {
        Arrays.stream(route[j]).forEach(plan::drop);
      }
    }
    return plan;
  }

  private boolean isKept(Plan plan, int j) {
    return plan.runs(j)
        && Arrays.stream(before[j]).allMatch(plan::runs)
        && plan.start[j] >= ready(plan, j);
  }

  /**
   * Returns the precedence among some jobs, numbered in this order and followed by so many free
   * ones, on pools that are like these. A route that loses a step falls apart there.
   */
  Precedence project(int[] jobs, int free, int[] like) {
    if (!any()) {
      return this;
    }
    Map<Integer, Integer> index = new HashMap<>();
    IntStream.range(0, jobs.length).forEach(j -> index.put(jobs[j], j));
    int[][] kept = new int[jobs.length + free][];
    Arrays.fill(kept, Sorting.NOTHING);
    long[] waits = new long[kept.length];
    BitSet laterSteps = new BitSet();
    for (int j = 0; j < jobs.length; j++) {
      kept[j] =
          Arrays.stream(before[jobs[j]])
              .map(other -> index.getOrDefault(other, -1))
              .filter(other -> other >= 0)
              .toArray();
      waits[j] = wait[jobs[j]];
      laterSteps.set(j, kept[j].length > 0 && route[jobs[j]][0] != jobs[j]);
    }
    BitSet pools = new BitSet();
    IntStream.range(0, like.length).filter(p -> takesNoTime(like[p])).forEach(pools::set);
    return Arrays.stream(kept).allMatch(each -> each.length == 0)
        ? NONE
        : new Precedence(kept, laterSteps, waits, pools);
  }
}
