package dev.ontime.auto;

import static java.util.Objects.requireNonNull;

import dev.ontime.auto.stage.Bands;
import dev.ontime.auto.stage.Blackboard;
import dev.ontime.auto.stage.DiveStage;
import dev.ontime.auto.stage.Lineup;
import dev.ontime.auto.stage.PricingStage;
import dev.ontime.auto.stage.Stage;
import dev.ontime.auto.stage.StageKind;
import dev.ontime.auto.stage.Suitability;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.local.Annealer;
import dev.ontime.engine.local.Heat;
import dev.ontime.engine.local.Negotiation;
import dev.ontime.engine.local.WarpAnnealer;
import dev.ontime.engine.pack.Repacking;
import dev.ontime.engine.pack.Shifts;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.SplittableRandom;

/**
 * Improves a large instance band by band. Each sweep cuts the horizon at new places into bands of a
 * few hundred jobs, and solves them side by side as instances of their own. A band fits the cache
 * and has a small network whatever the horizon, so time and memory grow in line with the jobs.
 */
final class BandSweep {
  private static final int MIN_BAND_JOBS = 400;
  private static final int BAND_JOBS_PER_MACHINE = 25;

  /** A band gains most in about this much time for each job that it runs. */
  private static final double SECONDS_PER_JOB = 4e-4;

  /**
   * With less time than this for each job, pricing and a dive would not finish, and annealing does
   * more.
   */
  private static final double LEAST_SECONDS_TO_DIVE = 1.5e-4;

  private static final double HURRIED_TEMPERATURE = 0.015;

  private static final double PACKING_TEMPERATURE = 0.004;

  /** With less time than this for each job, the warp would not be squeezed out again. */
  private static final double LEAST_SECONDS_TO_WARP = 1e-4;

  /** What is left of a band's time fills the gaps that unloading leaves. */
  private static final double WARPING_SHARE = 0.97;

  /** Packing and warping need no network, and gain from room for long jobs and wide windows. */
  private static final int WIDE_BAND_FACTOR = 4;

  private final Blackboard board;
  private final Instance instance;
  private final SearchContext context;
  private final SplittableRandom random;
  private final BandRivals rivals = new BandRivals();
  private int sweeps;

  BandSweep(Blackboard board, SearchContext context) {
    this.board = board;
    this.context = context;
    instance = board.instance;
    random = new SplittableRandom(context.seed());
  }

  void run() {
    Budget budget = context.budget();
    if (!instance.machinesAlone()) {
      new Portfolio(
              board,
              context.single(budget.share(0.13), context.seed()),
              kind -> kind == StageKind.REFINING,
              true)
          .runWhileWanted();
      board.incumbent.tighten(
          requireNonNull(board.timePrices).boundByTools(context.within(budget.share(0.25))),
          "tool paths");
    } else if (board.shifts == null) {
      priceAndDive(budget);
    }
    for (; budget.spend(500L * instance.jobs()); sweeps++) {
      sweep(Math.pow(1.5, sweeps));
    }
  }

  private void priceAndDive(Budget budget) {
    Stage pricing = new PricingStage(board, 1);
    Stage dive = new DiveStage(board);
    // Prices of the whole give the bound, and one dive through the whole has no band edges to lose
    // by.
    if (board.lineup.has(StageKind.PRICING)) {
      pricing.takeTurn(0, context.single(budget.share(0.8), context.seed()));
    }
    Threads.forEach(
        2,
        context.threads(),
        budget.share(0.5),
        (shared, task) -> {
          Stage stage = task == 0 ? dive : pricing;
          if (board.lineup.has(task == 0 ? StageKind.DIVE : StageKind.PRICING)
              && stage.appetite() > 0
              && shared.remaining() > 5e-5 * instance.jobs()) {
            stage.takeTurn(0, context.single(shared, context.seed()));
          }
        });
  }

