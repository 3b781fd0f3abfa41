package dev.ontime.auto;

import dev.ontime.auto.stage.Blackboard;
import dev.ontime.auto.stage.Lineup;
import dev.ontime.auto.stage.RecreationStage;
import dev.ontime.auto.stage.StageKind;
import dev.ontime.auto.stage.Suitability;
import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.construct.ListScheduling;
import dev.ontime.engine.exact.Enumeration;
import dev.ontime.engine.exact.SubsetProgram;
import dev.ontime.engine.flow.IntervalFlow;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.pack.ShiftFilling;
import dev.ontime.engine.pack.Shifts;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Solves one connected instance, whatever its rules: a quick opening, and then improvement for as
 * long as there is time.
 */
final class Pipeline {
  /** Jobs at the margin flip with a small error in the rents, so a few markups are tried. */
  private static final double[] MARKUPS = {1, 1.04, 0.98, 1.12};

  // The most of a thread's time that goes on bounds, beside annealing or before it.
  private static final double PROVING = 0.85;
  private static final double PROVING_ALONE = 0.3;

  private final Incumbent incumbent;
  private final Instance instance;
  private final Lineup lineup;
  private final double shareOfWhole;
  private double[] rents = new double[0];
  private @Nullable TimeRents timeRents;
  private @Nullable Shifts shifts;

  Pipeline(Incumbent incumbent, Lineup lineup, double shareOfWhole) {
    this.lineup = lineup;
    this.incumbent = incumbent;
    this.shareOfWhole = shareOfWhole;
    instance = incumbent.instance;
  }

  /**
   * Finds a first plan and a first bound, unless it already has. What the budget has no room for is
   * done in overtime, since a plan that ignores weights can be very poor.
   */
  void open(SearchContext context) {
    if (!isOpen() && !context.budget().isOver()) {
      openWithin(context.budget());
    }
    if (isOpen()) {
      return;
    }
    if (!Suitability.overtime(instance)) {
      incumbent.offer(
          incumbent.value() > 0 ? incumbent.plan() : ListScheduling.anyJob(instance), "greedy");
      return;
    }
    Budget overtime = Budget.overtime(shareOfWhole);
    openWithin(overtime);
    if (!isOpen()) {
      priceTime(overtime);
    }
    if (!incumbent.isSettled() && Suitability.planBeforeRents(instance)) {
      incumbent.offer(ListScheduling.anyJob(instance), "greedy");
    }
  }

  private boolean isOpen() {
    return incumbent.isSettled() || rents.length > 0;
  }

  private void openWithin(Budget budget) {
    boolean started = incumbent.value() > 0;
    if (Suitability.insertion(instance, started)) {
      incumbent.offer(GreedyInsertion.fill(incumbent.plan(), budget), "greedy");
      // What a start holds may be in the way of more.
      if (started && !incumbent.isSettled() && Suitability.insertion(instance, false)) {
        incumbent.offer(GreedyInsertion.fill(new Plan(instance), budget), "greedy");
      }
    } else if (Suitability.planBeforeRents(instance) && !IntervalFlow.suits(instance)) {
      incumbent.offer(ListScheduling.anyJob(instance), "greedy");
    }
    if (incumbent.isSettled()) {
      return;
    }
    solveOutright(budget);
    if (!incumbent.isSettled() && !budget.isOver()) {
      priceTime(budget);
    }
  }

  /** Settles the instance if it is tiny, or of a shape that a quick algorithm solves. */
  private void solveOutright(Budget budget) {
    if (!instance.machinesAlone()) {
      Enumeration.solve(incumbent, budget.share(0.5).atMost(Suitability.enumeration(instance)));
    } else if (Suitability.subsetsAtOnce(instance)
        && lineup.has(StageKind.SUBSETS)
        && SubsetProgram.seconds(instance) < budget.remaining()) {
      SubsetProgram.solve(incumbent, budget);
    } else {
      Plan optimal = SpecialCase.solveIfAny(instance, budget.share(0.8));
      if (optimal != null) {
        incumbent.offerOptimal(optimal, "special case");
      }
    }
  }

  private void priceTime(Budget budget) {
    shifts =
        lineup.has(StageKind.PACKING) && StageKind.PACKING.takes(instance)
            ? Shifts.of(instance)
            : null;
    // Jobs that can move from shift to shift level the prices, so the first guess is already good.
    TimeRents rates =
        new TimeRents(
            instance, budget.share(shifts != null ? 0.08 : instance.machinesAlone() ? 0.25 : 0.06));
    timeRents = rates;
    rents = rates.rents();
    incumbent.tighten(rates.bound(), "time rents");
    if (shifts != null) {
      incumbent.offer(ShiftFilling.build(shifts, incumbent.plan(), rents, budget), "packing");
      if (!Suitability.asAWhole(instance)) {
        return;
      }
    }
    if (budget.isOver() && incumbent.value() > 0 && !Suitability.overtime(instance)) {
      return;
    }
    for (double markup : MARKUPS) {
      incumbent.offer(ListScheduling.build(instance, rents, markup), "greedy");
      if (!budget.spend(200L * instance.options())
          || budget.progress() > 0.3
          || !instance.machinesAlone()) {
        break;
      }
    }
  }

  /** Improves the plan and the bound until they meet or the budget ends. */
  void improve(SearchContext context) {
    SearchContext bounded = context.within(context.budget().until(incumbent::isSettled));
    if (bounded.budget().isOver()) {
      return;
    }

    Blackboard board = new Blackboard(incumbent, rents, timeRents, shifts, lineup);
    board.solver = (other, share) -> Auto.solve(other, share, lineup);
    if (board.settledBySubsets) {
      // The other provers are usually quicker, so they first get as long as the subsets would take.
      Budget headStart = bounded.budget().share(0.2).atMost(SubsetProgram.seconds(instance));
      new Portfolio(
              board,
              bounded.within(headStart),
              kind -> kind != StageKind.SUBSETS && kind != StageKind.CPSAT,
              true)
          .run();
    }
    if (Suitability.annealedInBands(board)) {
      annealBesideProvers(board, bounded);
    } else if (Suitability.asAWhole(instance)) {
      new Portfolio(board, bounded, kind -> true, true).run();
    } else {
      new BandSweep(board, bounded).run();
    }
  }

  /**
   * One thread proves bounds for as long as that pays, and then joins the one run of annealing that
   * has all the others.
   */
  private static void annealBesideProvers(Blackboard board, SearchContext context) {
    AtomicInteger lanes = new AtomicInteger(Math.max(1, context.threads() - 1));
    Threads.forEach(
        2,
        context.threads(),
        context.budget(),
        (budget, task) -> {
          if (task == 0) {
            Budget share = budget.share(context.threads() > 1 ? PROVING : PROVING_ALONE);
            new Portfolio(board, context.single(share, context.seed()), StageKind::isProver, true)
                .runWhileWanted();
            lanes.set(context.threads());
          } else {
            new Portfolio(
                    board,
                    context.single(budget, context.seed()),
                    StageKind.DISPATCHING::equals,
                    true)
                .runWhileWanted();
            RecreationStage.anneal(board, 1, lanes::get, context.within(budget.share(1)));
          }
        });
  }
}
