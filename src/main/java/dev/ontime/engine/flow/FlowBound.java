package dev.ontime.engine.flow;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.ortools.NativeLibrary;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Threads;
import dev.ontime.model.InvalidInputException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Jeauneau and Chrétienne's bound. Jobs may be interrupted and run in part, and each tick left
 * undone costs weight over duration. That is a minimum-cost flow from jobs to the periods between
 * releases and due times. Any problem is first relaxed to identical machines, with each job's
 * shortest duration and the span of all its windows. Costs are rounded down, so the bound stays
 * valid.
 */
public final class FlowBound {
  /** Above this many arcs, loading OR-Tools is quicker than one solve with JGraphT. */
  private static final int JGRAPHT_ARCS = 20_000;

  /** The same for the improved bound, which solves many networks. */
  private static final int JGRAPHT_ARCS_REPEATED = 1_000;

  private static final long MAX_ARCS = 8_000_000;
  private static final double SAFELY_BELOW = 1 - 1e-13;

  private final Instance instance;
  private final int[] jobs;
  private final long[] borders;
  private final int[] firstPeriod;
  private final int[] endPeriod;
  private final boolean[] removed;

  /**
   * A solved network: the work left for each job, the flow on each arc, and the late weight that it
   * proves.
   */
  private static final class Solved {
    final long[] work;
    final int[] rejectionArc;
    final FlowNetwork network;
    double costUnit;
    long[] flow = new long[0];
    double lateWeight;

    Solved(long[] work, int nodes) {
      this.work = work;
      rejectionArc = new int[work.length];
      network = new FlowNetwork(nodes);
    }
  }

  /**
   * Prepares the bound, or throws {@link InvalidInputException} if its network would be too large.
   */
  public FlowBound(Instance instance) {
    this.instance = instance;
    jobs = instance.fittingJobs();
    borders =
        Sorting.distinct(
            LongStream.concat(
                    Arrays.stream(jobs).mapToLong(instance::opens),
                    Arrays.stream(jobs).mapToLong(instance::closes))
                .toArray());
    firstPeriod =
        Arrays.stream(jobs).map(j -> Arrays.binarySearch(borders, instance.opens(j))).toArray();
    endPeriod =
        Arrays.stream(jobs).map(j -> Arrays.binarySearch(borders, instance.closes(j))).toArray();
    removed = new boolean[borders.length];
    long arcs = IntStream.range(0, jobs.length).mapToLong(i -> endPeriod[i] - firstPeriod[i]).sum();
    if (arcs > MAX_ARCS) {
      throw new InvalidInputException(
          "the flow network would have "
              + arcs
              + " arcs, above the limit of "
              + MAX_ARCS
              + "; use the lagrangian bound");
    }
    if (Arrays.stream(fullWork()).asDoubleStream().sum() > 1e17) {
      throw new InvalidInputException(
          "the durations add up to more than 10^17 ticks; use the lagrangian bound");
    }
  }

  private long[] fullWork() {
    return Arrays.stream(jobs).mapToLong(instance::shortest).toArray();
  }

  /** Returns the paper's first network, for comparing solvers. */
  public FlowNetwork network() {
    return build(fullWork()).network;
  }

  /**
   * Returns the plain bound on the on-time weight, or the weight of all jobs if the budget ends
   * first.
   */
  public long plain(Budget budget) {
    return boundOf(solve(fullWork(), JGRAPHT_ARCS, budget));
  }

