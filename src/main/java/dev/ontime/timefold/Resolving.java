package dev.ontime.timefold;

import dev.ontime.auto.stage.Blackboard;
import dev.ontime.auto.stage.Lineup;
import dev.ontime.auto.stage.SliceSolver;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.local.Heat;
import dev.ontime.engine.local.RuinAndRecreate;
import dev.ontime.engine.local.Tariff;
import dev.ontime.engine.local.WarpAnnealer;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The largest move: a slice of the plan is solved again by the engine, which knows only the
 * problem's own rules. A narrow slice of a few machines gets prices and a beam search. A stretch of
 * time on all machines is annealed through overloaded plans.
 */
final class Resolving {
  private static final double SHARE_OF_STRETCHES = 0.5;
  private static final int STRETCH_JOBS = 300;
  private static final double ANNEALING_SECONDS_PER_JOB = 1e-4;

  private static final double SHARE_FROM_FULL_HEAT = 0.3;

  private final Instance instance;
  private final Shortlisting shortlist;
  private final Blackboard board;
  private final SplittableRandom random;

  /** The work that stretches have taken beyond their share. */
  private double stretchDebt;

  Resolving(Shortlisting shortlist, SplittableRandom random) {
    this.shortlist = shortlist;
    this.random = random;
    instance = shortlist.instance;
    board = new Blackboard(new Incumbent(instance), shortlist.cost, null, null, Lineup.NONE);
  }

  /** Returns a plan that is worth no less. */
  Plan improve(Plan plan, Budget budget) {
    SearchContext context = new SearchContext(budget, 1, random.nextLong(), warning -> {});
    budget.spend(300L * instance.jobs());
    if (!instance.machinesAlone()) {
      return new RuinAndRecreate(plan, Tariff.of(plan, shortlist.prices()), random.nextLong())
          .cool(
              0.3,
              RuinAndRecreate.COLD,
              Long.MAX_VALUE,
              budget.atMost(ANNEALING_SECONDS_PER_JOB * instance.jobs()));
    }
    boolean stretch = stretchDebt < 0;
    double before = budget.elapsed();
    Plan solved =
        stretch
            ? annealStretch(plan, context)
            : SliceSolver.resolve(board, plan, plan.sequences(), random, budget);
    stretchDebt +=
        (1e-5 + budget.elapsed() - before)
            * (stretch ? 1 - SHARE_OF_STRETCHES : -SHARE_OF_STRETCHES);
    return solved;
  }

  private Plan annealStretch(Plan plan, SearchContext context) {
    long horizon = instance.horizon();
    double jobs = Math.max(STRETCH_JOBS, 15.0 * instance.machines());
    long length = (long) Math.min((double) horizon, jobs * shortlist.typical / instance.machines());
    long from = Math.max(0, Math.min(horizon - length, random.nextLong(horizon) - length / 2));
    int[] late = IntStream.range(0, instance.jobs()).filter(j -> !plan.runs(j)).toArray();
    int[][] sequences = plan.sequences();
    Slice slice =
        Slice.cut(plan, sequences, Sorting.range(instance.machines()), from, from + length, late);
    if (slice == null) {
      return plan;
    }
    Budget turn = context.budget().atMost(ANNEALING_SECONDS_PER_JOB * slice.current.option.length);
    Heat heat = random.nextDouble() < SHARE_FROM_FULL_HEAT ? Heat.FULL : Heat.mild(random);
    Plan annealed =
        WarpAnnealer.run(
            slice.current,
            slice.projection.select(shortlist.cost),
            heat,
            Long.MAX_VALUE,
            context.within(turn));
    return slice.mergedInto(plan, sequences, GreedyInsertion.fill(annealed, context.budget()));
  }
}
