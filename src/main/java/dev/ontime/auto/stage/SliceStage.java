package dev.ontime.auto.stage;

import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.construct.Dive;
import dev.ontime.engine.exact.BeamSearch;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
  private static final int JOBS_PER_MACHINE = 14;
  private static final int PRICING_ROUNDS = 8;

  /** Late jobs worth less than this share of their rent are not offered. */
  private static final double LEAST_PROMISE = 0.6;

  private final Blackboard board;
  private final Instance instance;
  private final double jobLength;
  private final long horizon;

  SliceStage(Blackboard board) {
    this.board = board;
    instance = board.instance;
    jobLength = (double) instance.typicalDuration();
    horizon = instance.horizon();
  }

  @Override
  public double appetite() {
    return Suitability.slices(instance) && board.incumbent.value() > 0 ? 2 : 0;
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
    long length =
        (long)
            Math.min(
                (double) horizon,
                jobLength
                    * JOBS_PER_MACHINE
                    * (0.5 + random.nextDouble())
                    * Math.max(1, 3.0 / count));
    long from = Math.max(0, Math.min(horizon - length, random.nextLong(horizon) - length / 2));
    int[][] sequences = start.shuffledSequences(random);
    Plan plan = new Timetable(start, sequences).toPlan(from + length / 2);
    int[] late =
        lateJobs(plan, from, from + length, random, (int) (length / jobLength * 2 * count) + 8);
    Slice slice =
        Slice.cut(
            plan,
            sequences,
            relatedMachines(sequences, late, count, random),
            from,
            from + length,
            late);
    Plan solved = slice == null ? null : solve(slice, many, random, budget);
    return slice != null && solved != null && slice.mergeInto(plan, solved) ? plan : start;
  }

  private @Nullable Plan solve(
      Slice slice, boolean byDive, SplittableRandom random, Budget budget) {
    StartNetwork network = StartNetwork.of(slice.current.instance);
    if (network == null) {
      return null;
    }
    Pricing pricing =
        new Pricing(network, TimePrices.gains(network.instance, slice.costs(board.cost)));
    pricing.cool(0.05, 0.004, PRICING_ROUNDS, budget, bound -> {});
    if (pricing.best().bound() <= slice.current.value()) {
      return null;
    }
    if (byDive || !BeamSearch.suits(network)) {
      return new Dive(pricing.best(), 0.003 * Math.pow(5, random.nextDouble()), random)
          .run(2, budget.share(1));
    }
    return new BeamSearch(pricing.best(), slice.current.value())
        .run(32 << random.nextInt(4), budget)
        .plan();
  }

  /** Returns the most promising late jobs whose windows meet the period, with some noise. */
  private int[] lateJobs(Plan plan, long from, long to, SplittableRandom random, int limit) {
    int[] late =
        IntStream.range(0, instance.jobs())
            .filter(
                j ->
                    !plan.runs(j)
                        && instance.opens(j) < to
                        && instance.closes(j) > from
                        && promise(j) > LEAST_PROMISE)
            .toArray();
    return Arrays.copyOf(
        Sorting.byDescending(late, j -> promise(j) * (1 + 0.3 * random.nextDouble())),
        Math.min(limit, late.length));
  }

  /** Returns the job's weight over its cheapest rent. */
  private double promise(int j) {
    double[] cost = board.cost;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      cheapest = Math.min(cheapest, cost[o]);
    }
    return instance.weight[j] / (cheapest + 1e-9);
  }

  /**
   * Starts from a machine that could take a late job, and adds machines that could take a job of
   * one already chosen.
   */
  private int[] relatedMachines(int[][] sequences, int[] late, int count, SplittableRandom random) {
    int[] chosen = new int[count];
    BitSet taken = new BitSet();
    for (int size = 0, attempt = 0; size < count; attempt++) {
      int[] jobs = size == 0 ? late : sequences[chosen[random.nextInt(size)]];
      int k = random.nextInt(instance.machines());
      if (jobs.length > 0 && attempt < 8 * count) {
        int j = jobs[(int) (jobs.length * Math.pow(random.nextDouble(), size == 0 ? 3 : 1))];
        int[] pool =
            instance
                .machinesOf[
                instance
                    .pool[random.nextInt(instance.optionsFrom[j], instance.optionsFrom[j + 1])]];
        k = pool[random.nextInt(pool.length)];
      }
      if (!taken.get(k)) {
        chosen[size++] = k;
      }
      taken.set(k);
    }
    return chosen;
  }
}
