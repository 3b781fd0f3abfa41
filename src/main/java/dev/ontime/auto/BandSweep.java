package dev.ontime.auto;

import static java.util.Objects.requireNonNull;

import dev.ontime.auto.stage.Bands;
import dev.ontime.auto.stage.Blackboard;
import dev.ontime.auto.stage.DiveStage;
import dev.ontime.auto.stage.Lineup;
import dev.ontime.auto.stage.PricingStage;
import dev.ontime.auto.stage.RecreationStage;
import dev.ontime.auto.stage.Stage;
import dev.ontime.auto.stage.StageKind;
import dev.ontime.auto.stage.Suitability;
import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Slice;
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
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Large-neighbourhood search (LNS) by time bands, for large instances. Each sweep cuts the horizon
 * at new places into bands of a few hundred jobs, and solves them side by side as instances of
 * their own. A band fits the cache and has a small network whatever the horizon, so time and memory
 * grow in line with the jobs.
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

  private static final double HURRIED_WARMTH = 0.7;

  private static final double PACKING_TEMPERATURE = 0.004;

  /** With less time than this for each job, the warp would not be squeezed out again. */
  private static final double LEAST_SECONDS_TO_WARP = 1e-4;

  /** What is left of a band's time fills the gaps that a build leaves. */
  private static final double BUILDING_SHARE = 0.97;

  /** Packing and warping need no network, and gain from room for long jobs and wide windows. */
  private static final int WIDE_BAND_FACTOR = 4;

  /**
   * One band in so many goes to the refiner. It gains about as much as the stages, and is slower to
   * start.
   */
  private static final int BANDS_PER_REFINEMENT = 6;

  private final Blackboard board;
  private final Instance instance;
  private final SearchContext context;
  private final double seconds;
  private final SplittableRandom random;
  private final AtomicInteger bands = new AtomicInteger();
  private int sweeps;

  BandSweep(Blackboard board, SearchContext context) {
    this.board = board;
    this.context = context;
    instance = board.instance;
    seconds = context.budget().remaining();
    random = new SplittableRandom(context.seed());
  }

  void run() {
    Budget budget = context.budget();
    if (!instance.machinesAlone()) {
      board.incumbent.tighten(
          requireNonNull(board.timeRents).boundByTools(context.within(budget.share(0.35))),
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
    if (board.allows(StageKind.PRICING)) {
      pricing.takeTurn(0, context.single(budget.share(0.8), context.seed()));
    }
    Threads.forEach(
        2,
        context.threads(),
        budget.share(0.5),
        (shared, task) -> {
          Stage stage = task == 0 ? dive : pricing;
          if (board.allows(task == 0 ? StageKind.DIVE : StageKind.PRICING)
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
    // One long negotiation gains more than a short one and any sweep after it.
    Budget budget =
        context.budget().remaining() < (instance.machinesAlone() ? 1.5 : 4) * wanted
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
  }

  private Plan solve(Slice slice, SearchContext band) {
    Incumbent incumbent = new Incumbent(slice.current.instance);
    incumbent.offer(GreedyInsertion.fill(slice.current, band.budget()), "greedy");
    Shifts shifts = board.shifts == null ? null : Shifts.of(incumbent.instance);
    TimeRents rates =
        instance.machinesAlone()
            ? null
            : new TimeRents(incumbent.instance, band.budget().share(0.1));
    Blackboard own =
        new Blackboard(
            incumbent, slice.projection.select(board.rents), rates, shifts, board.lineup);
    Plan built = build(own, band.within(band.budget().share(BUILDING_SHARE)));
    Lineup.Refiner refiner = board.lineup.refiner();
    if (built != null) {
      incumbent.offer(GreedyInsertion.fill(built, band.budget()), "bands");
    } else if (refiner != null
        && Suitability.refiner(instance, seconds)
        && bands.incrementAndGet() % BANDS_PER_REFINEMENT == 0) {
      refiner.refine(incumbent, own.rents, band);
    } else if (band.budget().remaining() < LEAST_SECONDS_TO_DIVE * own.instance.jobs()
        && own.allows(StageKind.RECREATION)) {
      RecreationStage.anneal(own, HURRIED_WARMTH, () -> 1, band);
    } else {
      // A bound on a band is of no use to the whole.
      new Portfolio(
              own,
              band.within(band.budget().until(incumbent::isSettled)),
              kind -> !kind.isProver(),
              false)
          .run();
    }
    return incumbent.plan();
  }

  /**
   * Returns a band's plan by one run of the search that suits it best, or null if none stands out.
   */
  private @Nullable Plan build(Blackboard own, SearchContext band) {
    Plan start = own.incumbent.plan();
    long goal = own.incumbent.bound();
    if (own.shifts != null) {
      return Repacking.run(own.shifts, start, own.rents, PACKING_TEMPERATURE, goal, band);
    }
    if (warps()) {
      Heat heat = sweeps == 0 ? Heat.FULL : Heat.mild(new SplittableRandom(band.seed()));
      return WarpAnnealer.run(start, own.rents, heat, goal, band);
    }
    Negotiation negotiation =
        sweeps == 0 && own.allows(StageKind.NEGOTIATION)
            ? Negotiation.of(own.instance, band.budget())
            : null;
    return negotiation == null
        ? null
        : negotiation.build(requireNonNull(own.timeRents), goal, band);
  }

  /** Where prices cannot guide a dive, annealing through overloaded plans does most. */
  private boolean warps() {
    return board.rentsLead
        && board.allows(StageKind.WARPING)
        && seconds > LEAST_SECONDS_TO_WARP * instance.jobs();
  }
}
