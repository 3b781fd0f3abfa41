package dev.ontime.auto.stage;

import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.local.Annealer;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.SplittableRandom;

/**
 * Anneals from the best plan by ejection chains. It needs no network, so it is the stage that
 * always applies.
 */
final class AnnealingStage implements Stage {
  private final Blackboard board;
  private volatile double appetite = 0.5;

  AnnealingStage(Blackboard board) {
    this.board = board;
  }

  @Override
  public double appetite() {
    // It is the quickest to find room for missing jobs.
    return board.incumbent.isFeasible() ? appetite : 6;
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Incumbent incumbent = board.incumbent;
    double hot = 0.015 * Math.pow(8, new SplittableRandom(context.seed()).nextDouble());
    SearchContext turn = context.within(context.budget().atMost(seconds));
    Plan plan = Annealer.run(incumbent.plan(), board.cost, hot, incumbent.bound(), turn);
    boolean improved = incumbent.offer(plan, "annealing");
    appetite = improved ? 0.5 : Math.max(0.1, appetite * 0.7);
    return improved;
  }
}
