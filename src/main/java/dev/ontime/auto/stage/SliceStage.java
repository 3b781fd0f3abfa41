package dev.ontime.auto.stage;

import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.construct.Dive;
import dev.ontime.engine.exact.BeamSearch;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Restriction;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.local.Rents;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Large-neighbourhood search: cuts a few related machines and a stretch of time out of the best
 * plan, prices that slice afresh, and solves it again. Equal results are kept too, so the plan
 * keeps moving.
 */
final class SliceStage implements Stage {
  private static final int BEAM_MACHINES = 5;
  private static final int DIVE_MACHINES = 48;
  private static final double SHARE_OF_DIVES = 0.35;

  private static final int PRICING_ROUNDS = 8;
  private static final long MAX_ARCS = 400_000;

  /** How far an option's rent may exceed its job's best, as a share of a typical job's rent. */
  private static final double MARGIN = 0.4;

  private final Blackboard board;
  private final Instance instance;

  private volatile double appetite = 2;

  SliceStage(Blackboard board) {
    this.board = board;
    instance = board.instance;
  }

  @Override
  public double appetite() {
    return Suitability.slices(instance) && board.incumbent.value() > 0
        ? appetite / (board.shifts == null ? 1 : 4)
        : 0;
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    SplittableRandom random = new SplittableRandom(context.seed());
    Budget turn = context.budget().atMost(seconds);
    Plan plan = board.incumbent.plan();
    boolean improved = false;
    while (turn.spend(150L * instance.jobs())) {
      if (board.incumbent.value() > plan.value()) {
        plan = board.incumbent.plan();
      }
      plan = resolveOneSlice(plan, random, context.budget());
      improved |= board.incumbent.offer(plan, "slices");
    }
    appetite = improved ? 2 : Math.max(board.timePricesLead ? 0.2 : 1, 0.5 * appetite);
    return improved;
  }

  private Plan resolveOneSlice(Plan start, SplittableRandom random, Budget budget) {
    boolean many = instance.machines() > 2 * BEAM_MACHINES && random.nextDouble() < SHARE_OF_DIVES;
    int count =
        Math.min(
            instance.machines(),
            many
                ? random.nextInt(2 * BEAM_MACHINES, DIVE_MACHINES)
                : random.nextInt(2, BEAM_MACHINES + 1));
    SliceChoice choice = new SliceChoice(board, start, count, random);
    Slice slice = choice.cut(board.meanDuration);
    Plan plan = choice.plan;
    Plan solved = slice == null ? null : solve(slice, many, random, budget);
    return slice != null && solved != null && slice.mergeInto(plan, solved) ? plan : start;
  }

  private @Nullable Plan solve(
      Slice slice, boolean byDive, SplittableRandom random, Budget budget) {
    double[] cost = slice.costs(board.cost);
    Restriction promising = Rents.promising(slice.current, cost, MARGIN);
    StartNetwork network = StartNetwork.of(promising.instance, MAX_ARCS);
    if (network == null) {
      return null;
    }
    Pricing pricing =
        new Pricing(network, TimePrices.gains(network.instance, promising.select(cost)));
    pricing.cool(0.05, 0.004, PRICING_ROUNDS, budget, bound -> {});
    if (pricing.bound() <= slice.current.value()) {

      return null;
    }
    Plan plan =
        byDive || !BeamSearch.suits(network)
            ? new Dive(pricing.best(), 0.003 * Math.pow(5, random.nextDouble()), random)
                .run(2, budget.share(1))
            : new BeamSearch(pricing.best(), slice.current.value())
                .run(32 << random.nextInt(4), budget)
                .plan();

    return plan == null ? null : promising.widen(plan);
  }
}
