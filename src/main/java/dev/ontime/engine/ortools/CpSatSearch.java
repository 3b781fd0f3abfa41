package dev.ontime.engine.ortools;

import com.google.ortools.sat.LinearExpr;
import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.ViableStarts;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves an instance with OR-Tools CP-SAT, starting from the incumbent's plan and bound. */
public final class CpSatSearch {
  /** The stage's name in progress reports. */
  public static final String NAME = "cpsat";

  private CpSatSearch() {}

  /**
   * Searches until a proof or the end of the budget. Prices, if there are any, rule out starts
   * beforehand.
   */
  public static void run(
      Incumbent incumbent, @Nullable LongestPaths prices, SearchContext context) {
    // Not on a thread that may be left behind: a process that ends while unpacking leaves the
    // files.
    NativeLibrary.require(NAME);
    Instance instance = incumbent.instance;
    long required = instance.requiredValue();
    Plan known = incumbent.plan();
    Plan hint = instance.machinesAlone() ? new Timetable(known, known.sequences()).toPlan() : known;
    SearchContext bounded = context.within(context.budget().until(incumbent::isSettled));
    // The known plan stays in the model, so that a wrong "infeasible" shows as a contradiction.
    Optional<CpModelOfInstance> built =
        Threads.supervise(
            bounded.budget(),
            0,
            () -> {},
            () -> {
              if (prices == null) {
                return new CpModelOfInstance(instance);
              }
              ViableStarts viable = new ViableStarts(prices, Math.max(required, hint.value()));
              return new CpModelOfInstance(instance, viable.first, viable.last);
            });
    if (built.isEmpty() || bounded.budget().isOver()) {
      return;
    }
    CpModelOfInstance problem = built.get();
    LinearExpr objective = problem.value();
    problem.model.addLinearConstraint(
        objective, Math.max(0, hint.value() - required), Math.max(0, incumbent.bound() - required));
    if (hint.value() >= required) {
      problem.hint(hint);
    }
    CpSatCall.Answer answer =
        CpSatCall.maximise(problem, objective, bounded, plan -> incumbent.offer(plan, NAME));
    if (answer.plan() != null) {
      incumbent.offer(answer.plan(), NAME);
    }
    if (answer.bound() == CpSatCall.NO_BOUND) {
      return;
    }
    if (required + answer.bound() >= incumbent.value()) {
      incumbent.tighten(required + answer.bound(), NAME);
    } else {
      context
          .warnings()
          .accept("CP-SAT claimed a bound below a known schedule; its bound is ignored");
    }
  }

  /** Returns the model in CP-SAT's text format. */
  public static String export(Instance instance) {
    NativeLibrary.require("export");
    CpModelOfInstance problem = new CpModelOfInstance(instance);
    problem.model.maximize(problem.value());
    return problem.model.model().toString();
  }
}
