package dev.ontime.timefold;

import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.local.Heat;
import dev.ontime.engine.local.RuinAndRecreate;
import dev.ontime.engine.local.Tariff;
import dev.ontime.engine.local.WarpAnnealer;
import dev.ontime.engine.order.Modes;
import dev.ontime.engine.order.PartialOrder;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The largest move: the engine anneals the plan, knowing only the problem's own rules. Where
 * machines are all that jobs share, it takes a stretch of time through overloaded plans.
 */
final class Resolving {
  // A longer run gains more, and loses more if the score objects.
  private static final int STRETCH_JOBS = 300;
  private static final double SECONDS_PER_JOB = 1e-4;
  private static final double SHARE_FROM_FULL_HEAT = 0.3;
  private static final double TIED_HEAT = 0.3;

  private final Instance instance;
  private final Shortlisting shortlist;
  private final Modes modes;
  private final SplittableRandom random;

  Resolving(Shortlisting shortlist, SplittableRandom random) {
    this.shortlist = shortlist;
    this.random = random;
    instance = shortlist.instance;
    modes = new Modes(instance);
  }

  /**
   * Returns the changes that lead to a plan that is worth no less. Jobs are shifted no further than
   * they must be, since every shift may break a rule that the engine does not know.
   */
  List<Placement> improve(Mirror mirror, Budget budget) {
    budget.spend(300L * instance.jobs());
    Plan plan = mirror.toPlan();
    Plan solved =
        instance.machinesAlone()
            ? annealStretch(plan, budget)
            : new RuinAndRecreate(plan, Tariff.of(plan, shortlist.timeRents()), random.nextLong())
                .cool(
                    TIED_HEAT,
                    RuinAndRecreate.COLD,
                    Long.MAX_VALUE,
                    budget.atMost(SECONDS_PER_JOB * instance.jobs()));
    Plan timed =
        new PartialOrder(modes, solved.onMachinesLike(mirror.timetable.machineOf))
            .toPlan((j, soonest, latest) -> plan.runs(j) ? plan.start[j] : soonest);
    return Arrays.stream(instance.fittingJobs())
        .mapToObj(
            j ->
                timed.runs(j)
                    ? mirror.placement(j, timed.machineOf(j), timed.start[j])
                    : Placement.late(mirror.entity(j)))
        .filter(each -> !each.equals(mirror.agreed(each.job())))
        .toList();
  }

  private Plan annealStretch(Plan plan, Budget budget) {
    long horizon = instance.horizon();
    double jobs = Math.max(STRETCH_JOBS, 15.0 * instance.machines());
    long length = (long) Math.min((double) horizon, jobs * shortlist.typical / instance.machines());
    long from = Math.max(0, Math.min(horizon - length, random.nextLong(horizon) - length / 2));
    int[] late = IntStream.range(0, instance.jobs()).filter(j -> !plan.runs(j)).toArray();
    int[][] sequences = plan.sequences();
    Slice slice = Slice.cut(plan, sequences, from, from + length, late);
    if (slice == null) {
      return plan;
    }
    SearchContext turn =
        new SearchContext(
            budget.atMost(SECONDS_PER_JOB * slice.current.option.length),
            1,
            random.nextLong(),
            warning -> {});
    Heat heat = random.nextDouble() < SHARE_FROM_FULL_HEAT ? Heat.FULL : Heat.mild(random);
    Plan annealed =
        WarpAnnealer.run(
            slice.current, slice.projection.select(shortlist.rents), heat, Long.MAX_VALUE, turn);
    return slice.mergedInto(plan, sequences, GreedyInsertion.fill(annealed, budget));
  }
}
