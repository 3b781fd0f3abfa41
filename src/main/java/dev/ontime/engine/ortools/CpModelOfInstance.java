package dev.ontime.engine.ortools;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.mip.EnergyRows;
import dev.ontime.engine.primitives.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * An instance as a CP-SAT model without an objective: one optional interval for each option, and
 * for each pool and each resource a no-overlap or cumulative constraint. Changeovers add {@link
 * CpRoutes}. The options of a job that precedence binds share one start. Required jobs are hard
 * constraints.
 */
public final class CpModelOfInstance {
  private static final int MAX_ENERGY_BORDERS = 12;

  /** The model, to which callers add an objective. */
  public final CpModel model = new CpModel();

  private final Instance instance;
  private final long[] first;
  private final long[] last;
  private final int[] options;
  private final List<CpRoutes> routes = new ArrayList<>();
  private final BoolVar[] chosen;
  private final LinearArgument[] start;

  /** By job that precedence binds: whether it runs, and when. */
  private final Map<Integer, BoolVar> runs = new HashMap<>();

  private final Map<Integer, IntVar> starts = new TreeMap<>();

  /** By job with a late cost: at least the ticks by which it is late. */
  private final Map<Integer, IntVar> lateness = new TreeMap<>();

  /** Models all starts. */
  public CpModelOfInstance(Instance instance) {
    this(instance, instance.first, instance.last);
  }

  /** Models only these starts of each option, and drops options that have none. */
  public CpModelOfInstance(Instance instance, long[] first, long[] last) {
    instance.requireOnly(
        Feature.RESOURCES, Feature.CHANGEOVERS, Feature.PRECEDENCE, Feature.LATE_COSTS);
    this.instance = instance;
    this.first = first;
    this.last = last;
    options = IntStream.range(0, instance.options()).filter(this::isModelled).toArray();
    chosen = new BoolVar[instance.options()];
    start = new LinearArgument[instance.options()];
    for (int o : options) {
      String name = "j" + instance.job[o] + "_o" + o;
      chosen[o] = model.newBoolVar("run_" + name);
      start[o] =
          instance.precedence.binds(instance.job[o])
              ? sharedStart(o)
              : first[o] == last[o]
                  ? LinearExpr.constant(first[o])
                  : model.newIntVar(first[o], last[o], "start_" + name);
    }
    for (int j = 0; j < instance.jobs(); j++) {
      Literal[] ways = optionsOf(j).mapToObj(o -> chosen[o]).toArray(Literal[]::new);
      if (instance.required(j)) {
        model.addExactlyOne(ways);
      } else if (ways.length > 1) {
        model.addAtMostOne(ways);
      }
    }
    int[][] byPool = instance.optionsByPool();
    for (int p = 0; p < byPool.length; p++) {
      int[] members =
          Sorting.by(Arrays.stream(byPool[p]).filter(this::isModelled).toArray(), o -> first[o]);
      if (Arrays.stream(members).allMatch(o -> first[o] == last[o])) {
        addCliques(members, instance.machinesOf[p].length);
      } else {
        addPool(members, instance.machinesOf[p].length);
      }
      if (instance.changeovers.any()) {
        routes.add(new CpRoutes(model, instance, p, members, chosen, start));
      }
    }
    addResources();
    Arrays.stream(options)
        .filter(o -> instance.lateCost(o, last[o]) > 0)
        .forEach(this::addLateness);
    Arrays.stream(instance.precedence.order())
        .filter(instance.precedence::binds)
        .forEach(this::addPrecedence);
  }

  private void addLateness(int o) {
    int j = instance.job[o];
    IntVar late =
        lateness.computeIfAbsent(
            j,
            key ->
                model.newIntVar(
                    0, instance.mostLateCost(j) / instance.lateCosts.slope(j), "late_j" + j));
    model
        .addGreaterOrEqual(
            late, LinearExpr.affine(start[o], 1, instance.untilDone(o) - instance.lateCosts.due(j)))
        .onlyEnforceIf(chosen[o]);
  }

  /**
   * Returns a plan's value less the instance's {@linkplain Instance#requiredValue required value}.
   */
  LinearExpr value() {
    LinearExprBuilder value =
        LinearExpr.newBuilder()
            .add(sum(instance::plainWeight))
            .add(instance.bonuses() - instance.requiredValue());
    lateness.forEach((j, late) -> value.addTerm(late, -instance.lateCosts.slope(j)));
    return value.build();
  }

  private IntVar sharedStart(int o) {
    IntVar shared =
        starts.computeIfAbsent(
            instance.job[o],
            j -> model.newIntVar(instance.opens(j), instance.lastStart(j), "start_j" + j));
    model.addLinearConstraint(shared, first[o], last[o]).onlyEnforceIf(chosen[o]);
    return shared;
  }

  private IntStream optionsOf(int j) {
    return IntStream.range(instance.optionsFrom[j], instance.optionsFrom[j + 1])
        .filter(this::isModelled);
  }

