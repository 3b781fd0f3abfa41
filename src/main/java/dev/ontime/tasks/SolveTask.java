package dev.ontime.tasks;

import dev.ontime.auto.Conflicts;
import dev.ontime.engine.bound.LagrangianBound;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Algorithm;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.methods.AlgorithmLookup;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.model.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One solve: compile, start, run the method, and verify what it found. */
public final class SolveTask {
  private static final double QUICK_BOUND_SECONDS = 0.3;

  private final Problem problem;
  private final Request request;
  private final CallMonitor monitor;
  private final Compilation compilation;
  private final Incumbent incumbent;

  /** Returns the best schedule found, verified, with a proven bound. */
  public static Solution run(Problem problem, Request request) {
    return new SolveTask(problem, request).solve();
  }

  private SolveTask(Problem problem, Request request) {
    this.problem = problem;
    this.request = request;
    monitor = new CallMonitor(problem, request);
    // The other methods state their scopes, or show their ticks, in real time.
    compilation =
        request.method.equals("auto") || request.method.equals("cpsat")
            ? Compilation.skippingClosedTime(problem)
            : new Compilation(problem);
    incumbent = monitor.watch(compilation);
  }

  private Solution solve() {
    Algorithm algorithm = AlgorithmLookup.find(request.method, compilation, request.plugins);
    return monitor.guard(
        () -> {
          SearchContext context = monitor.context;
          if (algorithm.takesWarmStart()) {
            start(context);
          } else if (request.warmStart != null || request.startMethod != null) {
            context
                .warnings()
                .accept(request.method + " builds its own schedule, so the start given is ignored");
          }
          algorithm.run(compilation, incumbent, context);
          if (!algorithm.takesWarmStart() && !incumbent.isSettled()) {
            incumbent.tighten(
                LagrangianBound.quick(
                    compilation.instance, context.budget().atMost(QUICK_BOUND_SECONDS)),
                "time prices");
          }
          return finish();
        });
  }

  private void start(SearchContext context) {
    if (request.warmStart != null) {
      Plan plan = compilation.toPlan(request.warmStart);
      incumbent.offer(plan, "warm start");
      long lost =
          request.warmStart.assignments().stream()
              .mapToInt(old -> problem.indexOfJob(old.job()))
              .filter(j -> j < 0 || !(plan.runs(j) || compilation.isInstant(j)))
              .count();
      if (lost > 0) {
        context
            .warnings()
            .accept(
                lost
                    + " of the warm start's "
                    + request.warmStart.assignments().size()
                    + " jobs are gone or no longer fit where they were");
      }
    }
    if (request.startMethod != null) {
      AlgorithmLookup.find(request.startMethod, compilation, request.plugins)
          .run(compilation, incumbent, context.within(context.budget().share(0.5)));
    }
  }

  private Solution finish() {
    Instance instance = compilation.instance;
    List<String> conflict =
        incumbent.isInfeasible()
            ? ids(Arrays.stream(Conflicts.find(instance, monitor.context)))
            : List.of();
    Schedule schedule =
        incumbent.isFeasible() ? compilation.toSchedule(incumbent.plan()) : Schedule.EMPTY;
    Rational bound =
        incumbent.isInfeasible() ? Rational.ZERO : compilation.weightOf(incumbent.bound());
    Rational weight = Rational.ZERO;

    if (incumbent.isFeasible()) {
      weight = verify(problem, schedule);
      if (!weight.equals(compilation.weightOf(incumbent.value()))) {
        throw new IllegalStateException(
            request.method + " misjudged the weight of its schedule, which is " + weight);
      }
    }
    List<String> fitsNowhere =
        ids(
            IntStream.range(0, instance.jobs())
                .filter(j -> !instance.fits(j) && !compilation.isInstant(j)));
    return new Solution(
        problem,
        incumbent.isFeasible(),
        incumbent.isInfeasible(),
        schedule,
        weight,
        bound,
        request.method,
        monitor.elapsed(),
        fitsNowhere,
        conflict,
        monitor.history(),
        monitor.warnings(),
        request.placeLate && incumbent.isFeasible()
            ? Optional.of(LatePlacement.of(problem, schedule))
            : Optional.empty());
  }

  /**
   * Returns the weight of one of our own schedules. A fault in it is a bug, and no result is better
   * than a wrong one.
   */
  static Rational verify(Problem problem, Schedule schedule) {
    Verdict verdict = ScheduleChecker.check(problem, schedule);
    if (!verdict.isValid()) {
      throw new IllegalStateException("a method returned an invalid schedule: " + verdict);
    }
    return verdict.onTimeWeight();
  }

  private List<String> ids(IntStream jobs) {
    return jobs.mapToObj(j -> problem.jobs().get(j).id()).toList();
  }
}
