package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The Lagrangian bound over a {@link FamilyDiagram}, whose paths have changeovers. */
public final class FamilyPricing extends DiagramPricing {
  /**
   * With longer strides a pool's machines rush from batch to batch together, and all gains drift
   * up. Large pools need shorter ones still.
   */
  private static final double STRIDE = 0.1;

  private static final double LEAST_HEAT = 0.05;
  private static final double SHARE_OF_HEAT = 0.4;

  /** Down to here the gains still move so far that a core would soon be wrong. */
  private static final double MILD = 0.01;

  private static final double COLD = 2e-4;
  private static final int STEPS_PER_AIM = 5;

  private static final int STEPS_PER_BOUND = 3 * STEPS_PER_AIM;
  private static final int STEPS = 150;

  private final FamilyDiagram diagram;

  private FamilyPricing(FamilyDiagram diagram, double[] gains) {
    super(
        diagram,
        gains,
        scaleOf(diagram.instance),
        (int) (diagram.instance.horizon() / diagram.cell) + diagram.instance.options());
    this.diagram = diagram;
    int largestPool =
        Arrays.stream(instance.machinesOf).mapToInt(pool -> pool.length).max().orElse(1);
    steps.limitStrides(Math.min(STRIDE, 1.0 / largestPool));
  }

  private static double scaleOf(Instance instance) {
    return 0.5 * Math.max(1.0, (double) instance.plainFittingWeight() / instance.jobs());
  }

  /**
   * Returns the pricing of an instance's paths with about so many states, or null if that is too
   * few or the budget ends.
   */
  public static @Nullable FamilyPricing of(
      Instance instance, double[] gains, long maxStates, Budget budget) {
    FamilyDiagram diagram = FamilyDiagram.of(instance, maxStates, budget);
    return diagram == null ? null : new FamilyPricing(diagram, gains);
  }

  /**
   * Finds good gains on the whole diagram, given a plan's value. Each bound goes to the listener.
   */
  public void approach(long value, Budget budget, LongConsumer bounds) {
    double hot = Math.max(LEAST_HEAT, SHARE_OF_HEAT * heat(value));
    SoftDiagram whole = new SoftDiagram(diagram);
    double progress = 0;
    for (int step = 1; progress < 1; step++) {
      budget.spend(whole.step(steps, scale * hot * Math.pow(MILD / hot, progress)));
      progress = Math.max((double) step / STEPS, 1.05 * budget.progress());
      if (progress >= 1 || step % STEPS_PER_BOUND == 0) {
        budget.spend(evaluate());
        bounds.accept(bound());
      }
      if (progress < 1 && step % STEPS_PER_AIM == 0) {
        budget.spend(diagram.aim(whole.toEnd));
      }
    }
  }

  /** Goes on from there, colder and on a core. */
  public void refine(Budget budget, LongConsumer bounds) {

    cool(2 * MILD, COLD, 100, budget, bounds);
  }

  /** Returns the best bound so far in a form that also holds for the rest of a schedule. */
  public Completions completions() {
    return new Completions(diagram, bestGain);
  }
}
