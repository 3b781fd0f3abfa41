package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.local.RuinAndRecreate;
import dev.ontime.engine.local.Tariff;
import dev.ontime.engine.order.Insertion;
import dev.ontime.engine.order.PartialOrder;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Greedy insertion: adds late jobs to a plan wherever they fit, in falling order of weight over
 * duration.
 */
public final class GreedyInsertion {
  /** A plan that lacks more required jobs than this is beyond such a repair. */
  private static final int MAX_FORCED = 2000;

  private static final double UPDATE_SECONDS_PER_JOB = 1.5e-4;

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
    return force(plan, missing);
  }

  /**
   * Returns the plan with these late jobs pushed in where they eject least. Where jobs are tied
   * together, the others are fitted around them afresh.
   */
  public static Plan force(Plan plan, int... jobs) {
    if (!plan.instance.machinesAlone()) {
      int[] running = Sorting.by(plan.runningByStart(), j -> -plan.instance.weight[j]);
      return fillTied(
          new Plan(plan.instance),
          IntStream.concat(Arrays.stream(jobs), Arrays.stream(running)).toArray(),
          Budget.unlimited());
    }
    Timetable timetable = new Timetable(plan, plan.sequences());
    for (int j : jobs) {
      timetable.force(j);
    }
    return timetable.toPlan();
  }

  /**
   * Returns the plan filled, and then searched at a heat that changes little else. It is the
   * quickest way to fit new jobs into an old plan.
   */
  public static Plan update(Plan plan, Budget budget) {
    Plan filled = fill(plan, budget);
    Tariff tariff = Tariff.of(filled, new double[plan.instance.options()]);
    return new RuinAndRecreate(filled, tariff, 0)
        .cool(
            RuinAndRecreate.COLD,
            RuinAndRecreate.COLD,
            plan.instance.fittingWeight(),
            budget.atMost(UPDATE_SECONDS_PER_JOB * plan.option.length));
  }

  /** Returns the plan with its missing required jobs pushed in, and its gaps filled. */
  public static Plan complete(Plan plan, Budget budget) {
    // Forcing tied jobs in would build the whole plan again, so a search comes first.
    Plan near = plan.instance.machinesAlone() ? plan : update(plan, budget);
    return fill(forceRequired(near), budget);
  }

  /** Returns the plan with every job added that fits, unless the budget ends first. */
  public static Plan fill(Plan plan, Budget budget) {
    Instance instance = plan.instance;
    if (!instance.machinesAlone()) {
      return fillTied(plan, lateJobs(plan), budget);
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

  /**
   * Returns the plan with each of these late jobs added in turn where it takes the least time, if
   * it fits anywhere.
   */
  static Plan fillTied(Plan plan, int[] late, Budget budget) {
    PartialOrder order = new PartialOrder(plan);
    Insertion insertion = new Insertion(order, (o, start) -> (double) order.modes.work(o), 1, 1);
    for (int j : afterTheirPredecessors(plan.instance, late)) {
      if (!budget.spend(order.takeEffort())) {
        break;
      }
      long before = order.value();
      if (insert(order, insertion, j) && order.value() >= before) {
        order.commit();
      } else {
        order.rollBack(0);
      }
    }
    return order.toPlan();
  }

  /** Runs the route that a job begins, and returns whether all of it fits. */
  private static boolean insert(PartialOrder order, Insertion insertion, int j) {
    Precedence precedence = order.instance.precedence;
    int[] route = precedence.route(j);
    if (order.runs(j) || !order.instance.fits(j)) {
      return false;
    }
    if (precedence.binds(j)) {
      Arrays.stream(route).forEach(step -> order.setFloating(step, true));
      if (!Arrays.stream(precedence.before(j)).allMatch(order::runs) || !order.settle()) {
        return false;
      }
    }
    for (int step : route) {
      insertion.begin(step, true);
      insertion.tryAll();
      if (Double.isNaN(insertion.finish(Double.POSITIVE_INFINITY))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first steps of some jobs' routes, each after those of the routes that it needs. */
  private static int[] afterTheirPredecessors(Instance instance, int[] jobs) {
    Precedence precedence = instance.precedence;
    if (!precedence.any()) {
      return jobs;
    }
    int[] turn = new int[instance.jobs()];
    Arrays.fill(turn, jobs.length);
    for (int i = jobs.length - 1; i >= 0; i--) {
      turn[jobs[i]] = i;
    }
    int[] order = precedence.order();
    for (int i = order.length - 1; i >= 0; i--) {
      for (int other : precedence.before(order[i])) {
        turn[other] = Math.min(turn[other], turn[order[i]]);
      }
    }
    return Sorting.by(
        Arrays.stream(order)
            .filter(j -> turn[j] < jobs.length && precedence.route(j)[0] == j)
            .toArray(),
        j -> turn[j]);
  }

  /** Required jobs come first, and the ones with least freedom first of all. */
  private static int[] lateJobs(Plan plan) {
    Instance instance = plan.instance;
    int[] late =
        IntStream.range(0, instance.jobs())
            .filter(j -> instance.fits(j) && !plan.runs(j) && instance.precedence.isLast(j))
            .toArray();
    return Sorting.by(
        Sorting.byDescending(
            late,
            j ->
                (double) instance.weight[j]
                    / Arrays.stream(instance.precedence.route(j))
                        .mapToLong(instance::shortest)
                        .sum()),
        j ->
            instance.required(j)
                ? instance.closes(j) - instance.opens(j) - instance.shortest(j)
                : Long.MAX_VALUE);
  }
}
