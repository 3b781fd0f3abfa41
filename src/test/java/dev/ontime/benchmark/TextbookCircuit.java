package dev.ontime.benchmark;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.MultipleCircuitConstraint;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.ortools.NativeLibrary;
import java.util.Arrays;

/**
 * CP-SAT's circuit model of changeovers: a loop for a job left out, an arc for each two jobs whose
 * windows allow it, and a route for each machine. The machines must be equal and always open.
 */
final class TextbookCircuit {
  private TextbookCircuit() {}

  /** Solves for so many seconds on two workers, and returns the on-time weight. */
  static long solve(Instance instance, int seconds) {
    NativeLibrary.require("the benchmark");
    CpModel model = new CpModel();
    IntVar[] start = new IntVar[instance.options()];
    Arrays.setAll(start, o -> model.newIntVar(instance.first[o], instance.last[o], ""));
    MultipleCircuitConstraint routes = model.addMultipleCircuit();
    LinearExprBuilder weight = LinearExpr.newBuilder();
    BoolVar[] opens = new BoolVar[start.length];
    for (int o = 0; o < start.length; o++) {
      BoolVar runs = model.newBoolVar("");
      weight.addTerm(runs, instance.weight[instance.job[o]]);
      opens[o] = model.newBoolVar("");
      routes.addArc(o + 1, o + 1, runs.not());
      routes.addArc(0, o + 1, opens[o]);
      routes.addArc(o + 1, 0, model.newBoolVar(""));
      for (int next = 0; next < start.length; next++) {
        long gap =
            instance.duration[o]
                + instance.changeovers.time(0, instance.job[o], instance.job[next]);
        if (next != o && instance.first[o] + gap <= instance.last[next]) {
          BoolVar follows = model.newBoolVar("");
          routes.addArc(o + 1, next + 1, follows);
          model
              .addGreaterOrEqual(start[next], LinearExpr.affine(start[o], 1, gap))
              .onlyEnforceIf(follows);
        }
      }
    }
    model.addLessOrEqual(LinearExpr.sum(opens), instance.machines());
    model.maximize(weight);
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(2).setMaxTimeInSeconds(seconds);
    CpSolverStatus status = solver.solve(model);
    return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE
        ? Math.round(solver.objectiveValue())
        : 0;
  }
}
