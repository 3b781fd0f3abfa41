package dev.ontime.engine.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.MultipleCircuitConstraint;
import dev.ontime.engine.instance.ChangeoverTimes;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * The changeovers of one pool in a CP-SAT model: each machine's sequence is a route from a depot
 * through the options that it runs.
 */
final class CpRoutes {
  private static final int DEPOT = -1;

  /** An option, or the depot, followed directly by another. */
  private record Arc(int from, int to, BoolVar taken) {}

  private final Instance instance;
  private final int pool;
  private final List<Arc> arcs = new ArrayList<>();

  /**
   * Adds the routes through a pool's options, given whether each option runs and when it starts.
   */
  CpRoutes(
      CpModel model,
      Instance instance,
      int pool,
      int[] options,
      BoolVar[] chosen,
      LinearArgument[] start) {
    this.instance = instance;
    this.pool = pool;
    if (options.length == 0) {
      return;
    }
    ChangeoverTimes changeovers = instance.changeovers;
    MultipleCircuitConstraint routes = model.addMultipleCircuit();
    // Presolve calls a model infeasible if no route can leave the depot, so an idle one always
    // does.
    routes.addArc(0, options.length + 1, model.trueLiteral());
    routes.addArc(options.length + 1, 0, model.trueLiteral());
    LinearExprBuilder machines = LinearExpr.newBuilder();
    for (int a = 0; a < options.length; a++) {
      int o = options[a];
      int j = instance.job[o];
      routes.addArc(a + 1, a + 1, chosen[o].not());
      routes.addArc(a + 1, 0, newArc(model, o, DEPOT));
      BoolVar begins = newArc(model, DEPOT, o);
      routes.addArc(0, a + 1, begins);
      machines.add(begins);
      model
          .addGreaterOrEqual(
              start[o], Math.min(instance.last[o] + 1, changeovers.ready(pool, -1, 0, j)))
          .onlyEnforceIf(begins);
      for (int b = 0; b < options.length; b++) {
        int next = options[b];
        if (instance.job[next] != j
            && changeovers.ready(
                    pool, j, instance.first[o] + instance.duration[o], instance.job[next])
                <= instance.last[next]) {
          BoolVar follows = newArc(model, o, next);
          routes.addArc(a + 1, b + 1, follows);
          model
              .addGreaterOrEqual(
                  LinearExpr.newBuilder().add(start[next]).addTerm(start[o], -1), distance(o, next))
              .onlyEnforceIf(follows);
        }
      }
    }
    model.addLessOrEqual(machines, instance.machinesOf[pool].length);
  }

  private BoolVar newArc(CpModel model, int from, int to) {
    arcs.add(new Arc(from, to, model.newBoolVar("")));
    return arcs.get(arcs.size() - 1).taken;
  }

  /**
   * Returns the least time between two starts. An option's starts lie in one open stretch, and so
   * do its ends.
   */
  private long distance(int o, int next) {
    ChangeoverTimes changeovers = instance.changeovers;
    long time = changeovers.time(pool, instance.job[o], instance.job[next]);
    long work = instance.duration[o] - instance.clocks.turnaround;
    long closed =
        instance.clocks.lag(pool, instance.first[next])
            - instance.clocks.lag(pool, instance.first[o] + work);
    return Math.max(instance.duration[o], time == 0 ? 0 : work + time + closed);
  }

  /** Suggests the routes of a plan. */
  void hint(CpModel model, Plan plan) {
    Set<List<Integer>> taken = new HashSet<>();
    int[][] sequences = plan.sequences();
    for (int k : instance.machinesOf[pool]) {
      int from = DEPOT;
      for (int j : sequences[k]) {
        taken.add(List.of(from, plan.option[j]));
        from = plan.option[j];
      }
      taken.add(List.of(from, DEPOT));
    }
    arcs.forEach(
        arc ->
            model.addHint((IntVar) arc.taken, taken.contains(List.of(arc.from, arc.to)) ? 1 : 0));
  }

  /** Gives the pool's jobs in a plan the machines of their routes. */
  void assignMachines(Plan plan, ToLongFunction<LinearArgument> solution) {
    List<Arc> taken = arcs.stream().filter(arc -> solution.applyAsLong(arc.taken) == 1).toList();
    Map<Integer, Integer> successor =
        taken.stream()
            .filter(arc -> arc.from != DEPOT)
            .collect(Collectors.toMap(Arc::from, Arc::to));
    int route = 0;
    for (Arc first : taken.stream().filter(arc -> arc.from == DEPOT).toList()) {
      int k = instance.machinesOf[pool][route++];
      for (int o = first.to; o != DEPOT; o = successor.getOrDefault(o, DEPOT)) {
        plan.run(o, plan.start[instance.job[o]], k);
      }
    }
  }
}
