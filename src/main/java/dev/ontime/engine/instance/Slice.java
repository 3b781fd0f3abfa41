package dev.ontime.engine.instance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time on some machines, cut out of a plan as an instance of its own. It holds the
 * jobs that run wholly inside, and late jobs that could. A job that crosses an edge becomes a
 * blocker: a required job with a fixed start, so that every algorithm can work on a slice as it is.
 */
public final class Slice {
  /** The current plan of the slice's own instance. */
  public final Plan current;

  private final long from;
  private final int[] jobs;

  /** For each option of the slice's own jobs, the option of the whole instance. */
  private final int[] wholeOption;

  private Slice(Plan current, long from, int[] jobs, int[] wholeOption) {
    this.current = current;
    this.from = from;
    this.jobs = jobs;
    this.wholeOption = wholeOption;
  }

  /**
   * Cuts the time from {@code from} to {@code to} out of some machines, given every machine's jobs
   * in time order and the late jobs on offer. Returns null if the blockers' weights would overflow.
   */
  public static @Nullable Slice cut(
      Plan plan, int[][] sequences, int[] machines, long from, long to, int[] late) {
    Instance whole = plan.instance;
    int[] localPool = new int[whole.pools()];
    Arrays.fill(localPool, -1);
    int[] poolOf = new int[machines.length];
    int pools = 0;
    IntStream.Builder inside = IntStream.builder();
    IntStream.Builder crossing = IntStream.builder();
    for (int i = 0; i < machines.length; i++) {
      int pool = whole.poolOf[machines[i]];
      if (localPool[pool] < 0) {
        localPool[pool] = pools++;
      }
      poolOf[i] = localPool[pool];
      int[] sequence = sequences[machines[i]];
      for (int at = firstEndingAfter(plan, sequence, from);
          at < sequence.length && plan.start[sequence[at]] < to;
          at++) {
        (plan.start[sequence[at]] >= from && plan.end(sequence[at]) <= to ? inside : crossing)
            .add(sequence[at]);
      }
    }
    for (int j : late) {
      for (int o = whole.optionsFrom[j]; o < whole.optionsFrom[j + 1]; o++) {
        if (localPool[whole.pool[o]] >= 0 && fitsInside(whole, o, from, to)) {
          inside.add(j);
          break;
        }
      }
    }
    int[] jobs = inside.build().toArray();
    int[] blockers = crossing.build().toArray();
    long bonus = 1;
    int required = blockers.length;
    for (int j : jobs) {
      bonus += whole.plainWeight(j);
      required += whole.required(j) ? 1 : 0;
    }
    if (bonus > (1L << 61) / (required + 1)) {
      return null;
    }
    return build(
        plan,
        new Instance.Builder(poolOf, bonus),
        bonus,
        localPool,
        jobs,
        blockers,
        new long[] {from, to});
  }

  private static Slice build(
      Plan plan,
      Instance.Builder builder,
      long bonus,
      int[] localPool,
      int[] jobs,
      int[] blockers,
      long[] edges) {
    Instance whole = plan.instance;
    long from = edges[0];
    long to = edges[1];
    IntStream.Builder wholeOption = IntStream.builder();
    int[] taken = new int[jobs.length];
    for (int j : jobs) {
      int local = builder.addJob(whole.plainWeight(j) + (whole.required(j) ? bonus : 0));
      for (int o = whole.optionsFrom[j]; o < whole.optionsFrom[j + 1]; o++) {
        if (localPool[whole.pool[o]] < 0 || !fitsInside(whole, o, from, to)) {
          continue;
        }
        if (o == plan.option[j]) {
          taken[local] = builder.options();
        }
        wholeOption.add(o);
        builder.addOption(
            localPool[whole.pool[o]],
            Math.max(from, whole.first[o]) - from,
            Math.min(whole.last[o], to - whole.duration[o]) - from,
            whole.duration[o]);
      }
    }
    int firstBlocker = builder.options();
    for (int j : blockers) {
      long start = Math.max(from, plan.start[j]);
      builder.addJob(bonus);
      builder.addOption(
          localPool[whole.pool[plan.option[j]]],
          start - from,
          start - from,
          Math.min(to, plan.end(j)) - start);
    }
    Plan current = new Plan(builder.build());
    for (int i = 0; i < jobs.length; i++) {
      if (plan.runs(jobs[i])) {
        current.run(taken[i], plan.start[jobs[i]] - from);
      }
    }
    for (int o = firstBlocker; o < builder.options(); o++) {
      current.run(o, current.instance.first[o]);
    }
    return new Slice(current, from, jobs, wholeOption.build().toArray());
  }

  private static boolean fitsInside(Instance whole, int o, long from, long to) {
    return Math.max(from, whole.first[o]) <= Math.min(whole.last[o], to - whole.duration[o]);
  }

  private static int firstEndingAfter(Plan plan, int[] sequence, long time) {
    int low = 0;
    int high = sequence.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (plan.end(sequence[middle]) <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns the rent of the slice's options, from that of the whole instance's. A blocker pays the
   * average rate.
   */
  public double[] costs(double[] wholeCost) {
    Instance instance = current.instance;
    double[] cost = new double[instance.options()];
    double rent = 0;
    double time = 1;
    for (int o = 0; o < wholeOption.length; o++) {
      cost[o] = wholeCost[wholeOption[o]];
      rent += cost[o];
      time += instance.duration[o];
    }
    for (int o = wholeOption.length; o < cost.length; o++) {
      cost[o] = rent / time * instance.duration[o];
    }
    return cost;
  }

  /**
   * Writes a plan of the slice into a plan of the whole, unless it is worse than {@link #current}
   * or lacks a blocker. Returns whether it did.
   */
  public boolean mergeInto(Plan plan, Plan solved) {
    if (solved.value() < current.value()) {
      return false;
    }
    for (int blocker = jobs.length; blocker < solved.option.length; blocker++) {
      if (!solved.runs(blocker)) {
        return false;
      }
    }
    for (int i = 0; i < jobs.length; i++) {
      if (solved.runs(i)) {
        plan.run(wholeOption[solved.option[i]], solved.start[i] + from);
      } else {
        plan.drop(jobs[i]);
      }
    }
    return true;
  }
}
