package dev.ontime.auto;

import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.pareto.Criteria;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weighted-sum method, for a quick outline of a front that is too hard to prove: {@code auto}
 * on several blends of the two agents' values.
 */
public final class WeightedSums {
  /** B's share of each blend, in sixty-fourths, with the ends first. */
  private static final int[] BLENDS = {0, 64, 32, 16, 48, 24, 40, 8, 56};

  private static final double RESOLUTION = 1e6;

  private WeightedSums() {}

  /**
   * Returns one plan for each blend that the budget allows, without those that lack a required job.
   */
  public static List<Plan> outline(Instance instance, Criteria criteria, SearchContext context) {
    int[] jobs = Sorting.range(instance.jobs());
    double perA =
        RESOLUTION / Math.max(1, Arrays.stream(jobs).mapToLong(criteria.forA()).max().orElse(1));
    double perB =
        RESOLUTION / Math.max(1, Arrays.stream(jobs).mapToLong(criteria.forB()).max().orElse(1));
    long required = Arrays.stream(jobs).filter(instance::required).count();
    long bonus =
        Math.min((long) ((RESOLUTION + 1) * (jobs.length + 1)), (1L << 60) / (required + 1));
    List<Plan> plans = new ArrayList<>();
    for (int i = 0; i < BLENDS.length && (i == 0 || !context.budget().isOver()); i++) {
      double share = BLENDS[i] / 64.0;
      Projection blend =
          Projection.of(instance)
              .weights(
                  j ->
                      (instance.required(j) ? bonus : 0)
                          + (long)
                              Math.ceil(
                                  (1 - share) * perA * criteria.forA().applyAsLong(j)
                                      + share * perB * criteria.forB().applyAsLong(j)),
                  bonus)
              .build();
      Incumbent incumbent = new Incumbent(blend.instance);
      Auto.solve(incumbent, context.within(context.budget().share(1.0 / (BLENDS.length - i))));
      Plan plan = blend.widen(incumbent.plan());
      if (plan.value() >= instance.requiredValue()) {
        plans.add(GreedyInsertion.fill(plan, context.budget()));
      }
    }
    return plans;
  }
}
