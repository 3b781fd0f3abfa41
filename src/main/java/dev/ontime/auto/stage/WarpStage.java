package dev.ontime.auto.stage;

import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.local.Heat;
import dev.ontime.engine.local.WarpAnnealer;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.SplittableRandom;

/**
 * Anneals through overloaded plans. A run from full heat forgets its start and is the better the
 * longer it lasts, so such runs grow for as long as they keep up with the other stages. Otherwise
 * the best plan is warmed only a little.
 */
final class WarpStage extends Stage {
  private static final double FIRST_SECONDS_PER_JOB = 2e-4;
  private static final double GROWTH = 3;

  /** A run keeps up if it ends no more than this share of the gap below the best plan. */
  private static final double KEEPING_UP = 0.3;

  private double fullSeconds;
  private volatile long lastFullValue = Long.MAX_VALUE;

  WarpStage(Blackboard board) {
    super(board);
    appetite = 2;
    shareable = true;

    fullSeconds = FIRST_SECONDS_PER_JOB * instance.jobs();
  }

  @Override
  public double appetite() {
    // Packing is better at shifts, and annealing at finding room for required jobs.
    return board.shifts != null || !incumbent.isFeasible() ? appetite / 8 : appetite;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Budget budget = context.budget();
    SplittableRandom random = new SplittableRandom(context.seed());
    double length = keepsUp() ? nextFullRun(budget) : 0;
    boolean full = length > 0;
    Heat heat = full ? Heat.FULL : Heat.mild(random);
    Plan plan =
        WarpAnnealer.run(
            GreedyInsertion.forceRequired(incumbent.plan()),
            board.rents,
            heat,
            incumbent.bound(),
            context.within(budget.atMost(full ? length : seconds)));
    Plan filled = GreedyInsertion.fill(plan, budget);
    boolean improved = incumbent.offer(filled, "warping");
    if (full) {
      lastFullValue = filled.value();
    }
    appetite = improved || (full && keepsUp()) ? 2 : Math.max(0.1, 0.5 * appetite);
    return improved;
  }

  private boolean keepsUp() {
    long best = incumbent.value();
    return lastFullValue >= best || best - lastFullValue <= KEEPING_UP * (incumbent.bound() - best);
  }

  /** Returns how long the next full run lasts, or 0 if there is no time for a longer one. */
  private synchronized double nextFullRun(Budget budget) {
    double room = 0.9 * budget.remaining();
    if (room < fullSeconds / 2) {
      return 0;
    }
    // The run after this one would be cut short, so this one takes its time.
    double length = room < 2.5 * fullSeconds ? room : fullSeconds;
    fullSeconds = Math.min(GROWTH * fullSeconds, Math.max(fullSeconds, room));
    return length;
  }
}
