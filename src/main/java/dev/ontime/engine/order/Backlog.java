package dev.ontime.engine.order;

import dev.ontime.engine.instance.Instance;

/**
 * The last jobs of a machine that follow each other without a break, so that a push moves them all
 * alike. Sums from its end give the cost of a usual push at any position at once, and a tangent
 * that of one that is a changeover longer or shorter.
 */
final class Backlog {
  private final PartialOrder order;
  private final Instance instance;

  /** The first position that is in it. */
  int from;

  private long push;

  // By position: what the usual push costs from there on, and what a tick more would.
  private double[] cost = new double[0];
  private double[] slope = new double[0];

  Backlog(PartialOrder order) {
    this.order = order;
    instance = order.instance;
  }

  /** Sums up a machine's backlog for a usual push. */
  void measure(int k, long usualPush) {
    push = usualPush;
    int size = order.chains.size[k];
    int[] jobs = order.chains.jobs[k];
    Times times = order.actual();
    if (cost.length <= size) {
      cost = new double[2 * size + 1];
      slope = new double[cost.length];
    }
    cost[size] = 0;
    slope[size] = 0;
    for (from = size; from > 0; from--) {
      int j = jobs[from - 1];
      int m = order.mode[j];
      if (order.modes.optionsFrom[m + 1] > order.modes.optionsFrom[m] + 1
          || (from < size
              && times.start[jobs[from]] > times.end[j] + order.changeover(k, j, jobs[from]))) {
        break;
      }
      long late = instance.lateCost(times.option[j], times.start[j] + push);
      cost[from - 1] = cost[from] + (double) (late - order.lateCostOf(j));
      slope[from - 1] = slope[from] + (late > 0 ? (double) instance.lateCosts.slope(j) : 0);
    }
    order.effort += (size - from) / 2;
  }

  /** Returns about what it costs to push the jobs from a position on by so many ticks. */
  double costOf(int position, long ticks) {
    return cost[position] + (double) (ticks - push) * slope[position];
  }
}
