package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Adds late jobs to a plan wherever they fit, in falling order of weight over duration. */
public final class GreedyInsertion {
  /** A plan that lacks more required jobs than this is beyond such a repair. */
  private static final int MAX_FORCED = 2000;

  private GreedyInsertion() {}

  /**
   * Returns the plan with each missing required job pushed in, at the cost of whatever is in its
   * way.
   */
  public static Plan forceRequired(Plan plan) {
    return force(plan, j -> plan.instance.required(j) && plan.instance.fits(j));
  }

  /** The same for the pinned jobs alone. */
  public static Plan forcePinned(Plan plan) {
    return force(plan, plan.instance::isPinned);
  }

  private static Plan force(Plan plan, IntPredicate wanted) {
    Instance instance = plan.instance;
    int[] missing =
        IntStream.range(0, instance.jobs()).filter(j -> wanted.test(j) && !plan.runs(j)).toArray();
    if (missing.length == 0 || missing.length > MAX_FORCED) {
      return plan;
    }
    Timetable timetable = new Timetable(plan, plan.sequences());
    for (int j : missing) {
      timetable.force(j);
    }
    return timetable.toPlan();
  }

  /** Returns the plan with every job added that fits, unless the budget ends first. */
  public static Plan fill(Plan plan, Budget budget) {
    Instance instance = plan.instance;
    Timetable timetable = new Timetable(plan, plan.sequences());
    int[] late =
        IntStream.range(0, instance.jobs())
            .filter(j -> instance.fits(j) && !plan.runs(j))
            .toArray();
    int[] order =
        Sorting.byDescending(late, j -> (double) instance.weight[j] / instance.shortest(j));
    // Required jobs come first, and the ones with least freedom first of all.
    for (int j :
        Sorting.by(
            order,
            job ->
                instance.required(job)
                    ? instance.closes(job) - instance.opens(job) - instance.shortest(job)
                    : Long.MAX_VALUE)) {
      if (budget.isOver()) {
        break;
      }
      budget.spend(40L * instance.machines() + 3 * timetable.insert(j));
    }
    return timetable.toPlan();
  }
}
