package dev.ontime.engine.order;

import dev.ontime.engine.instance.Plan;

/** Ways to give the jobs of a {@link PartialOrder} their starts. With crews no job moves. */
public final class Timings {
  /** Chooses a job's start. */
  @FunctionalInterface
  public interface Timing {
    /** Returns the tick that it should start at, given the soonest and the latest that it can. */
    long startOf(int job, long soonest, long latest);
  }

  private Timings() {}

  /**
   * Returns the plan that clears the most room around a time: earlier jobs start early, and later
   * ones late, unless that has a cost.
   */
  public static Plan clearing(PartialOrder order, long time) {
    Plan plan = new Plan(order.instance);
    boolean fixed = order.hasCrews() || order.instance.lateCosts.any();
    for (int j = 0; j < plan.option.length; j++) {
      if (order.runs(j)) {
        Times times = fixed || order.heads.start[j] < time ? order.actual() : order.tails;
        plan.run(times.option[j], times.start[j], order.chains.machineOf(j));
      }
    }
    return plan;
  }

  /**
   * Returns the plan whose starts are chosen one by one, each as near as it can be to the tick that
   * is wanted.
   */
  public static Plan chosen(PartialOrder order, Timing timing) {
    Plan plan = order.toPlan();
    Times chosen = new Times(order.modes, order.chains);
    for (int j : order.hasCrews() ? new int[0] : plan.runningByStart()) {
      chosen.option[j] = order.heads.option[j];
      int o = chosen.earliest(j, order.mode[j]);
      long soonest = chosen.found;
      long latest = order.tails.start[j];
      long wanted = Math.max(soonest, Math.min(latest, timing.startOf(j, soonest, latest)));
      chosen.set(
          j, chosen.after(j, order.mode[j], o, order.chains.previous(j), wanted), chosen.found);
      plan.run(chosen.option[j], chosen.start[j], order.chains.machineOf(j));
    }
    return plan;
  }
}
