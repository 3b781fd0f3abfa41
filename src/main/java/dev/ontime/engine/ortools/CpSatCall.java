package dev.ontime.engine.ortools;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.SatParameters;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import dev.ontime.model.InvalidInputException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one way to call CP-SAT. It keeps to the budget, leaves signals alone, lets no exception cross
 * native code, and passes on only the proofs that can be trusted.
 *
 * <p>CP-SAT 9.15's presolve proves wrong optima once a model's numbers pass about 2^31, and has
 * called feasible models infeasible at any size. Such claims count only as far as a second search,
 * with no presolve, agrees.
 */
public final class CpSatCall {
  /** The bound of a call that proved nothing. */
  static final long NO_BOUND = Long.MAX_VALUE;

  private static final double GRACE_SECONDS = 0.8;

  /** The product of two numbers up to this size fits in 64 bits with room to spare. */
  private static final double LARGEST_TRUSTED = 1 << 30;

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

  /** How much a search may rewrite the model first. */
  private enum Presolve {
    FULL,
    /** Without the detection of included constraints, which is where the known overflow lies. */
    CAUTIOUS,
    NONE
  }

  private final CpModelOfInstance problem;
  private final LinearExpr objective;
  private final Consumer<Plan> found;

  /** The best solution of either search, and its objective. */
  private @Nullable Plan best;

  private long bestObjective = -1;

  private CpSatCall(CpModelOfInstance problem, LinearExpr objective, Consumer<Plan> found) {
    this.problem = problem;
    this.objective = objective;
    this.found = found;
  }

  /** Maximises an objective that is never negative. Plans are passed on as they are found. */
  public static Answer maximise(
      CpModelOfInstance problem,
      LinearExpr objective,
      SearchContext context,
      Consumer<Plan> found) {
    problem.model.maximize(objective);
    return new CpSatCall(problem, objective, found).answer(context);
  }

  private Answer answer(SearchContext context) {
    boolean large = ModelMagnitude.of(problem.model.getBuilder()) > LARGEST_TRUSTED;
    long claim =
        large
            ? search(Presolve.CAUTIOUS, context.within(context.budget().share(0.6)))
            : search(Presolve.FULL, context);
    if (!large && claim >= 0) {
      return new Answer(best, claim);
    }
    if (best != null) {
      problem.hint(best);
    }
    long second = search(Presolve.NONE, context);
    boolean refuted = Math.min(claim, second) < bestObjective;
    return new Answer(best, refuted ? NO_BOUND : Math.max(claim, second));
  }

  /** Runs one search, keeps its solution, and returns the bound that it claims. */
  private long search(Presolve presolve, SearchContext context) {
    Budget budget = context.budget();
    if (budget.isOver()) {
      return NO_BOUND;
    }
    CpSolver solver = new CpSolver();
    SatParameters.Builder parameters =
        solver
            .getParameters()
            .setCatchSigintSignal(false)
            .setNumWorkers(context.threads())
            .setRandomSeed(Long.hashCode(context.seed()) & Integer.MAX_VALUE)
            .setAbsoluteGapLimit(0)
            .setCpModelPresolve(presolve != Presolve.NONE);
    if (presolve != Presolve.FULL) {
      parameters.setPresolveInclusionWorkLimit(0);
    }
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
      return NO_BOUND;
    }
    budget.spend(1_000_000 + (long) (2e9 * solver.response().getDeterministicTime()));
    if ((status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE)
        && solver.value(objective) > bestObjective) {
      best = problem.toPlan(solver::value);
      bestObjective = solver.value(objective);
    }
    return switch (status) {
      case OPTIMAL -> solver.value(objective);
      case FEASIBLE -> (long) (solver.bestObjectiveBound() * (1 + 1e-14) + 1e-4);
      case INFEASIBLE -> -1;
      case MODEL_INVALID ->
          throw new InvalidInputException(
              "the times or weights are beyond CP-SAT's range; use coarser units or the method auto"
                  + " ("
                  + solver.response().getSolutionInfo().lines().findFirst().orElse("")
                  + ")");
      default -> NO_BOUND;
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
