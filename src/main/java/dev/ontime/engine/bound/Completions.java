package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;

/**
 * The Lagrangian bound on the rest of a schedule with changeovers: the {@link #price} of each job
 * that is still to be had, and what each machine can gain {@link #after} its last job.
 */
public final class Completions {
  private final FamilyDiagram diagram;
  private final double[] gain;
  private final double[] toEnd;

  /** Covers the rounding in such a sum, with the weight so far. */
  public final double margin;

  /** Takes gains between 0 and the jobs' weights. */
  Completions(FamilyDiagram diagram, double[] gain) {
    this.diagram = diagram;
    this.gain = gain;
    Instance instance = diagram.instance;
    toEnd = new double[diagram.states()];
    diagram.longest(gain, toEnd);
    double largest =
        (double) instance.fittingWeight()
            + instance.machines() * Arrays.stream(toEnd).max().orElse(0);
    margin = (4.0 * gain.length + diagram.states() + instance.machines()) * Math.ulp(largest);
  }

  /** Returns what a job is worth beyond its gain. */
  public double price(int j) {
    return (double) diagram.instance.weight[j] - gain[j];
  }

  /** Returns the most that a machine can gain after a job that ends at a time, or in all for -1. */
  public double after(int k, int j, long end) {
    Instance instance = diagram.instance;
    return j < 0
        ? toEnd[diagram.root[k]]
        : diagram.longestAfter(instance.poolOf[k], instance.changeovers.family[j], end, toEnd);
  }
}
