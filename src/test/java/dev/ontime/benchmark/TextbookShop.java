package dev.ontime.benchmark;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.order.Modes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A whole shop as CP-SAT's documentation models one: an optional interval for each job and machine,
 * a no-overlap and a circuit of changeovers for each machine, and a cumulative for each resource. A
 * machine counts only its open time, so that pauses and changeovers skip the nights. An order's
 * steps are present together, and linked by their starts and ends. There must be no turnaround.
 */
final class TextbookShop {
  /** A job on a machine, with its start and length in the machine's open time. */
  private record Task(int job, BoolVar runs, IntVar start, long work) {}

  /** One option of a task. */
  private record Way(int option, int machine, BoolVar chosen, LinearExpr start) {}

  private final Instance instance;
  private final Modes modes;
  private final CpModel model = new CpModel();
  private final CumulativeConstraint[] loads;
  private final List<Way> ways = new ArrayList<>();

  TextbookShop(Instance instance) {
    this.instance = instance;
    modes = new Modes(instance);
    loads =
        Arrays.stream(instance.resources.capacity)
            .mapToObj(model::addCumulative)
            .toArray(CumulativeConstraint[]::new);
    List<Task> all = new ArrayList<>();
    for (int k = 0; k < instance.machines(); k++) {
      List<Task> tasks = new ArrayList<>();
      for (int j : instance.fittingJobs()) {
        if (modes.of(j, instance.poolOf[k]) >= 0) {
          tasks.add(addTask(j, k));
        }
      }
      addMachine(k, tasks);
      all.addAll(tasks);
    }
    all.stream()
        .collect(Collectors.groupingBy(Task::job))
        .values()
        .forEach(
            tasks -> model.addAtMostOne(tasks.stream().map(Task::runs).toArray(BoolVar[]::new)));
    if (instance.precedence.any()) {
      addPrecedence();
    }
    LinearExprBuilder weight = LinearExpr.newBuilder();
    all.forEach(task -> weight.addTerm(task.runs, instance.weight[task.job]));
    if (instance.lateCosts.any()) {
      chargeLateness(weight);
    }
    model.maximize(weight);
  }

  private void chargeLateness(LinearExprBuilder value) {
    IntVar[] lateBy = new IntVar[instance.jobs()];
    long horizon = instance.horizon();
    for (int j = 0; j < lateBy.length; j++) {
      lateBy[j] = model.newIntVar(0, Math.max(0, horizon - instance.lateCosts.due(j)), "");
      value.addTerm(lateBy[j], -instance.lateCosts.slope(j));
    }
    for (Way way : ways) {
      int j = instance.job[way.option];
      model
          .addGreaterOrEqual(
              LinearExpr.affine(
                  lateBy[j], 1, instance.lateCosts.due(j) - instance.untilDone(way.option)),
              way.start)
          .onlyEnforceIf(way.chosen);
    }
  }

  private void addPrecedence() {
    long horizon = instance.horizon();
    IntVar[] start = new IntVar[instance.jobs()];
    IntVar[] end = new IntVar[start.length];
    LinearExprBuilder[] runs = new LinearExprBuilder[start.length];
    Arrays.setAll(start, j -> model.newIntVar(0, horizon, ""));
    Arrays.setAll(end, j -> model.newIntVar(0, horizon, ""));
    Arrays.setAll(runs, j -> LinearExpr.newBuilder());
    for (Way way : ways) {
      int j = instance.job[way.option];
      runs[j].add(way.chosen);
      model.addEquality(start[j], way.start).onlyEnforceIf(way.chosen);
      model
          .addEquality(LinearExpr.affine(end[j], 1, -instance.duration[way.option]), start[j])
          .onlyEnforceIf(way.chosen);
    }
    for (int j = 0; j < start.length; j++) {
      for (int before : instance.precedence.before(j)) {
        model.addGreaterOrEqual(
            start[j], LinearExpr.affine(end[before], 1, instance.precedence.waitOf(j)));
        model.addLessOrEqual(runs[j], runs[before]);
        if (!instance.precedence.isLast(before)) {
          model.addEquality(runs[j], runs[before]);
        }
      }
    }
  }

  private Task addTask(int j, int k) {
    int m = modes.of(j, instance.poolOf[k]);
    Task task =
        new Task(
            j,
            model.newBoolVar(""),
            model.newIntVar(
                modes.first[m] - lag(modes.optionsFrom[m]),
                modes.last[m] - lag(modes.optionsFrom[m + 1] - 1),
                ""),
            modes.work(modes.optionsFrom[m]));
    List<Literal> choices = new ArrayList<>(List.of(task.runs.not()));
    for (int o = modes.optionsFrom[m]; o < modes.optionsFrom[m + 1]; o++) {
      Way way = new Way(o, k, model.newBoolVar(""), LinearExpr.affine(task.start, 1, lag(o)));
      model
          .addLinearConstraint(way.start, instance.first[o], instance.last[o])
          .onlyEnforceIf(way.chosen);
      for (Resources.Use use : instance.resources.of(j)) {
        loads[use.resource()].addDemand(
            model.newOptionalFixedSizeIntervalVar(way.start, instance.duration[o], way.chosen, ""),
            use.amount());
      }
      choices.add(way.chosen);
      ways.add(way);
    }
    model.addExactlyOne(choices);
    return task;
  }

  private long lag(int o) {
    return instance.clocks.lag(instance.pool[o], instance.first[o]);
  }

  private void addMachine(int k, List<Task> tasks) {
    model.addNoOverlap(
        tasks.stream()
            .map(
                task -> model.newOptionalFixedSizeIntervalVar(task.start, task.work, task.runs, ""))
            .toList());
    if (tasks.stream()
        .allMatch(
            task ->
                tasks.stream()
                    .allMatch(
                        next ->
                            instance.changeovers.time(instance.poolOf[k], task.job, next.job)
                                == 0))) {
      return;
    }
    CircuitConstraint circuit = model.addCircuit();
    circuit.addArc(0, 0, model.newBoolVar(""));
    for (int a = 0; a < tasks.size(); a++) {
      Task task = tasks.get(a);
      circuit.addArc(a + 1, a + 1, task.runs.not());
      circuit.addArc(0, a + 1, model.newBoolVar(""));
      circuit.addArc(a + 1, 0, model.newBoolVar(""));
      for (int b = 0; b < tasks.size(); b++) {
        Task next = tasks.get(b);
        long gap = task.work + instance.changeovers.time(instance.poolOf[k], task.job, next.job);
        if (a != b
            && task.start.getBuilder().getDomain(0) + gap <= next.start.getBuilder().getDomain(1)) {
          BoolVar follows = model.newBoolVar("");
          circuit.addArc(a + 1, b + 1, follows);
          model
              .addGreaterOrEqual(next.start, LinearExpr.affine(task.start, 1, gap))
              .onlyEnforceIf(follows);
        }
      }
    }
  }

  /** Solves for so many seconds, and returns the best plan, which is empty if it found none. */
  Plan solve(int seconds, int workers) {
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(workers).setMaxTimeInSeconds(seconds);
    CpSolverStatus status = solver.solve(model);
    Plan plan = new Plan(instance);
    if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
      ways.stream()
          .filter(way -> solver.booleanValue(way.chosen))
          .forEach(way -> plan.run(way.option, solver.value(way.start), way.machine));
    }
    return plan;
  }
}
