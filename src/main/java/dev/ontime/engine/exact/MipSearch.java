package dev.ontime.engine.exact;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import dev.ontime.engine.Budget;
import dev.ontime.engine.Context;
import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Instance;
import dev.ontime.engine.NativeLibrary;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Threads;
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
    if (instance.fittingWeight() - instance.requiredValue() > MAX_TOTAL_WEIGHT) {
      throw new InvalidInputException(
          "mip works in floating point, and cannot stay exact with weights that add up to more than"
              + " 10^8 units; use auto or cpsat");
    }
    if (!MipModel.prefersArcFlow(instance) && instance.horizon() > MAX_BIG_M) {
      throw new InvalidInputException(
          "mip works in floating point, and cannot stay exact over more than 10^7 ticks; use auto"
              + " or cpsat");
    }
  }

  /** Searches with a formulation until a proof or the end of the budget. */
  public static void run(Incumbent incumbent, Supplier<MipModel> formulation, Context context) {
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
                  try (MipModel model = formulation.get()) {
                    return solve(model, live, context);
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

  private static Answer solve(MipModel model, @Nullable MPSolver[] live, Context context) {
    Budget budget = context.budget();
    Answer nothing = new Answer(new Plan(model.instance), model.instance.bonus);
    if (budget.isOver()) {
      return nothing;
    }
    MPSolver solver = model.solver;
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
              model.toPlan(),
              (long)
                  Math.min((double) model.instance.bonus, solver.objective().bestBound() + 0.01));
      case INFEASIBLE -> new Answer(nothing.plan(), -1);
      default -> nothing;
    };
  }
}
