package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.pack.Repacking;
import dev.ontime.engine.pack.ShiftFilling;
import dev.ontime.engine.pack.Shifts;
import dev.ontime.engine.pack.SurrogateBound;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Packs shifts. The first turn finds the {@link SurrogateBound}. Later ones pack the best plan
 * again, or try to pack exactly the jobs that reach that bound.
 */
final class PackingStage extends Stage {
  private static final String NAME = "packing";
  private static final double SECONDS_PER_JOB = 5e-4;

  // First temperatures: a range for the best plan, and one for fitting given jobs.
  private static final double COOLEST = 0.002;
  private static final double HOTTEST = 0.03;
  private static final double FITTING = 0.005;

  private final AtomicInteger turns = new AtomicInteger();
  private volatile @Nullable SurrogateBound surrogate;

  PackingStage(Blackboard board) {
    super(board);
    shareable = true;
    appetite = board.shifts == null ? 0 : 6;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Shifts shifts = requireNonNull(board.shifts);
    Budget budget = context.budget();
    int turn = turns.getAndIncrement();
    if (turn == 0) {
      SurrogateBound found = SurrogateBound.of(instance, budget);
      if (found != null) {
        incumbent.tighten(found.bound, NAME);
      }
      surrogate = found;
      return false;
    }
    SearchContext timed =
        context.within(budget.atMost(Math.max(seconds, SECONDS_PER_JOB * instance.jobs())));
    SurrogateBound chosen = surrogate;
    if (turn % 2 == 0 && chosen != null && chosen.bound <= incumbent.bound()) {
      return incumbent.offer(GreedyInsertion.complete(packAll(chosen.jobs, timed), budget), NAME);
    }
    double hot =
        COOLEST * Math.pow(HOTTEST / COOLEST, new SplittableRandom(context.seed()).nextDouble());
    return incumbent.offer(
        Repacking.run(shifts, incumbent.plan(), board.rents, hot, incumbent.bound(), timed), NAME);
  }

  /** Packs as much of these jobs' time as it can. Their weights would only mislead. */
  private Plan packAll(BitSet jobs, SearchContext context) {
    long bonus = jobs.stream().mapToLong(instance::shortest).sum() + 1;
    Projection only =
        Projection.of(instance)
            .options(o -> jobs.get(instance.job[o]))
            .weights(
                j -> jobs.get(j) ? instance.shortest(j) + (instance.required(j) ? bonus : 0) : 0,
                bonus)
            .build();
    Shifts shifts = Shifts.of(only.instance);
    if (shifts == null) {
      return new Plan(instance);
    }
    double[] rents = Arrays.stream(only.instance.duration).asDoubleStream().toArray();
    Plan start = ShiftFilling.build(shifts, new Plan(only.instance), rents, context.budget());
    return only.widen(
        Repacking.run(shifts, start, rents, FITTING, only.instance.fittingWeight(), context));
  }
}
