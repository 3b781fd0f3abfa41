package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * The Lagrangian bound with late costs, on the arc-time-indexed relaxation (Pessoa et al.; Tanaka
 * et al.). Each machine takes a longest path through the ticks, on which a job may repeat, but
 * never follows itself, nor one with which it should change places, and a machine waits only for a
 * release. Exchanging such neighbours and shifting left turns any schedule into one without them,
 * and never for the worse.
 */
public final class AdjacentPaths {
  /**
   * The best paths kept at a tick, by last job. With more, fewer jobs must follow one that is
   * unknown.
   */
  private static final int LABELS = 6;

  private static final long MAX_STARTS = 3_000_000;
  private static final long NANOS_PER_START = 25;

  /** The share of the last direction that a step keeps. More damps zigzags, and turns later. */
  private static final double DEFLECTION = 0.8;

  private static final int PATIENCE = 12;

  private final Instance instance;
  private final int[][] options;
  private final int ticks;

  // By job: its weight less its price, how often the paths run it, and where its gain is heading.
  private final double[] gain;
  private final double[] usage;
  private final double[] direction;

  // By tick and rank: a path's length, its last option, and the label before that or -1.
  private final double[] length;
  private final int[] last;
  private final int[] before;

  private double stride = 0.3;
  private double best = Double.POSITIVE_INFINITY;
  private int failures;

  /** Starts from each job's gain. */
  public AdjacentPaths(Instance instance, double[] gains) {
    instance.requireOnly(Feature.LATE_COSTS);
    this.instance = instance;
    options = instance.optionsByPool();
    ticks = (int) instance.horizon() + 1;
    gain = gains.clone();
    usage = new double[gain.length];
    direction = new double[gain.length];
    length = new double[ticks * LABELS];
    last = new int[length.length];
    before = new int[length.length];
  }

  /** Returns whether each job has one range of starts in a pool, and the ticks are few enough. */
  public static boolean suits(Instance instance) {
    return (double) instance.horizon() * instance.options() <= MAX_STARTS
        && InstanceTraits.oneOptionPerMode(instance);
  }

  /** Returns whether further steps would be too small to matter. */
  public boolean hasSettled() {
    return stride < 1e-3;
  }

  /** Takes subgradient steps by Polyak's rule towards a plan's value, and passes on each bound. */
  public void approach(long value, Budget budget, LongConsumer bounds) {
    long whole = instance.fittingWeight();
    while (!hasSettled() && budget.spend(NANOS_PER_START * ticks * instance.options())) {
      Arrays.fill(usage, 0);
      double excess = 0;
      double size = 0;
      for (int j : instance.fittingJobs()) {
        excess -= gain[j];
        size += Math.abs(gain[j]) + (double) instance.mostLateCost(j);
      }
      for (int p = 0; p < options.length; p++) {
        excess += instance.machinesOf[p].length * longestPath(p);
      }
      // A path takes a few roundings at each of at most so many jobs.
      double margin = 4.0 * (ticks + gain.length) * instance.machines() * Math.ulp(size * ticks);
      bounds.accept(whole + (long) Math.floor(Math.min(0, excess + margin)));
      step(excess, (double) (value - whole));
    }
  }

  private void step(double excess, double target) {
    failures = excess < best ? 0 : failures + 1;
    stride *= excess < best ? 1.03 : failures % PATIENCE == 0 ? 0.6 : 1;
    best = Math.min(best, excess);
    double norm = Double.MIN_NORMAL;
    for (int j : instance.fittingJobs()) {
      double wanted = usage[j] == 0 && gain[j] >= (double) instance.weight[j] ? 0 : 1 - usage[j];
      direction[j] = DEFLECTION * direction[j] + (1 - DEFLECTION) * wanted;
      norm += wanted * wanted;
    }
    double size = norm < 1 ? 0 : stride * Math.max(1, best - target) / norm / (1 - DEFLECTION);
    stride = norm < 1 ? 0 : stride;
    for (int j : instance.fittingJobs()) {
      gain[j] = Math.min((double) instance.weight[j], gain[j] + size * direction[j]);
    }
  }

  /** Returns the length of a pool's longest path, and counts its jobs once for each machine. */
  private double longestPath(int pool) {
    Arrays.fill(length, Double.NEGATIVE_INFINITY);
    // The best label so far, after which the machine may have stood idle.
    int rested = -1;
    for (int t = 0; t < ticks; t++) {
      rested = length[t * LABELS] > lengthOf(rested) ? t * LABELS : rested;
      for (int o : options[pool]) {
        if (t == instance.first[o]) {
          offer(t + (int) instance.duration[o], lengthOf(rested) + gainOf(o, t), o, rested);
        } else if (instance.first[o] < t && t <= instance.last[o]) {
          extend(t, o);
        }
      }
    }
    for (int label = rested; label >= 0; label = before[label]) {
      usage[instance.job[last[label]]] += instance.machinesOf[pool].length;
    }
    return lengthOf(rested);
  }

  private double lengthOf(int label) {
    return label < 0 ? 0 : length[label];
  }

  private double gainOf(int o, int t) {
    return gain[instance.job[o]] - (double) instance.lateCost(o, t);
  }

  private void extend(int t, int o) {
    double more = gainOf(o, t);
    int end = t + (int) instance.duration[o];
    double needed = length[(end + 1) * LABELS - 1] - more;
    // The last label stands for all that were not kept, so anything may follow it.
    for (int label = t * LABELS; length[label] > needed; label++) {
      if (label == (t + 1) * LABELS - 1 || mayFollow(last[label], o, t)) {
        offer(end, length[label] + more, o, label);
        return;
      }
    }
  }

  /** Of two orders that cost the same, the one with the lower option first stands for both. */
  private boolean mayFollow(int first, int second, long t) {
    if (first == second) {
      return false;
    }
    long start = t - instance.duration[first];
    long later = start + instance.duration[second];
    if (start < instance.first[second] || later > instance.last[first]) {
      return true;
    }
    long saved =
        instance.lateCost(first, start)
            + instance.lateCost(second, t)
            - instance.lateCost(second, start)
            - instance.lateCost(first, later);
    return saved < 0 || (saved == 0 && first < second);
  }

  private void offer(int t, double value, int option, int from) {
    int label = (t + 1) * LABELS - 1;
    if (value <= length[label]) {
      return;
    }
    for (; label > t * LABELS && length[label - 1] < value; label--) {
      length[label] = length[label - 1];
      last[label] = last[label - 1];
      before[label] = before[label - 1];
    }
    length[label] = value;
    last[label] = option;
    before[label] = from;
  }
}
