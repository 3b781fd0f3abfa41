package dev.ontime.tasks;

import dev.ontime.auto.Conflicts;
import dev.ontime.engine.bound.LagrangianBound;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Algorithm;
import dev.ontime.engine.run.Budget;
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

  private static final double PLACING_SECONDS = 0.3;
  private static final double PLACING_SECONDS_PER_JOB = 5e-5;
  private static final double MOST_PLACING_SHARE = 0.5;

  /** Every option takes some passes that cannot be cut short. */
  private static final double OPTIONS_PER_SECOND = 6e5;

  /** Resources and changeovers add passes, and make each slower. */
  private static final double TIED_OPTIONS_PER_SECOND = 1.3e5;

  private static final double LEAST_OPTIONS = 1e6;

  private final Problem problem;
  private final Request request;
  private final CallMonitor monitor;
  private final Compilation compilation;
  private final Incumbent incumbent;

  /** Where only a sample of the options is searched, the bound that holds for all of them. */
  private final long floor;

  /** Returns the best schedule found, verified, with a proven bound. */
  public static Solution run(Problem problem, Request request) {
    return new SolveTask(problem, request).solve();
  }

  private SolveTask(Problem problem, Request request) {
    this.problem = problem;
    this.request = request;
    monitor = new CallMonitor(problem, request);
    // The other methods state their scopes, or show their ticks, in real time.
    double seconds = request.workLimit > 0 ? request.workLimit : request.timeLimit.toMillis() / 1e3;
    boolean tied =
        problem.hasChangeovers() || !problem.resources().isEmpty() || problem.hasPrecedence();
    compilation =
        Compilation.limited(
            problem,
            request.method.equals("auto") || request.method.equals("cpsat"),
            (long)
                Math.max(
                    LEAST_OPTIONS,
                    (tied ? TIED_OPTIONS_PER_SECOND : OPTIONS_PER_SECOND) * seconds));
    Instance relaxation = compilation.relaxation;
    floor =
        relaxation == null
            ? Long.MIN_VALUE
            : LagrangianBound.quick(relaxation, monitor.context.budget().share(0.1));
    incumbent = monitor.watch(compilation, floor);
  }

  private Solution solve() {
    Algorithm algorithm = AlgorithmLookup.find(request.method, compilation, request.plugins);
    return monitor.guard(
        () -> {
          SearchContext context = monitor.context.within(searchBudget());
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
                "time rents");
          }
          return finish();
        });
  }

  /** Returns the time limit less what placing the late jobs is likely to need. */
  private Budget searchBudget() {
    Budget whole = monitor.context.budget();
    // Counted work is left whole, so that placing late jobs never changes a repeatable schedule.
    double placing =
        request.placeLate && !whole.countsWork()
            ? PLACING_SECONDS + PLACING_SECONDS_PER_JOB * problem.operations().size()
            : 0;
    return whole.atMost(
        whole.remaining() - Math.min(placing, MOST_PLACING_SHARE * whole.remaining()));
  }

  private void start(SearchContext context) {
    if (request.warmStart != null) {
      Plan plan = compilation.toPlan(request.warmStart);
      incumbent.offer(plan, "warm start");
      long lost =
          request.warmStart.assignments().stream()
              .mapToInt(old -> problem.indexOfOperation(old.job(), old.step()))
              .filter(j -> j < 0 || !(plan.runs(j) || compilation.isInstant(j)))
              .count();
      if (lost > 0) {
        context
            .warnings()
            .accept(
                lost
                    + " of the warm start's "
                    + request.warmStart.assignments().size()
                    + (problem.hasSteps() ? " steps" : " jobs")
                    + " are gone or no longer fit where they were");
      }
    }
    if (request.startMethod != null) {
      AlgorithmLookup.find(request.startMethod, compilation, request.plugins)
          .run(compilation, incumbent, context.within(context.budget().share(0.5)));
    }
  }

  private Solution finish() {
    Instance instance = compilation.instance;
    // A sample has all options of the required jobs, but with changeovers they may need others.
    boolean infeasible =
        incumbent.isInfeasible()
            && (compilation.relaxation == null
                || !instance.changeovers.any()
                || floor < instance.requiredValue());
    if (!infeasible && floor > incumbent.value()) {
      monitor
          .context
          .warnings()
          .accept(
              "closed time cuts the windows into too many pieces for this time limit, so only a"
                  + " sample of them was searched; a longer limit may do better");
    }
    List<String> conflict =
        infeasible ? ids(Arrays.stream(Conflicts.find(instance, monitor.context))) : List.of();
    Schedule schedule =
        incumbent.isFeasible() ? compilation.toSchedule(incumbent.plan()) : Schedule.EMPTY;
    Rational bound =
        infeasible ? Rational.ZERO : compilation.weightOf(Math.max(floor, incumbent.bound()));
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
        infeasible,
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
            ? Optional.of(LatePlacement.of(problem, schedule, monitor.afterSearch()))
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
    return jobs.mapToObj(j -> problem.operations().get(j).id()).distinct().toList();
  }
}
