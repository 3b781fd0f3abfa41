package dev.ontime.tasks;

import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.model.Assignment;
import dev.ontime.model.Job;
import dev.ontime.model.LateRun;
import dev.ontime.model.Machine;
import dev.ontime.model.Period;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.model.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places the jobs that a schedule leaves out in its free time, keeping weight times lateness low.
 * Each job in turn takes the run that makes it least late. Smith's order, by weight over duration,
 * and the order of due times are tried, and the better is improved by moving single jobs. It is a
 * heuristic.
 */
public final class LatePlacement {
  /**
   * Improving stops after about so many searches of a machine's free time, which take a few tenths
   * of a second.
   */
  private static final long MAX_SEARCHES = 60_000;

  private static final long NANOS_PER_SEARCH = 3000;

  /** Behind its pace, a job tries only so many gaps on each machine before it goes to the end. */
  private static final int HURRIED_GAPS = 2;

  private static final int MAX_GAPS = 1000;

  /** So few jobs are placed in a moment, even if the time is up. */
  private static final int MAX_JOBS_IN_OVERTIME = 2000;

  private static final String NO_TURN =
      "the time ran out before its turn; a longer time limit would place it";

  /** The late runs by machine and start, and why each other job has no place. */
  public record Outcome(List<LateRun> runs, Map<String, String> unplaced) {}

  /** An order of the jobs, with what comes of it. */
  private record Trial(
      List<Job> order, List<LateRun> runs, List<Job> unplaced, List<Job> untried, double cost) {
    static final Comparator<Trial> BEST_FIRST =
        Comparator.<Trial>comparingInt(trial -> trial.unplaced().size() + trial.untried().size())
            .thenComparingDouble(Trial::cost);
  }

  private final Problem problem;
  private final List<Job> late;
  private final List<FreeTime> free = new ArrayList<>();

  private final ResourceLoads loads;

  private LatePlacement(Problem problem, Schedule schedule) {
    this.problem = problem;
    loads = new ResourceLoads(problem, schedule);
    late =
        schedule.late(problem).stream()
            .map(id -> problem.jobs().get(problem.indexOfJob(id)))
            .toList();
    double leastWork = late.stream().mapToDouble(this::shortest).min().orElse(0);
    Rational first = problem.span().from();
    problem
        .machines()
        .forEach(machine -> free.add(new FreeTime(problem, machine, first, leastWork)));
    schedule.assignments().stream()
        .filter(run -> !run.start().equals(run.end()))
        .sorted(Comparator.comparing(Assignment::start))
        .forEach(
            run ->
                free.get(problem.indexOfMachine(run.machine()))
                    .take(
                        problem.jobs().get(problem.indexOfJob(run.job())),
                        new Period(run.start(), run.end())));
  }

  /**
   * Returns verified runs for the jobs that a valid schedule leaves out, as far as the budget goes.
   */
  static Outcome of(Problem problem, Schedule schedule, Budget budget) {
    if (budget.isOver() && problem.jobs().size() > MAX_JOBS_IN_OVERTIME) {
      Map<String, String> all = new LinkedHashMap<>();
      schedule.late(problem).forEach(id -> all.put(id, NO_TURN));
      return new Outcome(List.of(), Collections.unmodifiableMap(all));
    }
    Trial best = new LatePlacement(problem, schedule).search(budget);
    List<LateRun> runs =
        best.runs().stream()
            .sorted(
                Comparator.<LateRun>comparingInt(
                        run -> problem.indexOfMachine(run.assignment().machine()))
                    .thenComparing(run -> run.assignment().start()))
            .toList();
    List<String> faults = ScheduleChecker.checkLate(problem, schedule, runs);
    if (!faults.isEmpty()) {
      throw new IllegalStateException("a late job was placed wrongly: " + faults.get(0));
    }
    Set<Job> untried = new HashSet<>(best.untried());
    Map<String, String> unplaced = new LinkedHashMap<>();
    Stream.concat(best.unplaced().stream(), best.untried().stream())
        .sorted(Comparator.comparingInt(job -> problem.indexOfJob(job.id())))
        .forEach(
            job ->
                unplaced.put(
                    job.id(),
                    untried.contains(job) ? NO_TURN : Obstacles.toRunningLate(problem, job)));
    return new Outcome(runs, Collections.unmodifiableMap(unplaced));
  }

