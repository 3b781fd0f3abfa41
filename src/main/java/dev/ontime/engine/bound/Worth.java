package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Precedence;
import java.util.Arrays;

/**
 * The Lagrangian relaxation of "a job runs only with those that it needs". Weight may be shared out
 * among a route's steps in any way, and passed on to any predecessor: no plan is then worth less,
 * so a bound that judges each job by itself still holds. Shares go by rent, so that jobs that stand
 * or fall together all have the same ratio of worth to rent.
 */
final class Worth {
  /** The share of what a route handles that it forfeits, to cover rounding. */
  private static final double ROUNDING = 1e-11;

  private Worth() {}

  /** Returns what each job is worth, given its least rent. */
  static double[] of(Instance instance, double[] cheapest) {
    double[] worth = new double[instance.jobs()];
    Arrays.setAll(worth, j -> instance.fits(j) ? (double) instance.weight[j] : 0);
    Precedence precedence = instance.precedence;
    int[] lasts =
        Arrays.stream(precedence.order())
            .filter(j -> precedence.isLast(j) && precedence.binds(j) && instance.fits(j))
            .toArray();
    // By last step: the rent of its route, and the figures of that with the predecessors that it
    // supports.
    double[] rent = new double[lasts.length == 0 ? 0 : worth.length];
    double[] pooledRent = rent.clone();
    double[] pooledWorth = rent.clone();
    for (int j : lasts) {
      for (int step : precedence.route(j)) {
        rent[j] += instance.fits(step) ? cheapest[step] : 0;
        pooledWorth[j] += worth[step];
      }
      worth[j] = pooledWorth[j];
      pooledRent[j] = rent[j];
      for (int other : precedence.before(precedence.route(j)[0])) {
        if (pooledWorth[other] * pooledRent[j] < pooledWorth[j] * pooledRent[other]) {
          pooledRent[j] += pooledRent[other] / precedence.after(other).length;
          pooledWorth[j] += pooledWorth[other] / precedence.after(other).length;
        }
      }
    }
    double[] received = new double[rent.length];
    for (int i = lasts.length - 1; i >= 0; i--) {
      int j = lasts[i];
      double ratio = pooledRent[j] > 0 ? (pooledWorth[j] + received[j]) / pooledRent[j] : 0;
      double left = (1 - ROUNDING) * (worth[j] + received[j]);
      for (int other : precedence.before(precedence.route(j)[0])) {
        double gift =
            Math.min(
                left,
                Math.max(0, ratio * pooledRent[other] - pooledWorth[other])
                    / precedence.after(other).length);
        received[other] += gift;
        left -= gift;
      }
      for (int step : precedence.route(j)) {
        worth[step] = rent[j] > 0 && instance.fits(step) ? left * (cheapest[step] / rent[j]) : 0;
      }
    }
    return worth;
  }
}
