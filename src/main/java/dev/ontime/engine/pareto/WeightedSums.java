package dev.ontime.engine.pareto;

import dev.ontime.engine.Context;
import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Instance;
import dev.ontime.engine.Part;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Sorting;
import dev.ontime.engine.auto.Auto;
import dev.ontime.engine.search.GreedyInsertion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A quick outline of a front that is too hard to prove: {@code auto} on several blends of the two
 * agents' values.
 */
public final class WeightedSums {
  /** B's share of each blend, in sixty-fourths, with the ends first. */
  private static final int[] BLENDS = {0, 64, 32, 16, 48, 24, 40, 8, 56};

  private static final double RESOLUTION = 1e6;

  private WeightedSums() {}

  /**
   * Returns one plan for each blend that the budget allows, without those that lack a required job.
   */
  public static List<Plan> outline(Instance instance, Criteria criteria, Context context) {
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
      Part blend =
          new Part(
              instance,
              jobs,
              j ->
                  (instance.required(j) ? bonus : 0)
                      + (long)
                          Math.ceil(
                              (1 - share) * perA * criteria.forA().applyAsLong(j)
                                  + share * perB * criteria.forB().applyAsLong(j)),
              bonus);
      Incumbent incumbent = new Incumbent(blend.instance);
      Auto.solve(incumbent, context.within(context.budget().share(1.0 / (BLENDS.length - i))));
      Plan plan = new Plan(instance);
      blend.addTo(plan, incumbent.plan());
      if (plan.value() >= instance.requiredValue()) {
        plans.add(GreedyInsertion.fill(plan, context.budget()));
      }
    }
    return plans;
  }
}
