package dev.ontime.engine.bound;
import dev.ontime.engine.Budget;
import java.util.function.LongConsumer;

/** Improves the Lagrangian prices by cooling {@link SoftPaths}, and keeps the best that it has seen. */
public final class Pricing {
  private static final int STEPS_PER_ROUND = 15;
  /** How many temperatures an arc may lose and stay in the core. */
  private static final double CORE_REACH = 10;
  /** Gains drift in line with the temperature, so part of the last drift predicts the next. */
  private static final double EXTRAPOLATION = Double.parseDouble(System.getProperty("ex", "0.5"));

  private final StartNetwork network;
  private final SoftPaths soft;
  private final double scale;
  private LongestPaths best;

  /** Starts from a guess at the gains. */
  public Pricing(StartNetwork network, double[] gains) {
    this.network = network;
    best = new LongestPaths(network, gains);
    soft = new SoftPaths(network, best.gain);
    double sum = 0;
    int count = 0;
    double weights = 0;
    for (int j = 0; j < gains.length; j++) {
      weights += Math.max(1, network.instance.plainWeight(j));
      if (network.holds(j) && best.price(j) > 0) {
        sum += best.gain[j];
        count++;
      }
    }
    // When machine time is nearly free, the gains say nothing about the size of the weights.
    scale = Math.max(sum / Math.max(1, count), 0.1 * Math.max(1, weights) / Math.max(1, gains.length));
  }

  /**
   * Cools from one temperature to another, both as shares of {@link #scale}, in so many rounds or as
   * fast as the budget needs. Every better bound goes to the listener.
   */
  public void cool(double hot, double cold, int rounds, Budget budget, LongConsumer bounds) {
    LongestPaths current = new LongestPaths(network, soft.gain);
    double[] previous = null;
    double progress = 0;
    for (int round = 1; !budget.isOver(); round++) {
      double temperature = scale * hot * Math.pow(cold / hot, progress);
      soft.selectCore(current, CORE_REACH * temperature);
      for (int step = 0; step < STEPS_PER_ROUND && !budget.isOver(); step++) budget.spend(soft.step(temperature));
      current = new LongestPaths(network, soft.gain);
      budget.spend(3L * network.arcs());
      if (current.above(0) < best.above(0)) {
        best = current;
        bounds.accept(best.bound());
      }
      if (progress >= 1) return;
      progress = Math.min(1, Math.max((double) round / (rounds - 1), 1.1 * budget.progress()));
      double[] reached = soft.gain.clone();
      if (previous != null)
        for (int j = 0; j < reached.length; j++)
          soft.gain[j] = Math.min((double) network.instance.weight[j], reached[j] + EXTRAPOLATION * (reached[j] - previous[j]));
      previous = reached;
    }
  }

  /** Returns the paths at the best prices so far. */
  public LongestPaths best() { return best; }

  /** Returns the typical gain of a job that is worth running, which is the unit of temperatures. */
  public double scale() { return scale; }
}