  private void sweep(double patience) {
    Plan before = board.incumbent.plan();
    int size =
        Math.max(MIN_BAND_JOBS, BAND_JOBS_PER_MACHINE * instance.machines())
            * (board.shifts != null || warps() || !instance.machinesAlone() ? WIDE_BAND_FACTOR : 1);
    double wanted =
        patience * SECONDS_PER_JOB * Math.max(MIN_BAND_JOBS, before.running()) / context.threads();
    Budget budget =
        context.budget().remaining() < 1.5 * wanted
            ? context.budget()
            : context.budget().atMost(wanted);
    Plan after =
        new Bands(before, size, context.threads(), random)
            .solve(
                this::solve,
                board.meanDuration,
                new SearchContext(budget, context.threads(), random.nextLong(), context.warnings()),
                value -> board.incumbent.preview(value, Long.MAX_VALUE, "bands"));
    board.incumbent.offer(after, "bands");
    rivals.endSweep();
  }

  private Plan solve(Slice slice, SearchContext band) {
    Incumbent incumbent = new Incumbent(slice.current.instance);
    incumbent.offer(GreedyInsertion.fill(slice.current, band.budget()), "greedy");
    Shifts shifts = board.shifts == null ? null : Shifts.of(incumbent.instance);
    TimePrices prices =
        instance.machinesAlone()
            ? null
            : new TimePrices(incumbent.instance, band.budget().share(0.1));
    Blackboard own =
        new Blackboard(
            incumbent, slice.projection.select(board.cost), prices, shifts, board.lineup);
    Negotiation negotiation =
        sweeps == 0
                && board.lineup.has(StageKind.NEGOTIATION)
                && StageKind.NEGOTIATION.takes(own.instance)
            ? Negotiation.of(own.instance, band.budget())
            : null;
    if (negotiation != null && prices != null) {
      Plan built =
          negotiation.build(
              prices, incumbent.bound(), band.within(band.budget().share(WARPING_SHARE)));
      incumbent.offer(GreedyInsertion.fill(built, band.budget()), "negotiation");
      return incumbent.plan();
    }
    if (shifts != null) {
      return Repacking.run(
          shifts, incumbent.plan(), own.cost, PACKING_TEMPERATURE, incumbent.bound(), band);
    }
    if (warps()) {
      Heat heat = sweeps == 0 ? Heat.FULL : Heat.mild(new SplittableRandom(band.seed()));
      Plan plan =
          WarpAnnealer.run(
              incumbent.plan(),
              own.cost,
              heat,
              incumbent.bound(),
              band.within(band.budget().share(WARPING_SHARE)));
      incumbent.offer(GreedyInsertion.fill(plan, band.budget()), "warping");
      return incumbent.plan();
    }
    Lineup.Refiner refiner = board.lineup.refiner();
    Budget budget = band.budget().share(1);
    long before = incumbent.value();
    boolean refined =
        refiner != null
            && Suitability.refiner(
                instance, context.budget().elapsed() + context.budget().remaining())
            && rivals.refinerIsNext();
    if (refiner != null && refined) {
      refiner.refine(incumbent, own.cost, band);
    } else {
      runStages(own, band);
    }
    rivals.record(refined, incumbent.value() - before, budget.elapsed());
    return incumbent.plan();
  }

  private void runStages(Blackboard own, SearchContext band) {
    Incumbent incumbent = own.incumbent;
    boolean hurried = band.budget().remaining() < LEAST_SECONDS_TO_DIVE * own.instance.jobs();

    if (hurried && instance.machinesAlone() && board.lineup.has(StageKind.ANNEALING)) {
      incumbent.offer(
          Annealer.run(incumbent.plan(), own.cost, HURRIED_TEMPERATURE, incumbent.bound(), band),
          "annealing");
      return;
    }
    // A bound on a band is of no use to the whole.
    new Portfolio(
            own,
            band.within(band.budget().until(incumbent::isSettled)),
            kind -> !kind.isProver(),
            false)
        .run();
  }

  /** Where prices cannot guide a dive, annealing through overloaded plans does most. */
  private boolean warps() {
    return board.timePricesLead
        && board.lineup.has(StageKind.WARPING)
        && context.budget().elapsed() + context.budget().remaining()
            > LEAST_SECONDS_TO_WARP * instance.jobs();
  }
}
