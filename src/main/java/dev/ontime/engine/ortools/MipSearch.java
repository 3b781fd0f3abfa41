package dev.ontime.engine.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.mip.LinearProgram;
import dev.ontime.engine.mip.MipModel;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import dev.ontime.model.InvalidInputException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link MipModel} with SCIP. SCIP works to a tolerance, so numbers too large for that are
 * refused.
 */
public final class MipSearch {
  private static final String NAME = "mip";
  private static final long MAX_TOTAL_WEIGHT = 100_000_000;
  private static final long MAX_BIG_M = 10_000_000;
  private static final double GRACE_SECONDS = 0.8;

  /** A work limit becomes a node limit, as SCIP has no clock of its own that is repeatable. */
  private static final double NODES_PER_WORK_UNIT = 50;

  /** A plan, and a bound on the plain weight that is -1 if there is no solution. */
  private record Answer(Plan plan, long bound) {}

  private MipSearch() {}

  /** Throws if SCIP is missing, or could not be trusted with the instance's numbers. */
  public static void checkUsable(Instance instance) {
    NativeLibrary.require(NAME);
    if (instance.plainFittingWeight() > MAX_TOTAL_WEIGHT) {
      throw new InvalidInputException(
          "mip works in floating point, and cannot stay exact with weights that add up to more than"
              + " 10^8 units; use auto or cpsat");
    }
    if (instance.horizon() > MAX_BIG_M && !MipModel.suitsArcFlow(instance)) {
      throw new InvalidInputException(
          "mip works in floating point, and cannot stay exact over more than 10^7 ticks; use auto"
              + " or cpsat");
    }
  }

  /** Searches with a formulation until a proof or the end of the budget. */
  public static void run(
      Incumbent incumbent, Supplier<MipModel> formulation, SearchContext context) {
    MPSolver[] live = new MPSolver[1];
    Runnable stop =
        () -> {
          synchronized (live) {
            if (live[0] != null) {
              live[0].interruptSolve();
            }
          }
        };
    Answer answer =
        Threads.supervise(
                context.budget(),
                GRACE_SECONDS,
                stop,
                () -> {
                  MipModel model = formulation.get();
                  NativeLibrary.require(NAME);
                  MPSolver solver = MPSolver.createSolver("SCIP");
                  try {
                    return solve(model, solver, live, context);
                  } finally {
                    solver.delete();
                  }
                })
            .orElse(null);
    if (answer == null) {
      return;
    }
    incumbent.offer(answer.plan(), NAME);
    long bound = answer.bound() + incumbent.instance.requiredValue();
    if (bound >= incumbent.value()) {
      incumbent.tighten(bound, NAME);
    } else {
      context
          .warnings()
          .accept("SCIP claimed a bound below a known schedule; its bound is ignored");
    }
  }

  private static MPVariable[] load(LinearProgram program, MPSolver solver) {
    MPVariable[] variables = new MPVariable[program.variables.size()];
    for (LinearProgram.Variable each : program.variables) {
      variables[each.index()] =
          solver.makeVar((double) each.lower(), (double) each.upper(), each.binary(), each.name());
      solver.objective().setCoefficient(variables[each.index()], (double) each.gain());
    }
    solver.objective().setMaximization();
    for (LinearProgram.Row row : program.rows) {
      MPConstraint constraint =
          solver.makeConstraint(
              row.sense() == LinearProgram.Sense.AT_MOST
                  ? Double.NEGATIVE_INFINITY
                  : (double) row.limit(),
              row.sense() == LinearProgram.Sense.AT_LEAST
                  ? Double.POSITIVE_INFINITY
                  : (double) row.limit());
      for (LinearProgram.Term term : row.terms()) {
        constraint.setCoefficient(variables[term.variable().index()], (double) term.coefficient());
      }
    }
    return variables;
  }

  private static Answer solve(
      MipModel model, MPSolver solver, @Nullable MPSolver[] live, SearchContext context) {
    MPVariable[] variables = load(model.program, solver);
    Budget budget = context.budget();
    Answer nothing = new Answer(new Plan(model.instance), model.instance.bonus);
    if (budget.isOver()) {
      return nothing;
    }

    if (!budget.countsWork()) {
      solver.setTimeLimit((long) Math.min(1e12, 1 + 1000 * budget.remaining()));
    }
    solver.setSolverSpecificParametersAsString(
        "misc/catchctrlc = FALSE\nrandomization/randomseedshift = "
            + Math.floorMod(context.seed(), 1 << 20)
            + (budget.countsWork()
                ? "\nlimits/totalnodes = " + (1 + (long) (NODES_PER_WORK_UNIT * budget.remaining()))
                : ""));
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    MPSolver.ResultStatus status;
    synchronized (live) {
      live[0] = solver;
    }
    try {
      status = solver.solve(parameters);
    } finally {
      parameters.delete();
      synchronized (live) {
        live[0] = null;
      }
    }
    return switch (status) {
      case OPTIMAL, FEASIBLE ->
          new Answer(
              model.toPlan(variable -> variables[variable.index()].solutionValue()),
              (long)
                  Math.min((double) model.instance.bonus, solver.objective().bestBound() + 0.01));
      case INFEASIBLE -> new Answer(nothing.plan(), -1);
      default -> nothing;
    };
  }
}
