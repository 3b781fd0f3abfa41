package dev.ontime.auto;

import dev.ontime.engine.instance.ChangeoverTimes;
import dev.ontime.engine.instance.Compaction;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.local.RuinAndRecreate;
import dev.ontime.engine.local.Tariff;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Among plans of the same value, looks for one with less changeover time, and then starts each job
 * as early as its order allows.
 */
public final class Tidying {
  private static final double MOST_SECONDS = 1.6;
  private static final double SECONDS_PER_PAIR = 1e-4;

  /**
   * In typical changeovers. A hotter start breaks up more batches, and needs longer to form them
   * again.
   */
  private static final double HOT = 0.5;

  private static final double COLD = 0.05;

  private Tidying() {}

  /** Returns the seconds that tidying a plan of so many jobs is worth. */
  public static double seconds(Instance instance, int running) {
    return instance.has(Feature.CHANGEOVERS)
        ? Math.min(MOST_SECONDS, SECONDS_PER_PAIR * running * running)
        : 0;
  }

  /** Returns a plan of the same jobs that is worth no less. */
  public static Plan of(Plan plan, SearchContext context) {
    Budget budget = context.budget().atMost(seconds(plan.instance, plan.running()));
    return Compaction.of(
        budget.isOver() || changeovers(plan).sum() == 0
            ? plan
            : batched(plan, context.within(budget)));
  }

  private static Plan batched(Plan plan, SearchContext context) {
    Instance instance = plan.instance;
    // Every job must stay, and none may pay more for being late.
    Projection kept =
        Projection.of(instance.without(Feature.LATE_COSTS))
            .jobs(plan.runningByStart())
            .weights(j -> 1, 1)
            .starts(o -> instance.first[o], o -> lastAtNoMoreCost(plan, o))
            .build();
    Plan start = kept.narrow(plan);
    double typical = changeovers(plan).filter(time -> time > 0).average().orElse(1);
    Tariff tariff = Tariff.ofChangeovers(start, typical);
    Plan[] found = new Plan[context.threads() + 1];
    Arrays.fill(found, plan);
    Threads.forEach(
        context.threads(),
        context.threads(),
        context.budget(),
        (budget, lane) ->
            found[lane + 1] =
                kept.widen(
                        new RuinAndRecreate(start, tariff, context.seed() + lane)
                            .cool(HOT / (1 + 2 * lane), COLD, Long.MAX_VALUE, budget.share(1)))
                    .on(instance));
    return Arrays.stream(found)
        .filter(each -> each.value() >= plan.value())
        .min(Comparator.comparingLong(each -> changeovers(each).sum()))
        .orElse(plan);
  }

  private static long lastAtNoMoreCost(Plan plan, int o) {
    Instance instance = plan.instance;
    int j = instance.job[o];
    return instance.lateCosts.slope(j) == 0
        ? instance.last[o]
        : Math.min(
            instance.last[o],
            Math.max(plan.done(j), instance.lateCosts.due(j)) - instance.untilDone(o));
  }

  private static LongStream changeovers(Plan plan) {
    ChangeoverTimes times = plan.instance.changeovers;
    int[][] sequences = plan.sequences();
    return IntStream.range(0, sequences.length)
        .boxed()
        .flatMapToLong(
            k ->
                IntStream.range(0, sequences[k].length)
                    .mapToLong(
                        i ->
                            i == 0
                                ? times.initial(plan.instance.poolOf[k], sequences[k][0])
                                : times.time(
                                    plan.instance.poolOf[k],
                                    sequences[k][i - 1],
                                    sequences[k][i])));
  }
}
