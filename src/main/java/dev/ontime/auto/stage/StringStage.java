package dev.ontime.auto.stage;

import dev.ontime.engine.local.StringRemoval;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.SplittableRandom;

/** Anneals by string removal. Runs grow, up to a length beyond which several do better than one. */
final class StringStage implements Stage {
  private static final double FIRST_SECONDS_PER_JOB = 3e-4;
  private static final double MOST_SECONDS_PER_JOB = 8e-3;

  /** One long run beats several that add up to it, so the short ones are only for an early plan. */
  private static final double GROWTH = 5;

  private static final double LEAST_HEAT = 0.35;
  private static final double HEAT_PER_SECOND = 150;

  private final Blackboard board;
  private final double appetite;
  private double next;

  StringStage(Blackboard board) {
    this.board = board;
    // Breeding starts afresh, so beside it this still serves a warm start.
    appetite = Suitability.breeding(board.incumbent.plan()) ? 0.5 : 4;
    next = FIRST_SECONDS_PER_JOB * board.instance.jobs();
  }

  @Override
  public double appetite() {
    return appetite;
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Incumbent incumbent = board.incumbent;
    Budget turn = context.budget().atMost(nextLength(context.budget()));
    // A run may be the hotter the more time it has for each job.
    double hottest =
        Math.min(1, LEAST_HEAT + HEAT_PER_SECOND * turn.remaining() / board.instance.jobs());
    double hot = hottest * new SplittableRandom(context.seed()).nextDouble(0.7, 1);
    return incumbent.offer(
        StringRemoval.run(incumbent.plan(), hot, incumbent.bound(), context.within(turn)),
        "string removal");
  }

  private synchronized double nextLength(Budget budget) {
    // The run after this one would be cut short, so this one takes its time.
    double length = budget.remaining() < 1.8 * next ? budget.remaining() : next;
    next = Math.min(MOST_SECONDS_PER_JOB * board.instance.jobs(), GROWTH * next);
    return length;
  }
}
