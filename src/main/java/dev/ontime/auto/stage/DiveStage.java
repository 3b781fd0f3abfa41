package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.construct.Dive;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.SearchContext;
import java.util.SplittableRandom;

/** Dives from the current prices, with more care each time and a different temperature. */
public final class DiveStage extends Stage {
  private static final double COLDEST = 0.0025;
  private static final double HOTTEST = 0.025;
  private static final double MAX_STEPS_PER_JOB = 6;

  private volatile double stepsPerJob = 1.5;

  public DiveStage(Blackboard board) {
    super(board);
    appetite = 1;
  }

  @Override
  public double appetite() {
    return board.prices == null || board.rentsLead || board.shifts != null ? 0 : appetite;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    SplittableRandom random = new SplittableRandom(context.seed());
    // Many machines average out each other's choices, and can follow the prices more sharply.
    double first = Math.max(COLDEST, Math.min(HOTTEST, 0.08 / instance.machines()));
    double temperature =
        stepsPerJob < 2
            ? Math.max(0.004, first)
            : COLDEST
                * Math.pow(HOTTEST / COLDEST, random.nextDouble() * (first > COLDEST ? 1 : 0.5));
    Plan plan =
        new Dive(requireNonNull(board.prices), temperature, random)
            .run(stepsPerJob, context.budget().share(0.8));
    Plan filled = GreedyInsertion.complete(plan, context.budget());
    boolean improved = incumbent.offer(filled, "dive");
    stepsPerJob = Math.min(MAX_STEPS_PER_JOB, 1.5 * stepsPerJob);
    appetite = improved ? 1 : Math.max(0.1, appetite * 0.7);
    return improved;
  }
}