  private double shortest(Job job) {
    return problem.machines().stream()
        .flatMap(
            machine ->
                job.windows().stream().flatMap(window -> job.durationOn(machine, window).stream()))
        .mapToDouble(Rational::doubleValue)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Trial search(Budget budget) {
    double[] density =
        late.stream().mapToDouble(job -> job.weight().doubleValue() / shortest(job)).toArray();
    Trial best =
        place(
            Arrays.stream(Sorting.byDescending(Sorting.range(late.size()), i -> density[i]))
                .mapToObj(late::get)
                .toList(),
            problem.jobs().size() <= MAX_JOBS_IN_OVERTIME ? Budget.unlimited() : budget.share(1));
    long trials = MAX_SEARCHES / Math.max(1, (long) late.size() * free.size());
    if (trials > 0 && !budget.isOver()) {
      best =
          Collections.min(
              List.of(
                  best,
                  place(
                      late.stream()
                          .sorted(Comparator.comparing(job -> job.windows().get(0).due()))
                          .toList(),
                      budget.share(1))),
              Trial.BEST_FIRST);
    }
    SplittableRandom random = new SplittableRandom(0);
    for (long i = Math.min(trials, 8L * late.size() * (late.size() - 1));
        i > 0 && !budget.isOver();
        i--) {
      List<Job> order = new ArrayList<>(best.order());
      order.add(random.nextInt(order.size()), order.remove(random.nextInt(order.size())));
      best = Collections.min(List.of(place(order, budget.share(1)), best), Trial.BEST_FIRST);
    }
    return best;
  }

  private Trial place(List<Job> order, Budget budget) {
    List<FreeTime> left = free.stream().map(FreeTime::new).toList();
    ResourceLoads held = new ResourceLoads(loads);
    List<LateRun> runs = new ArrayList<>();
    List<Job> unplaced = new ArrayList<>();
    double cost = 0;
    int turn = 0;
    for (; turn < order.size() && budget.spend(NANOS_PER_SEARCH * left.size()); turn++) {
      Job job = order.get(turn);
      boolean behind = budget.progress() > 0.2 + 0.6 * turn / order.size();
      LateRun run = leastLate(job, left, held, behind ? HURRIED_GAPS : MAX_GAPS);
      if (run == null) {
        unplaced.add(job);
        continue;
      }
      Period period = new Period(run.assignment().start(), run.assignment().end());
      if (period.length().signum() > 0) {
        left.get(problem.indexOfMachine(run.assignment().machine())).take(job, period);
        held.take(job, period);
      }
      runs.add(run);
      cost += job.weight().doubleValue() * run.lateBy().doubleValue();
    }
    return new Trial(order, runs, unplaced, order.subList(turn, order.size()), cost);
  }

  private @Nullable LateRun leastLate(Job job, List<FreeTime> left, ResourceLoads held, int gaps) {
    LateRun best = null;
    for (Window window : job.windows()) {
      for (int k = 0; k < left.size(); k++) {
        Machine machine = problem.machines().get(k);
        Rational work = job.durationOn(machine, window).orElse(null);
        Rational limit = best == null ? null : window.due().plus(best.lateBy());
        Period run =
            work == null
                ? null
                : firstRun(left.get(k).searching(gaps), held, job, window, work, limit)
                    .orElse(null);
        if (run != null
            && (best == null
                || Rational.ZERO.max(run.to().minus(window.due())).compareTo(best.lateBy()) < 0)) {
          best = LateRun.of(problem, new Assignment(job.id(), machine.id(), run.from(), run.to()));
        }
      }
    }
    return best;
  }

  /** A pause can carry an early start past the earliest finish. */
  private static Optional<Period> firstRun(
      FreeTime free,
      ResourceLoads held,
      Job job,
      Window window,
      Rational work,
      @Nullable Rational limit) {
    Function<Rational, Optional<Period>> from =
        time ->
            held.firstRun(
                job, job.uses().keySet(), time, each -> free.firstRun(job, each, work, limit));
    Rational safe = window.release().max(window.earliestFinish().minus(work));
    Optional<Period> early =
        job.pausable() && !safe.equals(window.release())
            ? from.apply(window.release())
            : Optional.empty();
    return early
        .filter(run -> run.to().compareTo(window.earliestFinish()) >= 0)
        .or(() -> from.apply(safe));
  }
}
