package dev.ontime.auto.stage;

import dev.ontime.engine.bound.SetupPricing;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.exact.Labelling;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Prices the days of an instance with changeovers. A small one is then priced colder, and labelled.
 */
final class SetupPricingStage extends Stage {
  private static final String NAME = "pricing";

  private final double share;
  private @Nullable SetupPricing pricing;

  SetupPricingStage(Blackboard board, int threads) {
super(board);
    share = Suitability.setupPricingShare(incumbent.plan(), threads);
    appetite = Suitability.setupPricing(instance) ? 2 : 0;
  }


  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Budget budget = context.budget().share(share);
    LongConsumer bounds = bound -> incumbent.tighten(bound, NAME);

    appetite = 0;
    if (pricing != null) {
      pricing.refine(budget, bounds);
      if (!budget.isOver()) {
        Labelling.solve(incumbent, pricing.completions(), context.budget().share(0.75));
      }
      return false;
    }
    pricing =
        SetupPricing.of(
            instance,
            TimePrices.gains(instance, board.cost),
            Suitability.setupStates(budget.remaining()),
            budget);
    if (pricing != null) {
      pricing.approach(incumbent.value(), budget, bounds);
      if (Suitability.labelling(instance)) {
        appetite = 2;
      } else {
        // Its states can be most of the memory.
        pricing = null;
      }
    }
    return false;
  }
}
