package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;

/** The price bounds on their own, without a search for plans. */
public final class LagrangianBound {
  private static final double FINENESS = 5;

  private static final int STEPS = 200;
  private static final long FAMILY_STATES = 2_000_000;

  private LagrangianBound() {}

  /**
   * Returns the bound from the rent of machine time alone, which takes a few passes over the
   * options.
   */
  public static long quick(Instance instance, Budget budget) {
    TimeRents rates = new TimeRents(instance, budget);
    return rates.bound();
  }

  /**
   * Returns the better of that bound and, if the instance has a usable network, the bound from job
   * prices. Resources are priced on a finer grid as well, and changeovers as padding and as paths
   * by their families of job.
   */
  public static long thorough(Instance instance, Budget budget) {
    if (instance.has(Feature.LATE_COSTS)) {
      TimeRents rates = new TimeRents(instance, budget.share(0.2));
      TimeRents finer = new TimeRents(rates, FINENESS, STEPS, budget.share(0.4));
      return Math.min(
          Math.min(rates.bound(), finer.bound()),
          new TimeRents(finer, FINENESS * FINENESS, STEPS, budget).bound());
    }
    if (instance.has(Feature.PRECEDENCE)) {
      TimeRents rates = new TimeRents(instance, budget.share(0.2));
      long finer = new TimeRents(rates, FINENESS, STEPS, budget.share(0.5)).bound();
      return Math.min(
          Math.min(rates.bound(), finer), thorough(instance.without(Feature.PRECEDENCE), budget));
    }
    if (instance.has(Feature.CHANGEOVERS)) {
      return Math.min(
          withChangeovers(instance, budget.share(0.8)),
          thorough(instance.without(Feature.CHANGEOVERS), budget));
    }
    TimeRents rates = new TimeRents(instance, budget.share(0.3));
    if (instance.has(Feature.RESOURCES)) {
      TimeRents tools = rates.withTools(FINENESS, budget.share(0.4));
      TimeRents finer =
          tools == null ? new TimeRents(rates, FINENESS, STEPS, budget.share(0.4)) : tools;
      return Math.min(
          Math.min(rates.bound(), finer.bound()),
          thorough(instance.without(Feature.RESOURCES), budget));
    }
    double[] rents = rates.rents();
    StartNetwork network = budget.isOver() ? null : StartNetwork.of(instance);
    if (network == null) {
      return rates.bound();
    }
    Pricing pricing = new Pricing(network, TimeRents.gains(instance, rents));
    pricing.cool(0.04, 0.0001, 120, budget, bound -> {});
    return Math.min(rates.bound(), pricing.best().bound());
  }

  private static long withChangeovers(Instance instance, Budget budget) {
    TimeRents rates = new TimeRents(instance, budget.share(0.2));
    FamilyPricing paths =
        FamilyPricing.of(instance, TimeRents.gains(instance, rates.rents()), FAMILY_STATES, budget);
    if (paths == null) {
      return rates.bound();
    }
    paths.approach(instance.requiredValue(), budget.share(0.8), bound -> {});
    paths.refine(budget, bound -> {});
    return Math.min(rates.bound(), paths.bound());
  }
}
