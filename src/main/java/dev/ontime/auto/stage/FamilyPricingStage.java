package dev.ontime.auto.stage;

import dev.ontime.engine.bound.FamilyPricing;
import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.exact.Labelling;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Prices the paths of an instance with changeovers. A small one is then priced colder, and
 * labelled.
 */
final class FamilyPricingStage extends Stage {
  private static final String NAME = "pricing";

  private final double share;
  private @Nullable FamilyPricing pricing;

  FamilyPricingStage(Blackboard board, int threads) {
    super(board);
    share = Suitability.familyPricingShare(incumbent.plan(), threads);
    appetite = Suitability.familyPricing(instance) ? 2 : 0;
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
        FamilyPricing.of(
            instance,
            TimeRents.gains(instance, board.rents),
            Suitability.familyStates(budget.remaining()),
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
