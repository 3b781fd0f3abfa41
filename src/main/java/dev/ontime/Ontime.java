package dev.ontime;

import dev.ontime.engine.bound.LagrangianBound;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Precondition;
import dev.ontime.engine.flow.FlowBound;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.SubInstance;
import dev.ontime.engine.run.Algorithm;
import dev.ontime.engine.run.Budget;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import dev.ontime.model.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Chooses which jobs run, where and when, so that the most weight finishes on time.
 *
 * <p>Every method is thread-safe, prints nothing, and leaves no thread running but one that could
 * not be stopped in time. A problem or request that cannot be accepted throws {@link
 * dev.ontime.model.InvalidInputException}; a broken plug-in, listener or native library throws
 * {@link OntimeException}.
 */
public final class Ontime {
  private Ontime() {}

  /** Solves with {@link Options#defaults}. */
  public static Result solve(Problem problem) {
    return solve(problem, Options.defaults());
  }

  /**
   * Returns the best schedule found, verified, with a proven bound. It returns as soon as the two
   * meet.
   */
  public static Result solve(Problem problem, Options options) {
    return new Solving(problem, options).solve();
  }

  /**
   * Returns a weight that no schedule exceeds. If time runs out the bound is looser, and still
   * valid.
   */
  public static Bound bound(Problem problem, BoundMethod method, Options options) {
    Run run = new Run(problem, options);
    Compilation compilation = new Compilation(problem);
    Instance compiled = compilation.instance;
    // Making required jobs optional only relaxes the problem.
    Instance instance =
        new SubInstance(compiled, compiled.fittingJobs(), compiled::plainWeight, compiled.bonus)
            .instance;
    Budget budget = run.context.budget();
    long bound =
        run.guard(
            () ->
                instance.jobs() == 0
                    ? 0
                    : switch (method) {
                      case LAGRANGIAN -> LagrangianBound.thorough(instance, budget);
                      case FLOW -> new FlowBound(instance).plain(budget);
                      case FLOW_IMPROVED -> new FlowBound(instance).improved(budget);
                    });
    return new Bound(compilation.weightOf(bound + compiled.requiredValue()), !budget.isOver());
  }

  /**
   * Returns the trade-off between two agents. The options' method is {@code auto}, {@code smdp},
   * {@code ssdp}, {@code ssaa}, {@code subset-dp} or {@code cpsat}. If time or memory runs out, the
   * front is the one found so far.
   */
  public static Front pareto(Problem problem, ParetoQuery query, Options options) {
    return new ParetoSolving(problem, query, options).solve();
  }

  /** Solves the problem, and says why the job is left out of the result. */
  public static Explanation explain(Problem problem, String jobId, Options options) {
    return new Explaining(problem, jobId, options).explain(null);
  }

  /** Says why the job is left out of a valid schedule. The cost is measured from that schedule. */
  public static Explanation explain(
      Problem problem, Schedule schedule, String jobId, Options options) {
    return new Explaining(problem, jobId, options).explain(schedule);
  }

  /**
   * Solves for each number of machines in a range, within one limit for all. Fewer machines are the
   * problem's first ones; more are copies of its last.
   */
  public static List<Result> whatIf(
      Problem problem, int fewestMachines, int mostMachines, Options options) {
    if (fewestMachines < 1
        || mostMachines < fewestMachines
        || mostMachines > Problem.MAX_MACHINES) {
      throw new InvalidInputException(
          "the range of machines, "
              + fewestMachines
              + " to "
              + mostMachines
              + ", must rise within 1 to "
              + Problem.MAX_MACHINES);
    }
    Budget budget = new Run(problem, options).context.budget();
    List<Result> results = new ArrayList<>();
    for (int count = fewestMachines;
        count <= mostMachines && (results.isEmpty() || !budget.isOver());
        count++) {
      Options step = options.sharing(budget, 1.0 / (mostMachines - count + 1));
      // Starting from the schedule with one machine fewer keeps the curve from ever falling.
      results.add(
          solve(
              Fleet.resize(problem, count),
              results.isEmpty()
                  ? step
                  : step.withWarmStart(results.get(results.size() - 1).schedule())));
      budget.spend((long) (1e9 * step.workLimit));
    }
    return List.copyOf(results);
  }

  /**
   * Returns the problem's model for another solver, with every digit. A leading comment turns its
   * objective into the on-time weight. LP and CP-SAT maximise that, and MPS minimises the late
   * weight.
   */
  public static String export(Problem problem, ModelFormat format) {
    return new Run(problem, Options.defaults())
        .guard(() -> Exporting.text(new Compilation(problem), format));
  }

  /**
   * Lists the built-in methods, the options' plug-ins and those on the class path, and then the
   * methods for fronts.
   */
  public static List<MethodInfo> methods(Options options) {
    return Stream.concat(
            Methods.all(options).stream().map(Ontime::describe), ParetoSolving.METHODS.stream())
        .toList();
  }

  /** Lists the methods that {@link #solve} accepts for this problem. */
  public static List<MethodInfo> methods(Problem problem, Options options) {
    return Methods.fitting(new Compilation(problem), Methods.all(options))
        .map(Ontime::describe)
        .toList();
  }

  private static MethodInfo describe(Algorithm algorithm) {
    Algorithm.Profile profile = algorithm.profile();
    return new MethodInfo(
        profile.name(),
        Precondition.describe(profile.scope()),
        profile.guarantee(),
        profile.source());
  }
}
