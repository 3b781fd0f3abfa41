package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.local.Negotiation;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/**
 * Builds plans by negotiation. A build forgets the best plan and is the better the longer it lasts,
 * so builds grow for as long as they keep up.
 */
final class NegotiationStage extends Stage {
  private static final double FIRST_ROUNDS = 60;
  private static final double GROWTH = 2.5;

  /** On a small instance, more builds do better than longer ones. */
  private static final double MOST_ROUNDS = 3000;

  /** A build keeps up if it ends no more than this share of the gap below the best plan. */
  private static final double KEEPING_UP = 0.3;

  private @Nullable Negotiation negotiation;
  private double rounds = FIRST_ROUNDS;

  NegotiationStage(Blackboard board) {
    super(board);
    appetite = 4;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Budget budget = context.budget();
    if (!shareable) {
      negotiation = Negotiation.of(instance, budget);
      shareable = true;
    }
    double length = negotiation == null ? 0 : nextLength(negotiation.secondsPerRound(), budget);
    if (negotiation == null || length == 0) {
      appetite = 0;
      return false;
    }
    Plan built =
        negotiation.build(
            requireNonNull(board.timeRents),
            incumbent.bound(),
            context.within(budget.atMost(length)));
    Plan plan = GreedyInsertion.fill(built, budget);
    boolean improved = incumbent.offer(plan, "negotiation");
    boolean keepsUp =
        incumbent.value() - plan.value() <= KEEPING_UP * (incumbent.bound() - incumbent.value());
    appetite = keepsUp ? 4 : Math.max(0.3, 0.5 * appetite);
    return improved;
  }

  /** Returns how long the next build lasts, or 0 if there is no time for one. */
  private synchronized double nextLength(double secondsPerRound, Budget budget) {
    double wanted = rounds * secondsPerRound;
    double room = 0.9 * budget.remaining();
    if (room < wanted / 2 / GROWTH) {
      return 0;
    }
    // The build after this one would be cut short, so this one takes its time.
    if (room < 2 * wanted) {
      return room;
    }
    rounds = Math.min(MOST_ROUNDS, GROWTH * rounds);
    return wanted;
  }
}
