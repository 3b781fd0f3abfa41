package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;

/** The price bounds on their own, without a search for plans. */
public final class LagrangianBound {
  private static final double FINENESS = 5;

  private static final int STEPS = 200;
  private static final long SETUP_STATES = 2_000_000;

  private LagrangianBound() {}

  /**
   * Returns the bound from the rent of machine time alone, which takes a few passes over the
   * options.
   */
  public static long quick(Instance instance, Budget budget) {
    TimePrices prices = new TimePrices(instance, budget);
    return prices.bound();
  }

  /**
   * Returns the better of that bound and, if the instance has a usable network, the bound from job
   * prices. Resources are priced on a finer grid as well, and changeovers as padding and as days by
   * their kinds of job.
   */
  public static long thorough(Instance instance, Budget budget) {
    if (instance.has(Feature.CHANGEOVERS)) {
      return Math.min(
          withSetups(instance, budget.share(0.8)),
          thorough(instance.without(Feature.CHANGEOVERS), budget));
    }
    TimePrices prices = new TimePrices(instance, budget.share(0.3));
    if (instance.has(Feature.RESOURCES)) {
      TimePrices tools = prices.withTools(FINENESS, budget.share(0.4));
      TimePrices finer =
          tools == null ? new TimePrices(prices, FINENESS, STEPS, budget.share(0.4)) : tools;
      return Math.min(
          Math.min(prices.bound(), finer.bound()),
          thorough(instance.without(Feature.RESOURCES), budget));
    }
    double[] costs = prices.costs();
    StartNetwork network = budget.isOver() ? null : StartNetwork.of(instance);
    if (network == null) {
      return prices.bound();
    }
    Pricing pricing = new Pricing(network, TimePrices.gains(instance, costs));
    pricing.cool(0.04, 0.0001, 120, budget, bound -> {});
    return Math.min(prices.bound(), pricing.best().bound());
  }

  private static long withSetups(Instance instance, Budget budget) {
    TimePrices prices = new TimePrices(instance, budget.share(0.2));
    SetupPricing days =
        SetupPricing.of(instance, TimePrices.gains(instance, prices.costs()), SETUP_STATES, budget);
    if (days == null) {
      return prices.bound();
    }
    days.approach(instance.requiredValue(), budget.share(0.8), bound -> {});
    days.refine(budget, bound -> {});
    return Math.min(prices.bound(), days.bound());
  }
}
