package dev.ontime.engine.exact;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.SatParameters;
import dev.ontime.engine.Budget;
import dev.ontime.engine.Context;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Threads;
import dev.ontime.model.InvalidInputException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One call of CP-SAT, made safe: it keeps to the budget, leaves signals alone, and lets no
 * exception cross native code.
 */
public final class CpSatCall {
  private static final double GRACE_SECONDS = 0.8;

  /**
   * What a call proved.
   *
   * @param plan the best plan found, if any
   * @param bound no solution has a greater objective; -1 if there is no solution at all
   */
  public record Answer(@Nullable Plan plan, long bound) {
    /** Returns whether the model was proved to have no solution. */
    public boolean isInfeasible() {
      return bound < 0;
    }
  }

  private CpSatCall() {}

  /** Maximises an objective that is never negative. Plans are passed on as they are found. */
  public static Answer maximise(
      CpModelOfInstance problem, LinearExpr objective, Context context, Consumer<Plan> found) {
    problem.model.maximize(objective);
    Answer answer = call(problem, objective, context, found, true);
    // Presolve has been seen to call feasible models infeasible, so that verdict needs a second
    // opinion.
    return answer.isInfeasible() ? call(problem, objective, context, found, false) : answer;
  }

  private static Answer call(
      CpModelOfInstance problem,
      LinearExpr objective,
      Context context,
      Consumer<Plan> found,
      boolean presolve) {
    Budget budget = context.budget();
    if (budget.isOver()) {
      return new Answer(null, Long.MAX_VALUE);
    }
    CpSolver solver = new CpSolver();
    SatParameters.Builder parameters =
        solver
            .getParameters()
            .setCatchSigintSignal(false)
            .setNumWorkers(context.threads())
            .setRandomSeed(Long.hashCode(context.seed()) & Integer.MAX_VALUE)
            .setAbsoluteGapLimit(0)
            .setCpModelPresolve(presolve);
    if (budget.countsWork()) {
      parameters.setMaxDeterministicTime(budget.remaining() / 2);
    } else {
      parameters.setMaxTimeInSeconds(budget.remaining());
    }
    Relay relay = new Relay(problem, found);
    CpSolverStatus status =
        Threads.supervise(
                budget, GRACE_SECONDS, solver::stopSearch, () -> solver.solve(problem.model, relay))
            .orElse(null);
    relay.close();
    if (status == null) {
      return new Answer(null, Long.MAX_VALUE);
    }
    budget.spend(1_000_000 + (long) (2e9 * solver.response().getDeterministicTime()));
    return switch (status) {
      case OPTIMAL -> new Answer(problem.toPlan(solver::value), solver.value(objective));
      case FEASIBLE ->
          new Answer(
              problem.toPlan(solver::value),
              (long) (solver.bestObjectiveBound() * (1 + 1e-14) + 1e-4));
      case INFEASIBLE -> new Answer(null, -1);
      case MODEL_INVALID ->
          throw new InvalidInputException(
              "the times or weights are beyond CP-SAT's range; use coarser units or the method auto"
                  + " ("
                  + solver.response().getSolutionInfo().lines().findFirst().orElse("")
                  + ")");
      default -> new Answer(null, Long.MAX_VALUE);
    };
  }

  /**
   * Hands solutions to a listener. An exception here would kill the JVM, so it is kept for later.
   */
  private static final class Relay extends CpSolverSolutionCallback {
    private final CpModelOfInstance problem;
    private final Consumer<Plan> listener;
    private @Nullable Throwable failure;
    private boolean closed;

    Relay(CpModelOfInstance problem, Consumer<Plan> listener) {
      this.problem = problem;
      this.listener = listener;
    }

    @Override
    public synchronized void onSolutionCallback() {
      try {
        if (!closed) {
          listener.accept(problem.toPlan(this::value));
        }
      } catch (RuntimeException | Error e) {
        failure = e;
        closed = true;
        stopSearch();
      }
    }

    synchronized void close() {
      closed = true;
      Threads.rethrow(failure);
    }
  }
}
