package dev.ontime.engine.local;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.instance.Coarsening;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Resources;
import java.util.Arrays;

/**
 * What each tick of each pool and resource costs in a {@link Negotiation}: a rent that follows
 * demand, and a penalty for overloading it. Rows are those of {@link Instance#supply}.
 */
final class Congestion {
  /** The share of the penalty by which a unit too many or too few moves the rent. */
  private static final double STEP = 0.3;

  /** Less overload than this is rounding. */
  private static final float NOISE = 1e-3f;

  /** Any overload counts as at least so many units, or the smallest would never be cleared. */
  private static final float LEAST_OVERLOAD = 0.5f;

  /** The charge for overloading a row by one unit for one tick. */
  double penalty;

  private final Instance instance;

  /** By row and tick. A row that cannot be overloaded is empty. */
  private final float[][] rent;

  private final float[][] free;
  private final double[] upTo;

  /** Starts with nothing running, from the rates of the fine instance. */
  Congestion(Coarsening grid, TimeRents timeRents, boolean[] safeResources) {
    instance = grid.instance;
    int horizon = (int) instance.horizon();
    double[] supply = instance.supply();
    rent = new float[supply.length][];
    free = new float[supply.length][];
    upTo = new double[horizon + 1];
    for (int row = 0; row < supply.length; row++) {
      int ticks = row >= instance.pools() && safeResources[row - instance.pools()] ? 0 : horizon;
      rent[row] = new float[ticks];
      free[row] = new float[ticks];
      Arrays.fill(free[row], (float) supply[row]);
      for (int t = 0; t < ticks; t++) {
        rent[row][t] = (float) (grid.cell * timeRents.rateAt(row, t * grid.cell + grid.cell / 2));
      }
    }
  }

  /** Adds a running job to the load with a sign of 1, or takes it out with -1. */
  void load(Plan plan, int j, int sign) {
    int o = plan.option[j];
    int start = (int) plan.start[j];
    load(instance.pool[o], start, (int) instance.duration[o], sign);
    for (Resources.Use use : instance.resources.of(j)) {
      load(
          instance.rowOf(use),
          start,
          (int) instance.held(o),
          (float) (sign * instance.unitsOf(use)));
    }
  }

  private void load(int row, int from, int length, float units) {
    float[] left = free[row];
    for (int t = from, end = Math.min(left.length, from + length); t < end; t++) {
      left[t] -= units;
    }
  }

  /**
   * Takes what each start of an option would cost from its gain. The gains are in order from an
   * offset.
   */
  void charge(int o, double[] gain, int offset) {
    charge(o, instance.pool[o], (int) instance.duration[o], 1, gain, offset);
    for (Resources.Use use : instance.resources.of(instance.job[o])) {
      int row = instance.rowOf(use);
      if (free[row].length > 0) {
        charge(o, row, (int) instance.held(o), (float) instance.unitsOf(use), gain, offset);
      }
    }
  }

  private void charge(int o, int row, int length, float units, double[] gain, int offset) {
    int first = (int) instance.first[o];
    int starts = (int) instance.last[o] - first + 1;
    float[] rents = rent[row];
    float[] left = free[row];
    float perUnit = (float) penalty;
    double sum = 0;
    for (int i = 0; i < starts + length - 1; i++) {
      sum += rents[first + i] + perUnit * overload(left[first + i] - units);
      upTo[i + 1] = sum;
    }
    for (int i = 0; i < starts; i++) {
      gain[offset + i] -= units * (upTo[i + length] - upTo[i]);
    }
  }

  private static float overload(float left) {
    if (left > -NOISE) {
      return 0;
    }
    return left > -LEAST_OVERLOAD ? LEAST_OVERLOAD : -left;
  }

  /**
   * Raises the rent of overloaded ticks and lowers that of idle ones. Returns whether none is
   * overloaded.
   */
  boolean adjustRents() {
    float total = 0;
    float step = (float) (STEP * penalty);
    for (int row = 0; row < rent.length; row++) {
      float[] rents = rent[row];
      float[] left = free[row];
      for (int t = 0; t < rents.length; t++) {
        float over = overload(left[t]);
        total += over;
        float next = rents[t] + step * (over > 0 ? over : -left[t]);
        rents[t] = next > 0 ? next : 0;
      }
    }
    return total == 0;
  }
}
