package dev.ontime;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import dev.ontime.tasks.FrontTask;
import org.jspecify.annotations.Nullable;

/** Which trade-off to find between agent A's total weight and agent B's measure. Immutable. */
public final class ParetoQuery {
  /** What agent B wants as large as possible. */
  public enum Measure {
    /** The total weight of its on-time jobs. */
    SUM,
    /** The largest weight among its on-time jobs. */
    MAX,
    /** The number of its on-time jobs. */
    COUNT
  }

  final Measure measure;
  final double epsilon;
  private final @Nullable Rational minB;

  private ParetoQuery(Measure measure, double epsilon, @Nullable Rational minB) {
    this.measure = measure;
    this.epsilon = epsilon;
    this.minB = minB;
  }

  FrontTask.Query query() {
    return new FrontTask.Query(FrontTask.Measure.valueOf(measure.name()), epsilon, minB);
  }

  /** Asks for the whole exact front. */
  public static ParetoQuery of(Measure agentB) {
    return new ParetoQuery(agentB, 0, null);
  }

  /**
   * Allows B's values to fall short by this share, between 0 and 1. The method {@code ssaa} needs
   * it.
   */
  public ParetoQuery withEpsilon(double value) {
    if (Double.isNaN(value) || value <= 0 || value >= 1) {
      throw new InvalidInputException("epsilon is " + value + ", and must be between 0 and 1");
    }
    return new ParetoQuery(measure, value, minB);
  }

  /** Asks for one point only: the best for A that gives B at least this much. */
  public ParetoQuery withMinB(Number value) {
    return new ParetoQuery(measure, epsilon, Rational.of(value));
  }
}
