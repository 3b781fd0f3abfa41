package dev.ontime.engine.pareto;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.ortools.CpModelOfInstance;
import dev.ontime.engine.ortools.CpSatCall;
import dev.ontime.engine.ortools.CpSatSearch;
import dev.ontime.engine.ortools.NativeLibrary;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/**
 * The epsilon-constraint method: the exact front of any instance, with CP-SAT. It maximises A's
 * value subject to a floor on B's, then raises the floor above what B got, until no plan is left.
 */
public final class EpsilonConstraint {
  private static final long MAX_OBJECTIVE = 1L << 40;

  private final Instance instance;
  private final Criteria criteria;
  private final SearchContext context;
  private final List<Supplier<Plan>> plans = new ArrayList<>();
  private final long mostForB;
  private final long mostForA;

  /** Prepares the search. */
  public EpsilonConstraint(Instance instance, Criteria criteria, SearchContext context) {
    NativeLibrary.require(CpSatSearch.NAME);
    this.instance = instance;
    this.criteria = criteria;
    this.context = context;
    mostForA = Arrays.stream(instance.fittingJobs()).mapToLong(criteria.forA()).sum();
    mostForB =
        Arrays.stream(instance.fittingJobs())
            .mapToLong(criteria.forB())
            .reduce(0, criteria::combine);
  }

  /** Returns the whole front. */
  public Tradeoffs front() {
    return from(0, Long.MAX_VALUE);
  }

  /**
   * Returns the best plan for A among those that give B at least this much, and of those the best
   * for B.
   */
  public Tradeoffs atLeast(long floor) {
    return from(floor, 0);
  }

  /**
   * Follows the front from a floor, for as long as A's value stays within {@code drop} of its
   * first.
   */
  private Tradeoffs from(long firstFloor, long drop) {
    long bestA = -1;
    for (long floor = firstFloor; floor <= mostForB; ) {
      // Breaking ties for B inside the objective saves a solve for each point that would be
      // dominated.
      long tieBreak =
          !criteria.largestOnly() && mostForA < MAX_OBJECTIVE / (mostForB + 1) ? mostForB + 1 : 0;
      CpModelOfInstance problem =
          Threads.supervise(context.budget(), 0, () -> {}, () -> new CpModelOfInstance(instance))
              .orElse(null);
      if (problem == null) {
        return new Tradeoffs(plans, false);
      }
      requireOfB(problem, floor);
      if (bestA > drop) {
        problem.model.addGreaterOrEqual(problem.sum(criteria.forA()), bestA - drop);
      }
      IntToLongFunction worth =
          tieBreak == 0
              ? criteria.forA()
              : j -> tieBreak * criteria.forA().applyAsLong(j) + criteria.forB().applyAsLong(j);
      CpSatCall.Answer answer =
          CpSatCall.maximise(problem, problem.sum(worth), context, plan -> {});
      Plan plan = answer.plan();
      if (plan == null) {
        return new Tradeoffs(plans, answer.isInfeasible());
      }
      plans.add(() -> plan);
      if (Arrays.stream(instance.fittingJobs()).filter(plan::runs).mapToLong(worth).sum()
          < answer.bound()) {
        return new Tradeoffs(plans, false);
      }
      if (drop == 0 && tieBreak > 0) {
        break;
      }
      bestA = Math.max(bestA, criteria.a(plan));
      floor = criteria.b(plan) + 1;
    }
    return new Tradeoffs(plans, true);
  }

  private void requireOfB(CpModelOfInstance problem, long floor) {
    if (floor <= 0) {
      return;
    }
    if (criteria.largestOnly()) {
      problem.model.addGreaterOrEqual(
          problem.sum(j -> criteria.forB().applyAsLong(j) >= floor ? 1 : 0), 1);
    } else {
      problem.model.addGreaterOrEqual(problem.sum(criteria.forB()), floor);
    }
  }
}
