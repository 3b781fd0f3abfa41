package dev.ontime.auto;

import dev.ontime.auto.stage.Lineup;
import dev.ontime.auto.stage.Suitability;
import dev.ontime.engine.bound.LagrangianBound;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.construct.ListScheduling;
import dev.ontime.engine.exact.ActiveSchedules;
import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** The pipeline for jobs that share resources as well as machines. */
final class ResourcePipeline implements Pipeline {
  private static final String RELAXED = "without resources";

  private final Incumbent incumbent;
  private final Instance instance;
  private final Lineup lineup;
  private final double shareOfWhole;
  private @Nullable TimePrices prices;
  private boolean relaxed;

  ResourcePipeline(Incumbent incumbent, Lineup lineup, double shareOfWhole) {
    this.incumbent = incumbent;
    this.lineup = lineup;
    this.shareOfWhole = shareOfWhole;
    instance = incumbent.instance;
  }

  @Override
  public void open(SearchContext context) {
    if (prices != null || incumbent.isSettled()) {
      return;
    }
    offerFilled(incumbent.plan());
    Budget budget = context.budget().isOver() ? Budget.overtime(shareOfWhole) : context.budget();
    ActiveSchedules.solve(incumbent, budget.share(0.5).atMost(Suitability.enumeration(instance)));
    if (!incumbent.isSettled()) {
      prices = new TimePrices(instance, budget.share(0.15));
      incumbent.tighten(prices.bound(), "time prices");
      offerFilled(ListScheduling.build(instance, prices.costs(), 1));
    }
  }

  private void offerFilled(Plan plan) {
    incumbent.offer(GreedyInsertion.fillInOvertime(plan), "greedy");
  }

  @Override
  public void improve(SearchContext context) {
    SearchContext bounded = context.within(context.budget().until(incumbent::isSettled));
    if (prices == null || bounded.budget().isOver()) {
      return;
    }
    if (!relaxed && Suitability.timeToRelax(bounded.budget().remaining())) {
      relaxed = true;
      solveRelaxed(prices.bound(), bounded);
    }
    Portfolio.ofAll(incumbent, prices.costs(), prices, lineup, bounded).run();
  }

  /**
   * Takes the bound of the instance without resources, and what the resources allow of its plan.
   */
  private void solveRelaxed(long pricedBound, SearchContext context) {
    Budget budget = context.budget();
    Incumbent free = new Incumbent(instance.with(Resources.NONE));
    free.tighten(LagrangianBound.quick(free.instance, budget.share(0.05)), RELAXED);
    Plan quick = ListScheduling.anyJob(free.instance);
    double plain = Math.max(1.0, (double) (pricedBound - instance.requiredValue()));
    double share =
        Suitability.withoutResources(
            (free.bound() - pricedBound) / plain,
            (quick.value() - Allocation.validPart(quick.on(instance)).value()) / plain);
    if (share > 0) {
      free.offer(incumbent.plan().on(free.instance), RELAXED);
      Auto.solve(free, context.within(budget.share(share)), lineup);
      Plan allowed = Allocation.validPart(free.plan().on(instance));
      incumbent.offer(GreedyInsertion.fill(allowed, budget), RELAXED);
    }
    incumbent.tighten(free.bound(), RELAXED);
  }
}
