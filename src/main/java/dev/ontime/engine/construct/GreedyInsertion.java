package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Adds late jobs to a plan wherever they fit, in falling order of weight over duration. */
public final class GreedyInsertion {
  /** A plan that lacks more required jobs than this is beyond such a repair. */
  private static final int MAX_FORCED = 2000;

  /** With resources, forcing one job takes a few passes over all. */
  private static final int MAX_FORCING_WORK = 200_000;

  private static final int IDLE_PASSES = 30;

  /** A first plan must not be cut short, and takes about as long as reading the jobs did. */
  private static final double FIRST_PLAN_OVERTIMES = 10;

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
    long most = instance.resources.any() ? MAX_FORCING_WORK / instance.jobs() : MAX_FORCED;
    if (missing.length == 0 || missing.length > most) {
      return plan;
    }
    return force(plan, missing);
  }

  /**
   * Returns the plan with these late jobs pushed in where they eject least. With changeovers, the
   * others are fitted around them afresh.
   */
  public static Plan force(Plan plan, int... jobs) {
    if (plan.instance.setups.any()) {
      return SetupInsertion.fill(
          SetupInsertion.fill(new Plan(plan.instance), jobs, Budget.unlimited()),
          IntStream.range(0, plan.option.length).filter(plan::runs).toArray(),
          Budget.unlimited());
    }
    if (plan.instance.resources.any()) {
      return ResourceInsertion.force(plan, jobs);
    }
    Timetable timetable = new Timetable(plan, plan.sequences());
    for (int j : jobs) {
      timetable.force(j, Long.MAX_VALUE);
    }
    return timetable.toPlan();
  }

  /**
   * Returns the plan with late jobs put in wherever they weigh as much as those in their way, in
   * passes for as long as that gains. It is the quickest way to fit new jobs into an old plan.
   */
  public static Plan update(Plan plan, Budget budget) {
    if (!plan.instance.machinesAlone()) {
      return fill(plan, budget);
    }
    SplittableRandom random = new SplittableRandom(0);
    Plan best = plan;
    for (int idle = 0; idle < IDLE_PASSES && budget.spend(200L * plan.option.length); idle++) {
      // Equal exchanges, and dealing the jobs to equal machines afresh, open new places.
      Timetable timetable = new Timetable(best, best.shuffledSequences(random));
      for (int j : lateJobs(best)) {
        if (!budget.spend(10 * timetable.force(j, plan.instance.weight[j] + 1))) {
          break;
        }
      }
      idle = timetable.value() > best.value() ? -1 : idle;
      best = timetable.toPlan(random.nextLong(plan.instance.horizon() + 1));
    }
    return best;
  }

  /** Returns the plan with its missing required jobs pushed in, and its gaps filled. */
  public static Plan complete(Plan plan, Budget budget) {
    return fill(forceRequired(plan), budget);
  }

  /** Returns a first plan: this one filled, even if the time is already up. */
  public static Plan fillInOvertime(Plan plan) {
    return fill(plan, Budget.overtime(FIRST_PLAN_OVERTIMES));
  }

  /** Returns the plan with every job added that fits, unless the budget ends first. */
  public static Plan fill(Plan plan, Budget budget) {
    Instance instance = plan.instance;
    if (instance.setups.any()) {
      return SetupInsertion.fill(plan, lateJobs(plan), budget);
    }
    if (instance.resources.any()) {
      return ResourceInsertion.fill(plan, lateJobs(plan), budget);
    }
    Timetable timetable = new Timetable(plan, plan.sequences());
    for (int j : lateJobs(plan)) {
      if (budget.isOver()) {
        break;
      }
      budget.spend(40L * instance.machines() + 3 * timetable.insert(j));
    }
    return timetable.toPlan();
  }

  /** Required jobs come first, and the ones with least freedom first of all. */
  private static int[] lateJobs(Plan plan) {
    Instance instance = plan.instance;
    int[] late =
        IntStream.range(0, instance.jobs())
            .filter(j -> instance.fits(j) && !plan.runs(j))
            .toArray();
    return Sorting.by(
        Sorting.byDescending(late, j -> (double) instance.weight[j] / instance.shortest(j)),
        j ->
            instance.required(j)
                ? instance.closes(j) - instance.opens(j) - instance.shortest(j)
                : Long.MAX_VALUE);
  }
}
