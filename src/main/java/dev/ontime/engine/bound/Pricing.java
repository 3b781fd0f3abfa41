package dev.ontime.engine.bound;

import dev.ontime.engine.run.Budget;
import java.util.function.LongConsumer;

/**
 * Improves the Lagrangian prices by cooling {@link SoftPaths}, and keeps the best that it has seen.
 */
public final class Pricing {
  private static final int STEPS_PER_ROUND = 15;

  /** How many temperatures an arc may lose and stay in the core. */
  private static final double CORE_REACH = 12;

  /** Gains drift in line with the temperature, so part of the last drift predicts the next. */
  private static final double EXTRAPOLATION = 0.85;

  /** How many temperatures a gain may rise before the core is chosen again. */
  private static final double TRUST = 8;

  private final StartNetwork network;
  private final SoftPaths soft;
  private final double scale;
  private LongestPaths best;

  /** Starts from a guess at the gains. */
  public Pricing(StartNetwork network, double[] gains) {
    this.network = network;
    best = new LongestPaths(network, gains);
    soft = new SoftPaths(network, best.gain);
    scale = best.scale();
  }

  /**
   * Cools from one temperature to another, both as shares of {@link LongestPaths#scale}, in so many
   * rounds or as fast as the budget needs. Every better bound goes to the listener.
   */
  public void cool(double hot, double cold, int rounds, Budget budget, LongConsumer bounds) {
    LongestPaths current = new LongestPaths(network, soft.gain);
    double[] previous = null;
    double progress = 0;
    for (int round = 1; !budget.isOver(); round++) {
      double temperature = scale * hot * Math.pow(cold / hot, progress);
      soft.selectCore(current, CORE_REACH * temperature);
      double[] centre = soft.gain.clone();
      for (int step = 0; step < STEPS_PER_ROUND && !budget.isOver(); step++) {
        budget.spend(soft.step(temperature));
        // Beyond this the core no longer holds the arcs that would push back.
        for (int j = 0; j < centre.length; j++) {
          soft.gain[j] = Math.min(soft.gain[j], centre[j] + TRUST * temperature);
        }
      }
      current = new LongestPaths(network, soft.gain);
      budget.spend(3L * network.arcs());
      if (current.above(0) < best.above(0)) {
        best = current;
        bounds.accept(best.bound());
      }

      if (progress >= 1) {
        return;
      }
      progress = Math.min(1, Math.max((double) round / (rounds - 1), 1.1 * budget.progress()));
      double[] reached = soft.gain.clone();
      if (previous != null) {
        for (int j = 0; j < reached.length; j++) {
          soft.gain[j] =
              Math.min(
                  (double) network.instance.weight[j],
                  reached[j] + EXTRAPOLATION * (reached[j] - previous[j]));
        }
      }
      previous = reached;
    }
  }

  /** Reports the fractional plan at which cooling ended. */
  public void forEachFlow(SoftPaths.Flows flows) {
    soft.forEachFlow(flows);
  }

  /** Returns the paths at the best prices so far. */
  public LongestPaths best() {
    return best;
  }
}
