package dev.ontime.auto.stage;

import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.construct.Dive;
import dev.ontime.engine.exact.BeamSearch;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.local.Rents;
import dev.ontime.engine.run.Budget;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a few related machines and a stretch of time out of a plan, prices that slice afresh, and
 * solves it again.
 */
public final class SliceSolver {
  private static final int BEAM_MACHINES = 5;
  private static final int DIVE_MACHINES = 48;
  private static final double SHARE_OF_DIVES = 0.35;
  private static final int PRICING_ROUNDS = 8;
  private static final long MAX_ARCS = 400_000;

  /** How far an option's rent may exceed its job's best, as a share of a typical job's rent. */
  private static final double MARGIN = 0.4;

  private SliceSolver() {}

  /**
   * Returns a plan that is no worse, given each machine's jobs in time order. It is the start
   * itself if the slice failed.
   */
  public static Plan resolve(
      Blackboard board, Plan start, int[][] sequences, SplittableRandom random, Budget budget) {
    int machines = board.instance.machines();
    boolean many = machines > 2 * BEAM_MACHINES && random.nextDouble() < SHARE_OF_DIVES;
    int count =
        Math.min(
            machines,
            many
                ? random.nextInt(2 * BEAM_MACHINES, DIVE_MACHINES)
                : random.nextInt(2, BEAM_MACHINES + 1));
    SliceChoice choice = new SliceChoice(board, start, sequences, count, random);
    Slice slice = choice.cut(board.meanDuration);
    Plan plan = choice.plan;
    Plan solved =
        slice == null
            ? null
            : solve(slice, slice.projection.select(board.cost), many, random, budget);
    Plan merged =
        slice == null || solved == null ? plan : slice.mergedInto(plan, sequences, solved);
    return merged == plan ? start : merged;
  }

  private static @Nullable Plan solve(
      Slice slice, double[] cost, boolean byDive, SplittableRandom random, Budget budget) {
    Projection promising = Rents.promising(slice.current, cost, MARGIN);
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
