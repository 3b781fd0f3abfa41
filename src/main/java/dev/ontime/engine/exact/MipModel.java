package dev.ontime.engine.exact;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.ontime.engine.Instance;
import dev.ontime.engine.NativeLibrary;
import dev.ontime.engine.Plan;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.model.InvalidInputException;

/** An instance as a mixed-integer program in an OR-Tools solver, which the caller must close. */
public abstract sealed class MipModel implements AutoCloseable
    permits ArcFlowModel, DisjunctiveModel {
  /**
   * Up to about this many arcs SCIP does better on the arc-flow model; docs/benchmarks.md has the
   * measurement.
   */
  private static final long MAX_ARCS = 8_000;

  private static final long MAX_ROWS = 3_000_000;

  final Instance instance;
  final MPSolver solver;

  private final MPConstraint[] once;

  MipModel(Instance instance) {
    this.instance = instance;
    NativeLibrary.require("mip");
    solver = MPSolver.createSolver("SCIP");
    solver.objective().setMaximization();
    once = new MPConstraint[instance.jobs()];
    for (int j = 0; j < once.length; j++) {
      if (instance.fits(j) || instance.required(j)) {
        once[j] = solver.makeConstraint(instance.required(j) ? 1 : 0, 1, "once_j" + j);
      }
    }
  }

  /** Returns the formulation that suits the instance's time grid. */
  public static MipModel of(Instance instance) {
    boolean arcFlow = prefersArcFlow(instance);
    if (arcFlow ? instance.options() > MAX_ROWS : DisjunctiveModel.size(instance) > MAX_ROWS) {
      throw new InvalidInputException(
          "the MIP would have more than " + MAX_ROWS + " rows or columns; use auto or cpsat");
    }
    return of(instance, arcFlow);
  }

  static boolean prefersArcFlow(Instance instance) {
    return StartNetwork.cellFor(instance, Math.max(MAX_ARCS, 2L * instance.options())) <= 1;
  }

  /** Returns the arc-flow formulation or the disjunctive one. */
  public static MipModel of(Instance instance, boolean arcFlow) {
    return arcFlow ? new ArcFlowModel(instance) : new DisjunctiveModel(instance);
  }

  /** Adds a binary variable that runs the job. */
  final MPVariable newRun(int j, String name) {
    MPVariable run = solver.makeBoolVar(name);
    once[j].setCoefficient(run, 1);
    solver.objective().setCoefficient(run, (double) instance.plainWeight(j));
    return run;
  }

  /**
   * Returns the plan that the solver's solution stands for. It is feasible even if the solution is
   * only nearly so.
   */
  abstract Plan toPlan();

  /** Returns the model in LP format, or else in MPS format. */
  public final String export(boolean lp) {
    return lp ? solver.exportModelAsLpFormat() : solver.exportModelAsMpsFormat(false, false);
  }

  @Override
  public final void close() {
    solver.delete();
  }
}
