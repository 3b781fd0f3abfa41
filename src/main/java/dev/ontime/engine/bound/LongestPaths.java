package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;

/**
 * The Lagrangian bound at given prices. "Each job runs at most once" is dropped, and job j instead
 * pays a price {@code u >= 0} each time it runs, which leaves it the gain {@code w - u}. Machines
 * are then independent, each takes a longest path, and {@code sum(u) + sum(paths)} bounds the
 * optimum. Takes O(arcs).
 */
public final class LongestPaths {
  /** The network priced. */
  public final StartNetwork network;

  /** Each job's gain, from 0 to its weight. */
  public final double[] gain;

  /** The longest path from each node to its pool's sink. */
  public final double[] toSink;

  private final long fittingWeight;
  private final double excess;

  /** Finds the paths for a copy of these gains, cut to their valid range. */
  public LongestPaths(StartNetwork network, double[] gains) {
    this.network = network;
    Instance instance = network.instance;
    gain = new double[instance.jobs()];
    double gainSum = 0;
    for (int j = 0; j < gain.length; j++) {
      gain[j] =
          network.holds(j) && gains[j] > 0 ? Math.min(gains[j], (double) instance.weight[j]) : 0;
      gainSum += gain[j];
    }
    toSink = new double[network.nodes()];
    double pathSum = 0;
    for (int p = 0; p < instance.pools(); p++) {
      for (int v = network.sink(p) - 1; v >= network.nodesFrom[p]; v--) {
        toSink[v] = longestFrom(v);
      }
      pathSum += instance.machinesOf[p].length * toSink[network.nodesFrom[p]];
    }
    fittingWeight = instance.fittingWeight();
    // Each addition errs by at most half an ulp of the total, so this margin keeps the bound a
    // proof.
    double margin = (4.0 * gain.length + network.nodes() + 16) * Math.ulp(pathSum + gainSum);
    excess = pathSum - gainSum + margin;
  }

  private double longestFrom(int v) {
    int[] job = network.job;
    int[] head = network.head;
    double best = toSink[v + 1];
    for (int a = network.arcsFrom[v], end = network.arcsFrom[v + 1]; a < end; a++) {
      double length = gain[job[a]] + toSink[head[a]];
      if (length > best) {
        best = length;
      }
    }
    return best;
  }

  /** Returns the bound, rounded down to a whole value. */
  public long bound() {
    return fittingWeight + (long) Math.floor(Math.min(0, excess));
  }

  /**
   * Returns by how much the unrounded bound exceeds a value. A plan of that value can lose no more
   * than this.
   */
  public double above(long value) {
    double lateWeight = (double) (fittingWeight - value);
    return lateWeight + excess + (gain.length + 2) * Math.ulp(lateWeight);
  }

  /** Returns what a plan loses against the bound by leaving the job out. */
  public double price(int j) {
    return (double) network.instance.weight[j] - gain[j];
  }

  /** Returns the typical gain of a job that is worth running, which is the unit of temperatures. */
  public double scale() {
    double gains = 0;
    double weights = 1;
    int priced = 0;
    for (int j = 0; j < gain.length; j++) {
      weights += Math.max(1, network.instance.plainWeight(j));
      if (network.holds(j) && price(j) > 0) {
        gains += gain[j];
        priced++;
      }
    }
    // When machine time is nearly free, the gains say nothing about the size of the weights.
    return Math.max(gains / Math.max(1, priced), 0.25 * weights / (gain.length + 1));
  }

  /**
   * Returns the rent of each option at these prices: its job's gain, and what the best path through
   * it loses.
   */
  public double[] rents() {
    Instance instance = network.instance;
    double[] fromSource = fromSource();
    double[] rents = new double[instance.options()];
    Arrays.fill(rents, Double.POSITIVE_INFINITY);
    for (int p = 0; p < instance.pools(); p++) {
      for (int v = network.nodesFrom[p]; v < network.sink(p); v++) {
        for (int a = network.arcsFrom[v]; a < network.arcsFrom[v + 1]; a++) {
          rents[network.option[a]] =
              Math.min(
                  rents[network.option[a]],
                  toSink[network.nodesFrom[p]] - fromSource[v] - toSink[network.head[a]]);
        }
      }
    }
    return rents;
  }

  /** Returns the longest path from its pool's first node to each node. */
  public double[] fromSource() {
    double[] reach = new double[network.nodes()];
    for (int p = 0; p < network.instance.pools(); p++) {
      for (int v = network.nodesFrom[p]; v < network.sink(p); v++) {
        reach[v + 1] = Math.max(reach[v + 1], reach[v]);
        for (int a = network.arcsFrom[v]; a < network.arcsFrom[v + 1]; a++) {
          double length = reach[v] + gain[network.job[a]];
          if (length > reach[network.head[a]]) {
            reach[network.head[a]] = length;
          }
        }
      }
    }
    return reach;
  }
}