  /** Ties a job to its predecessors, which have had their turn. A route shares one literal. */
  private void addPrecedence(int j) {
    Precedence precedence = instance.precedence;
    BoolVar running =
        runs.computeIfAbsent(precedence.route(j)[0], head -> model.newBoolVar("run_j" + head));
    model.addEquality(
        LinearExpr.sum(optionsOf(j).mapToObj(o -> chosen[o]).toArray(BoolVar[]::new)), running);
    for (int other : precedence.before(j)) {
      model.addImplication(running, requireNonNull(runs.get(precedence.route(other)[0])));
      if (starts.containsKey(j) && starts.containsKey(other)) {
        long least = optionsOf(other).mapToLong(instance::untilDone).min().orElse(0);
        LinearExprBuilder gap =
            LinearExpr.newBuilder().add(starts.get(j)).addTerm(starts.get(other), -1);
        optionsOf(other).forEach(o -> gap.addTerm(chosen[o], least - instance.untilDone(o)));
        model.addGreaterOrEqual(gap, least + precedence.waitOf(j)).onlyEnforceIf(running);
      }
    }
  }

  private void addResources() {
    Resources resources = instance.resources;
    CumulativeConstraint[] loads = new CumulativeConstraint[resources.count()];
    Arrays.setAll(loads, r -> model.addCumulative(resources.capacity[r]));
    for (int o : options) {
      for (Resources.Use use : resources.of(instance.job[o])) {
        loads[use.resource()].addDemand(
            model.newOptionalFixedSizeIntervalVar(start[o], instance.held(o), chosen[o], ""),
            use.amount());
      }
    }
  }

  private boolean isModelled(int o) {
    return first[o] <= last[o];
  }

  /**
   * With fixed starts, one row for each largest set of overlapping options is exact, and its LP is
   * tight.
   */
  private void addCliques(int[] byStart, int machines) {
    List<Integer> running = new ArrayList<>();
    for (int i = 0; i < byStart.length; i++) {
      running.add(byStart[i]);
      long next = i + 1 < byStart.length ? first[byStart[i + 1]] : Long.MAX_VALUE;
      if (running.size() > machines
          && running.stream().anyMatch(o -> first[o] + instance.duration[o] <= next)) {
        model.addLessOrEqual(
            LinearExpr.sum(running.stream().map(o -> chosen[o]).toArray(BoolVar[]::new)), machines);
      }
      running.removeIf(o -> first[o] + instance.duration[o] <= next);
    }
  }

  private void addPool(int[] members, int machines) {
    List<IntervalVar> intervals = new ArrayList<>();
    for (int o : members) {
      intervals.add(
          model.newOptionalFixedSizeIntervalVar(start[o], instance.duration[o], chosen[o], ""));
    }
    if (machines == 1) {
      model.addNoOverlap(intervals);
    } else {
      CumulativeConstraint pool = model.addCumulative(machines);
      for (IntervalVar interval : intervals) {
        pool.addDemand(interval, 1);
      }
    }
    EnergyRows.forEach(
        instance,
        members,
        machines,
        MAX_ENERGY_BORDERS,
        (inside, work, room) ->
            model.addLessOrEqual(
                LinearExpr.weightedSum(
                    Arrays.stream(inside).mapToObj(o -> chosen[o]).toArray(BoolVar[]::new), work),
                room));
  }

  /** Returns the sum of a figure over the jobs that run. */
  public LinearExpr sum(IntToLongFunction figureOfJob) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    for (int o : options) {
      if (figureOfJob.applyAsLong(instance.job[o]) != 0) {
        sum.addTerm(chosen[o], figureOfJob.applyAsLong(instance.job[o]));
      }
    }
    return sum.build();
  }

  /** Suggests a plan as the first solution. */
  public void hint(Plan plan) {
    model.clearHints();
    routes.forEach(each -> each.hint(model, plan));
    lateness.forEach(
        (j, late) ->
            model.addHint(
                late, plan.runs(j) ? Math.max(0, plan.done(j) - instance.lateCosts.due(j)) : 0));
    runs.forEach((j, running) -> model.addHint((IntVar) running, plan.runs(j) ? 1 : 0));
    starts.forEach(
        (j, shared) -> model.addHint(shared, plan.runs(j) ? plan.start[j] : instance.opens(j)));
    for (int o : options) {
      int j = instance.job[o];
      model.addHint((IntVar) chosen[o], plan.option[j] == o ? 1 : 0);
      if (!starts.containsKey(j) && start[o] instanceof IntVar variable) {
        model.addHint(
            variable,
            plan.option[j] == o ? Math.max(first[o], Math.min(last[o], plan.start[j])) : first[o]);
      }
    }
  }

  /** Returns the plan that a solution stands for. */
  Plan toPlan(ToLongFunction<LinearArgument> solution) {
    Plan plan = new Plan(instance);
    for (int o : options) {
      if (solution.applyAsLong(chosen[o]) == 1) {
        plan.run(o, solution.applyAsLong(start[o]));
      }
    }
    routes.forEach(each -> each.assignMachines(plan, solution));
    return plan;
  }
}