  /**
   * Returns the bound after the paper's improvement. Each period in turn is handed free to every
   * job that spans it, which shortens those jobs and so raises the cost of each tick left undone.
   * The change stays if the bound gains. Most periods are dismissed from the current flow, without
   * a solve.
   */
  public long improved(Budget budget) {
    Solved best = solve(fullWork(), JGRAPHT_ARCS_REPEATED, budget);
    for (int period = 0;
        best != null && period + 1 < borders.length && !budget.isOver();
        period++) {
      long[] work = best.work.clone();
      for (int i = 0; i < jobs.length; i++) {
        if (spans(i, period)) {
          work[i] = Math.max(0, work[i] - length(period));
        }
      }
      if (Arrays.equals(work, best.work) || !mightGain(best, work, period)) {
        continue;
      }
      removed[period] = true;
      Solved candidate = solve(work, JGRAPHT_ARCS_REPEATED, budget);
      if (candidate != null && candidate.lateWeight > best.lateWeight) {
        best = candidate;
      } else {
        removed[period] = false;
      }
    }
    return boundOf(best);
  }

  private long boundOf(@Nullable Solved solved) {
    return instance.fittingWeight() - (solved == null ? 0 : (long) Math.ceil(solved.lateWeight));
  }

  private boolean spans(int i, int period) {
    return firstPeriod[i] <= period && period < endPeriod[i];
  }

  private long length(int period) {
    return borders[period + 1] - borders[period];
  }

  /**
   * The current flow, less what it sent through the period, is still feasible, so its cost caps the
   * new optimum.
   */
  private boolean mightGain(Solved current, long[] work, int period) {
    double change = 0;
    for (int i = 0; i < jobs.length; i++) {
      if (!spans(i, period) || current.work[i] == 0) {
        continue;
      }
      int arc = current.rejectionArc[i];
      long undone = current.flow[arc];
      while (current.network.head[arc] != jobs.length + period) {
        arc++;
      }
      long stillUndone = Math.max(0, work[i] - (current.work[i] - undone - current.flow[arc]));
      change +=
          instance.weight[jobs[i]]
              * ((double) stillUndone / Math.max(1, work[i]) - (double) undone / current.work[i]);
    }
    return change > 1e-9;
  }

  private @Nullable Solved solve(long[] work, int jgraphtArcs, Budget budget) {
    Solved solved = build(work);
    FlowNetwork network = solved.network;
    Optional<long[]> flow =
        Threads.supervise(
            budget,
            0,
            () -> {},
            () ->
                network.fitsJgrapht()
                        && (network.arcs <= jgraphtArcs || NativeLibrary.failure().isPresent())
                    ? network.solveWithJgrapht()
                    : network.solveWithOrTools());
    budget.spend(1000L * network.arcs);
    if (flow.isEmpty()) {
      return null;
    }
    solved.flow = flow.get();
    solved.lateWeight = network.costOf(solved.flow) * solved.costUnit * SAFELY_BELOW;
    return solved;
  }

  private Solved build(long[] work) {
    int sink = jobs.length + borders.length;
    Solved solved = new Solved(work, sink + 1);
    FlowNetwork network = solved.network;
    long total = Arrays.stream(work).sum();
    double[] rate =
        IntStream.range(0, jobs.length)
            .mapToDouble(i -> work[i] == 0 ? 0 : (double) instance.weight[jobs[i]] / work[i])
            .toArray();
    // As fine as JGraphT's range allows, and no finer than keeps the total cost in a long.
    solved.costUnit =
        Math.max(
            Double.MIN_NORMAL,
            Arrays.stream(rate).sum() / Math.min(8e8, 1e18 / Math.max(1, total)));
    for (int i = 0; i < jobs.length; i++) {
      if (work[i] == 0) {
        continue;
      }
      network.supply[i] = work[i];
      solved.rejectionArc[i] =
          network.addArc(i, sink, work[i], (long) (rate[i] / solved.costUnit * SAFELY_BELOW));
      for (int period = firstPeriod[i]; period < endPeriod[i]; period++) {
        if (!removed[period]) {
          network.addArc(i, jobs.length + period, Math.min(work[i], length(period)), 0);
        }
      }
    }
    for (int period = 0; period + 1 < borders.length; period++) {
      network.addArc(
          jobs.length + period,
          sink,
          length(period) > total / instance.machines()
              ? total
              : length(period) * instance.machines(),
          0);
    }
    network.supply[sink] = -total;
    return solved;
  }
}
