package dev.ontime.engine.local;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Projection;

/** What local searches make of each option's rent. */
public final class Rents {
  /** Where time is nearly free, this share of the mean weight stands in for the mean rent. */
  private static final double LEAST_SHARE = 0.25;

  /** In typical rents. A required job's real weight would swamp the precision of sums. */
  private static final double REQUIRED_WORTH = 1e7;

  private Rents() {}

  /** Returns the mean rent of a plan's jobs, which is the unit of temperatures. */
  public static double typical(Plan plan, double[] rents) {
    double paid = 0;
    double weights = 0;
    int running = 0;
    for (int j = 0; j < plan.option.length; j++) {
      if (plan.runs(j)) {
        paid += Math.min(rents[plan.option[j]], (double) plan.instance.weight[j]);
        weights += Math.max(1, plan.instance.plainWeight(j));
        running++;
      }
    }
    return Math.max(paid, LEAST_SHARE * Math.max(1, weights)) / Math.max(1, running);
  }

  /** Returns what a job is worth to a move: its weight, unless it is required. */
  public static double worth(Instance instance, int j, double typicalRent) {
    return instance.required(j) ? ofRequired(typicalRent) : (double) instance.weight[j];
  }

  /** Returns what a job that must stay is worth to a move. */
  public static double ofRequired(double typicalRent) {
    return REQUIRED_WORTH * typicalRent;
  }

  /**
   * Returns the plan's instance with only the plan's options, and those whose rent exceeds neither
   * their job's best nor its weight by more than a share of the typical rent.
   */
  public static Projection promising(Plan plan, double[] rents, double margin) {
    Instance instance = plan.instance;
    double[] gains = TimeRents.gains(instance, rents);
    double allowed = margin * typical(plan, rents);
    return Projection.of(instance)
        .options(
            o -> o == plan.option[instance.job[o]] || rents[o] <= gains[instance.job[o]] + allowed)
        .build();
  }
}
