package dev.ontime.auto;

import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.construct.ListScheduling;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.MergedPools;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Solves an instance through its {@link MergedPools}, so that a pin or a late start on each machine
 * costs no more time than none. What the way back loses is mended on the real machines.
 */
final class Merging {
  private static final String NAME = "merged pools";

  /** The share of the time that the merged instance gets, unless the way back is exact. */
  private static final double MOST = 0.85;

  private static final double MAX_RESERVE_SECONDS = 2.5;

  /** Its share if the way back loses so much that it is good only for its bound. */
  private static final double BOUND_ONLY = 0.2;

  private static final double HEAVY_LOSS = 0.02;

  /** Mending reaches so many typical jobs beyond the losses. */
  private static final int MENDING_REACH = 4;

  private static final double MENDING_SECONDS_PER_JOB = 0.01;

  private final Incumbent whole;
  private final MergedPools pools;
  private final BiConsumer<Incumbent, SearchContext> solver;

  /** Prepares to solve with a method that does not merge pools itself. */
  Merging(Incumbent whole, MergedPools pools, BiConsumer<Incumbent, SearchContext> solver) {
    this.whole = whole;
    this.pools = pools;
    this.solver = solver;
  }

  /** Improves the incumbent, and may leave time for the instance as it is. */
  void solve(SearchContext context) {
    boolean exact = pools.isExact();
    long added = pools.addedValue();
    Incumbent merged =
        new Incumbent(
            pools.instance,
            (value, bound, stage) ->
                whole.preview(exact ? value - added : 0, bound - added, stage));
    merged.offer(pools.merge(whole.plan()), "start");
    merged.tighten(whole.bound() + added, "start");
    solver.accept(merged, exact ? context : context.within(turn(context.budget())));
    Plan split = pools.split(merged.plan());
    whole.tighten(merged.bound() - added, NAME);
    if (split.value() == merged.value() - added) {
      whole.offer(split, NAME);
    } else {
      whole.offer(mend(split, merged.plan(), context), NAME);
    }
  }

  /** Returns the merged instance's time, judged by what a quick plan loses on the way back. */
  private Budget turn(Budget budget) {
    Plan quick = GreedyInsertion.forcePinned(ListScheduling.anyJob(pools.instance));
    Plan split = GreedyInsertion.forcePinned(pools.split(quick));
    long before = IntStream.range(0, split.option.length).filter(quick::runs).count();
    long after = IntStream.range(0, split.option.length).filter(split::runs).count();
    return before - after > HEAVY_LOSS * before
        ? budget.share(BOUND_ONLY)
        : budget.atMost(
            Math.max(MOST * budget.remaining(), budget.remaining() - MAX_RESERVE_SECONDS));
  }

  /**
   * Solves the stretch of time again in which jobs were lost, if that is short and a slice can hold
   * it.
   */
  private Plan mend(Plan split, Plan merged, SearchContext context) {
    Instance instance = whole.instance;
    Plan plan = GreedyInsertion.complete(split, context.budget());
    int[] moved =
        IntStream.range(0, instance.jobs())
            .filter(j -> merged.runs(j) && !(split.runs(j) && plan.runs(j)))
            .toArray();
    long reach = MENDING_REACH * InstanceTraits.medianDuration(instance);
    long from = Arrays.stream(moved).mapToLong(j -> merged.start[j]).min().orElse(0);
    long to = Arrays.stream(moved).mapToLong(merged::end).max().orElse(0);
    if (to - from >= instance.horizon() / 2) {
      return plan;
    }
    int[][] sequences = plan.sequences();
    Slice slice =
        Slice.cut(
            plan,
            sequences,
            Math.max(0, from - reach),
            Math.min(instance.horizon(), to + reach),
            IntStream.range(0, instance.jobs()).filter(j -> !plan.runs(j)).toArray());
    if (slice != null) {
      Incumbent part = new Incumbent(slice.current.instance);
      part.offer(slice.current, "start");
      solver.accept(
          part,
          context.within(context.budget().atMost(MENDING_SECONDS_PER_JOB * part.instance.jobs())));
      return slice.mergedInto(plan, sequences, part.plan());
    }
    return plan;
  }
}
