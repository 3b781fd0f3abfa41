package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;
import java.util.function.LongConsumer;

/**
 * Deterministic annealing of the Lagrangian multipliers of the jobs, their <em>prices</em>. A
 * smooth stand-in for the relaxation is solved on a core of its choices at a falling temperature.
 * After each round the true relaxation gives a bound, and the next core.
 */
public abstract class Cooling {
  private static final int STEPS_PER_ROUND = 15;
  private static final double MILDEST = 0.03;
  private static final double HOTTEST = 0.3;
  private static final double HEAT_OF_GAP = 0.4;
  private static final double HEAT_OF_LARGEST = 0.01;

  /** Gains drift in line with the temperature, so part of the last drift predicts the next. */
  private static final double EXTRAPOLATION = 0.85;

  /** How many temperatures a gain may rise before the core is chosen again. */
  private final double trust;

  private final long[] weight;
  private final long bonus;
  final double scale;
  final GainSteps steps;

  Cooling(Instance instance, double[] gains, double scale, double trust) {
    this.scale = scale;
    this.trust = trust;
    weight = instance.weight;
    bonus = instance.bonus;
    steps = new GainSteps(weight, gains);
  }

  /** Solves the true relaxation at the present gains, and returns the effort. */
  abstract long evaluate();

  /** Chooses the core from the last {@link #evaluate}. */
  abstract void selectCore(double temperature);

  /** Moves every gain once, and returns the effort. */
  abstract long step(double temperature);

  /**
   * Returns a first temperature, as a share of the scale. Gains move only as fast as the
   * temperature allows, so it rises with the largest gain, and with the gap to a plan of this
   * value.
   */
  public double heat(long value) {
    double largest = 0;
    double sum = 1;
    for (int j = 0; j < weight.length; j++) {
      largest = Math.max(largest, steps.gain[j]);
      sum += weight[j] < bonus ? Math.max(0, steps.gain[j]) : 0;
    }
    double gap = (double) (bound() - value) / sum;
    return Math.min(
        HOTTEST, Math.max(MILDEST, Math.max(HEAT_OF_GAP * gap, HEAT_OF_LARGEST * largest / scale)));
  }

  /** Returns the best bound so far. */
  public abstract long bound();

  /**
   * Cools from one temperature to another, both as shares of {@link LongestPaths#scale}, in so many
   * rounds or as fast as the budget needs. The bound after each round goes to the listener.
   */
  public void cool(double hot, double cold, int rounds, Budget budget, LongConsumer bounds) {
    double[] gain = steps.gain;
    double[] previous = null;
    double progress = 0;
    for (int round = 1; !budget.isOver(); round++) {
      double temperature = scale * hot * Math.pow(cold / hot, progress);
      selectCore(temperature);
      double[] centre = gain.clone();
      for (int step = 0; step < STEPS_PER_ROUND && !budget.isOver(); step++) {
        budget.spend(step(temperature));
        // Beyond this the core no longer holds the choices that would push back.
        for (int j = 0; j < weight.length; j++) {
          gain[j] = Math.min(gain[j], centre[j] + trust * temperature);
        }
      }
      budget.spend(evaluate());
      bounds.accept(bound());
      if (progress >= 1) {
        return;
      }
      progress = Math.min(1, Math.max((double) round / (rounds - 1), 1.1 * budget.progress()));
      double[] reached = gain.clone();
      for (int j = 0; previous != null && j < weight.length; j++) {
        gain[j] = Math.min((double) weight[j], gain[j] + EXTRAPOLATION * (gain[j] - previous[j]));
      }
      previous = reached;
    }
  }
}
