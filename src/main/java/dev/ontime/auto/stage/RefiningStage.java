package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** Finds time prices again on finer grids, where the network is too large or too coarse to help. */
final class RefiningStage implements Stage {
  private static final double FIRST_FINENESS = 10;
  private static final double LAST_FINENESS = 30;

  private final Blackboard board;
  private @Nullable TimePrices prices;
  private double fineness;
  private volatile boolean paying;

  RefiningStage(Blackboard board) {
    this.board = board;
    prices = board.timePrices;
    paying = prices != null && board.shifts == null && !InstanceTraits.allRequired(board.instance);
  }

  @Override
  public double appetite() {
    return paying && board.timePricesLead ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Incumbent incumbent = board.incumbent;
    fineness = fineness == 0 ? FIRST_FINENESS : LAST_FINENESS;
    TimePrices finer =
        new TimePrices(requireNonNull(prices), fineness, context.budget().share(0.25));
    double[] cost = finer.costs();
    long bound = finer.bound();
    long gained = incumbent.bound() - bound;
    if (gained > 0) {
      board.cost = cost;
      incumbent.tighten(bound, "time prices");
    }
    prices = finer;
    paying = fineness < LAST_FINENESS && gained > 0.2 * (bound - incumbent.value());
    return false;
  }
}
