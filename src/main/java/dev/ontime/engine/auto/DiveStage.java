package dev.ontime.engine.auto;
import dev.ontime.engine.Context;
import dev.ontime.engine.search.Dive;
import dev.ontime.engine.search.GreedyInsertion;
import dev.ontime.engine.Plan;
import java.util.SplittableRandom;
import static java.util.Objects.requireNonNull;

/** Dives from the current prices, with more care each time and a different temperature. */
final class DiveStage implements Stage {
  private static final double FIRST_TEMPERATURE = 0.015;
  private static final double MAX_STEPS_PER_JOB = 24;

  private final Workbench bench;
  private volatile double stepsPerJob = 1.5;
  private volatile double appetite = 1;

  DiveStage(Workbench bench) { this.bench = bench; }

  @Override public double appetite() { return bench.prices == null ? 0 : appetite; }

  @Override public boolean isShareable() { return false; }

  @Override public boolean takeTurn(double seconds, Context context) {
    SplittableRandom random = new SplittableRandom(context.seed());
    double temperature = stepsPerJob < 2 ? FIRST_TEMPERATURE : 0.007 * Math.pow(6, random.nextDouble());
    Plan plan = new Dive(requireNonNull(bench.prices), bench.scale * temperature, random).run(stepsPerJob, context.budget().share(0.8));
    if (Boolean.getBoolean("trace")) System.err.printf("      dive %d t=%.3f spj=%.1f%n", plan.value(), temperature, stepsPerJob);
    stepsPerJob = Math.min(MAX_STEPS_PER_JOB, 2 * stepsPerJob);
    boolean improved = bench.incumbent.offer(GreedyInsertion.fill(plan, context.budget()), "dive");
    appetite = improved ? 1 : Math.max(0.1, appetite * 0.7);
    return improved;
  }
}
