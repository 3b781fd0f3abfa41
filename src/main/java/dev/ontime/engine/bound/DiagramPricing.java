package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;

/** The Lagrangian bound over the paths of a {@link Diagram}. */
public abstract class DiagramPricing extends Cooling {
  /** How many temperatures a whole path may lose and stay in the core. */
  private static final double CORE_REACH = 25;

  private static final double TRUST = 5;

  final Instance instance;
  final Diagram paths;

  /** The gains of the best bound so far, each between 0 and its job's weight. */
  double[] bestGain;

  /** No path takes more jobs than this: only jobs of no length share a node, and each runs once. */
  private final int depth;

  private final double[] gain;
  private final double[] toEnd;
  private SoftDiagram soft;

  /** By how much the best bound so far exceeds the weight of all jobs that fit. */
  private double excess = Double.POSITIVE_INFINITY;

  DiagramPricing(Diagram paths, double[] gains, double scale, int depth) {
    super(paths.instance, gains, scale, TRUST);
    instance = paths.instance;
    this.paths = paths;
    this.depth = depth;
    gain = steps.gain.clone();
    bestGain = gain;
    toEnd = new double[paths.states()];
    soft = new SoftDiagram(new Diagram(instance));
    evaluate();
  }

  @Override
  final long evaluate() {
    double gainSum = 0;
    for (int j = 0; j < instance.jobs(); j++) {
      gain[j] =
          instance.fits(j) && steps.gain[j] > 0
              ? Math.min(steps.gain[j], (double) instance.weight[j])
              : 0;
      gainSum += gain[j];
    }
    double pathSum = paths.longest(gain, toEnd);
    // Each addition errs by at most half an ulp of the total, so this margin keeps the bound a
    // proof.
    double margin = (4.0 * gain.length + depth + 16) * Math.ulp(pathSum + gainSum);
    if (pathSum - gainSum + margin < excess) {
      excess = pathSum - gainSum + margin;
      bestGain = gain.clone();
    }
    return SoftDiagram.NANOS_PER_STATE * paths.states();
  }

  @Override
  void selectCore(double temperature) {
    soft = new SoftDiagram(paths.near(gain, toEnd, CORE_REACH * temperature));
  }

  @Override
  long step(double temperature) {
    return soft.step(steps, temperature);
  }

  @Override
  public long bound() {
    return instance.fittingWeight() + (long) Math.floor(Math.min(0, excess));
  }

  /** Returns by how much the unrounded bound exceeds a value. */
  public double above(long value) {
    return (double) (instance.fittingWeight() - value) + excess;
  }
}
