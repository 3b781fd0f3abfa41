package dev.ontime.engine.auto;

import dev.ontime.engine.Budget;
import dev.ontime.engine.Context;
import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Instance;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Shape;
import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.exact.AlphaWindows;
import dev.ontime.engine.exact.LawlerMoore;
import dev.ontime.engine.flow.IntervalFlow;
import dev.ontime.engine.heuristic.EqualDurations;
import dev.ontime.engine.search.BeamSearch;
import dev.ontime.engine.search.GreedyInsertion;
import dev.ontime.engine.search.ListScheduling;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Solves one connected instance: a quick opening, and then improvement for as long as there is
 * time.
 */
final class Pipeline {
  /** Above this many jobs, improving bands of time one by one beats working on the whole. */
  private static final int MAX_JOBS_WHOLE = 3000;

  /** Greedy insertion shifts a machine's whole sequence for each job. */
  private static final int MAX_JOBS_INSERTION = 30_000;

  private static final int MAX_JOBS_ALPHA = 1000;
  private static final int MAX_JOBS_ENUMERATED = 12;
  private static final int MAX_ARCS_ENUMERATED = 3000;
  private static final int ENUMERATION_WIDTH = 16;

  /** Jobs at the margin flip with a small error in the rents, so a few markups are tried. */
  private static final double[] MARKUPS = {1, 1.04, 0.98, 1.12};

  private final Incumbent incumbent;
  private final Instance instance;
  private final Set<Tactic> tactics;
  private double[] cost = new double[0];

  Pipeline(Incumbent incumbent, Set<Tactic> tactics) {
    this.tactics = tactics;
    this.incumbent = incumbent;
    instance = incumbent.instance;
  }

  /** Solves a polynomial case outright, and otherwise finds a first plan and a first bound. */
  void open(Context context) {
    Budget budget = context.budget();
    if (instance.jobs() <= MAX_JOBS_INSERTION) {
      incumbent.offer(GreedyInsertion.fill(incumbent.plan(), budget), "greedy");
      if (incumbent.value() > 0 && !incumbent.isSettled()) {
        incumbent.offer(GreedyInsertion.fill(new Plan(instance), budget), "greedy");
      }
    } else if (!IntervalFlow.suits(instance) || budget.remaining() < 2e-6 * instance.jobs()) {
      incumbent.offer(ListScheduling.anyJob(instance), "greedy");
    }
    if (incumbent.isSettled()) {
      return;
    }
    if (instance.jobs() <= MAX_JOBS_ENUMERATED && enumerate(budget)) {
      return;
    }
    Plan optimal = solveSpecialCase(budget.share(0.8));
    if (optimal != null) {
      incumbent.offerOptimal(optimal, "special case");
    } else if (budget.isOver()) {
      incumbent.offer(ListScheduling.anyJob(instance), "greedy");
    } else {
      priceTime(budget);
    }
  }

  /**
   * With no prices the beam is plain dynamic programming, which beats pricing on a handful of jobs.
   * Returns whether it settled them.
   */
  private boolean enumerate(Budget budget) {
    if (StartNetwork.cellFor(instance, MAX_ARCS_ENUMERATED) > 1) {
      return false;
    }
    LongestPaths unpriced =
        new LongestPaths(new StartNetwork(instance, 1), new double[instance.jobs()]);
    BeamSearch.Outcome outcome =
        new BeamSearch(unpriced, incumbent.target()).run(ENUMERATION_WIDTH, budget);
    if (outcome.plan() != null) {
      incumbent.offer(outcome.plan(), "beam");
    }
    incumbent.tighten(outcome.bound(), "beam");
    return incumbent.isSettled();
  }

  private @Nullable Plan solveSpecialCase(Budget budget) {
    if (!Shape.isPlain(instance)) {
      return null;
    }
    if (IntervalFlow.suits(instance)) {
      return IntervalFlow.solve(instance, 0, budget);
    }
    if (Shape.equalWeights(instance)
        && Shape.equalDurations(instance)
        && Shape.agreeable(instance)) {
      return EqualDurations.pop(instance);
    }
    if (LawlerMoore.suits(instance)) {
      return LawlerMoore.solve(instance);
    }
    boolean alpha =
        instance.machines() == 1
            && instance.jobs() <= MAX_JOBS_ALPHA
            && Shape.equalWeights(instance)
            && Shape.equalSlack(instance);
    Plan plan = alpha ? new AlphaWindows(instance).solve(budget) : null;
    return budget.isOver() ? null : plan;
  }

  private void priceTime(Budget budget) {
    TimePrices prices = new TimePrices(instance, budget.share(0.25));
    cost = prices.costs();
    incumbent.tighten(prices.bound(cost), "time prices");
    for (double markup : MARKUPS) {
      incumbent.offer(ListScheduling.build(instance, cost, markup), "greedy");
      if (!budget.spend(200L * instance.options()) || budget.progress() > 0.3) {
        break;
      }
    }
  }

  /** Improves the plan and the bound until they meet or the budget ends. */
  void improve(Context context) {
    Context bounded = context.within(context.budget().until(incumbent::isSettled));
    if (bounded.budget().isOver()) {
      return;
    }
    if (cost.length == 0) {
      priceTime(bounded.budget());
    }
    Workbench bench = new Workbench(incumbent, cost, tactics);
    if (instance.jobs() <= MAX_JOBS_WHOLE) {
      new Portfolio(bench, bounded, true).run();
    } else {
      new BandSweep(bench, bounded).run();
    }
  }
}
