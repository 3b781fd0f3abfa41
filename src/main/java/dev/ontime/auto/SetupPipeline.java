package dev.ontime.auto;

import dev.ontime.auto.stage.Lineup;
import dev.ontime.auto.stage.Suitability;
import dev.ontime.engine.bound.Padding;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.exact.EverySequence;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import org.jspecify.annotations.Nullable;

/** The pipeline for instances with changeovers, with or without resources. */
final class SetupPipeline implements Pipeline {

  private final Incumbent incumbent;
  private final Lineup lineup;
  private @Nullable TimePrices prices;

  /** Each option's rent, with what it must pay for changeovers. */
  private double[] costs = {};

  SetupPipeline(Incumbent incumbent, Lineup lineup) {
    this.incumbent = incumbent;
    this.lineup = lineup;
  }

  @Override
  public void open(SearchContext context) {
    Instance instance = incumbent.instance;
    incumbent.offer(GreedyInsertion.fillInOvertime(incumbent.plan()), "greedy");
    Budget budget = context.budget().isOver() ? Budget.overtime(1) : context.budget();
    if (!incumbent.isSettled() && Suitability.everySequence(instance)) {
      EverySequence.solve(incumbent, budget.share(0.5).atMost(Suitability.enumeration(instance)));
    }
    if (!incumbent.isSettled()) {
      prices = new TimePrices(instance, budget.share(0.05));
      costs = prices.costs();
      incumbent.tighten(prices.bound(), "time prices");
      Instance padded = Padding.of(instance, budget.share(0.3));
      if (padded != null) {
        TimePrices dearer = new TimePrices(padded, budget.share(0.05));
        costs = dearer.costs();
        incumbent.tighten(dearer.bound(), "padding");
      }
    }
  }

  @Override
  public void improve(SearchContext context) {
    if (prices != null) {
      Portfolio.ofAll(
              incumbent,
              costs,
              prices,
              lineup,
              context.within(context.budget().until(incumbent::isSettled)))
          .run();
    }
  }
}
