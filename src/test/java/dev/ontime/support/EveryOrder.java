package dev.ontime.support;

import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The part of {@link Exhaustive} for resources, which tie the machines together, for changeovers
 * and for precedence. It tries every order of the steps and every machine. A job waits until so
 * many earlier ones have ended that enough is left, which is exact in the order of starts.
 */
final class EveryOrder {
  /** For each set of jobs, whether they fit together. */
  final boolean[] reachable;

  /** The greatest value of any schedule that holds the required jobs, or null. */
  Rational best;

  private final Problem priced;
  private final Problem problem;
  private final List<Job> steps;
  private final Exhaustive.Timing timing;
  private final HourByHour hours;
  private final Set<List<Object>> seen = new HashSet<>();
  private final Map<List<Object>, Optional<Rational>> timed = new HashMap<>();

  EveryOrder(Problem stated, Exhaustive.Timing timing) {
    priced = stated;
    problem = stated.withJobs(stated.jobs().stream().map(this::toItsCutoff).toList());
    this.timing = timing;
    hours = new HourByHour(problem);
    steps = problem.operations();
    reachable = new boolean[1 << problem.jobs().size()];
    Rational[] free = new Rational[problem.machines().size()];
    Arrays.fill(free, Rational.ZERO);
    extend(free, new Job[free.length], new Rational[steps.size()], new Rational[steps.size()]);
  }

  /** A step that has run is done at one time, and has let go of its resources at another. */
  private void extend(Rational[] free, Job[] last, Rational[] ends, Rational[] done) {
    if (!seen.add(Stream.<Object[]>of(free, last, ends, done).flatMap(Stream::of).toList())) {
      return;
    }
    note(done);
    for (int j = 0; j < ends.length; j++) {
      Job job = steps.get(j);
      Rational release = ends[j] == null ? release(j, done) : null;
      for (int k = 0; release != null && k < free.length; k++) {
        Rational ready =
            ready(job, setUp(problem.machines().get(k), last[k], free[k], job).max(release), ends);
        for (Window window :
            job.windows().stream()
                .filter(each -> each.due().compareTo(release) >= 0)
                .map(each -> from(each, release))
                .toList()) {
          Rational from = ready == null ? free[k] : ready;
          Rational after = freeAfter(job, window, k, from);
          boolean takesNoTime = from.equals(after);
          if (takesNoTime || (after != null && ready != null)) {
            Rational end =
                takesNoTime
                    ? window
                        .release()
                        .max(window.earliestFinish())
                        .max(job.pin().map(Job.Pin::start).orElse(Rational.ZERO))
                    : after.minus(problem.turnaround());
            extend(
                takesNoTime ? free : with(free, k, after),
                takesNoTime ? last : with(last, k, job),
                with(ends, j, takesNoTime ? Rational.ZERO : end),
                with(
                    done,
                    j,
                    problem.hasPrecedence() || priced.hasLateCosts() ? end : Rational.ZERO));
          }
        }
      }
    }
  }

  private static <T> T[] with(T[] items, int index, T item) {
    T[] copy = items.clone();
    copy[index] = item;
    return copy;
  }

  /** Notes the set of jobs that have run, unless one has had only some of its steps. */
  private void note(Rational[] done) {
    int[] sets = new int[2];
    for (int j = 0; j < done.length; j++) {
      sets[done[j] == null ? 0 : 1] |= 1 << problem.indexOfJob(steps.get(j).id());
    }
    reachable[sets[1]] |= (sets[0] & sets[1]) == 0;
    Rational value = Rational.ZERO;
    for (int j = 0; j < done.length; j++) {
      Job step = priced.operations().get(j);
      if (done[j] == null && step.required()) {
        return;
      }
      if (done[j] != null) {
        value =
            value
                .plus(step.weight())
                .minus(
                    done[j]
                        .minus(lastDue(step))
                        .max(Rational.ZERO)
                        .times(step.lateCost().orElse(Rational.ZERO))
                        .dividedBy(priced.lateCostPer()));
      }
    }
    best = (sets[0] & sets[1]) != 0 ? best : best == null ? value : best.max(value);
  }

  private static Rational lastDue(Job job) {
    return Collections.max(job.windows().stream().map(Window::due).toList());
  }

  /** Without a cutoff, it may end far later than any schedule of so few jobs needs. */
  private Job toItsCutoff(Job job) {
    Rational far =
        priced.timeAxis().hasDates()
            ? Rational.of(90 * 24 * Shops.HOUR)
            : Rational.of(
                Math.min(400_000_000_000_000L, 1000 * (1 + priced.span().to().longValue())));
    Job.Builder hard = job.toBuilder().neverLate().clearWindows();
    for (Window window : job.windows()) {
      hard.window(
          job.lateCost().isPresent() && window.due().equals(lastDue(job))
              ? window.dueAt(job.cutoff().orElse(window.due().plus(far)))
              : window);
    }
    return hard.build();
  }

  /** Returns when all that a step comes after lets it start, or null if some of it has not run. */
  private Rational release(int j, Rational[] done) {
    Job job = steps.get(j);
    Rational release = Rational.ZERO;
    for (int other = 0; other < done.length; other++) {
      boolean previous = other == j - 1 && steps.get(other).id().equals(job.id());
      if (previous || job.after().contains(steps.get(other).id())) {
        if (done[other] == null) {
          return null;
        }
        release =
            release.max(
                done[other].plus(previous ? job.step().orElseThrow().waitBefore() : Rational.ZERO));
      }
    }
    return release;
  }

  private static Window from(Window window, Rational release) {
    Window later = Window.of(window.release().max(release), window.earliestFinish(), window.due());
    later = window.duration().map(later::lasting).orElse(later);
    return window.machine().map(later::on).orElse(later);
  }

  /**
   * Returns when a machine is free and set up for a job. Open time is counted by the hour, or
   * between periods of downtime.
   */
  private Rational setUp(Machine machine, Job before, Rational free, Job job) {
    boolean dated = problem.timeAxis().hasDates();
    Rational left =
        before == null && machine.family().isEmpty()
            ? Rational.ZERO
            : lookUp(machine, before == null ? machine.family() : before.family(), job.family());
    if (left.signum() == 0) {
      return free;
    }
    Rational time =
        before != null
            ? free.minus(problem.turnaround())
            : dated ? problem.span().from() : Rational.ZERO;
    if (dated) {
      return Rational.of(hours.afterOpen(machine, time.longValue(), left.longValue())).max(free);
    }
    for (Machine.Downtime down : machine.downtime()) {
      if (down.to().compareTo(time) > 0 && time.plus(left).compareTo(down.from()) > 0) {
        left = left.minus(down.from().minus(time).max(Rational.ZERO));
        time = down.to();
      }
    }
    return time.plus(left).max(free);
  }

  private Rational lookUp(Machine machine, Optional<String> from, Optional<String> to) {
    Map<String, Rational> entries = new HashMap<>();
    machine
        .changeovers()
        .orElse(problem.changeovers())
        .forEach((one, other, time) -> entries.put(one + ">" + other, time));
    String before = from.orElse("?");
    String after = to.orElse("?");
    return Stream.of(before + ">" + after, before + ">*", "*>" + after, "*>*")
        .limit(from.isPresent() && from.equals(to) ? 1 : 4)
        .map(entries::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(Rational.ZERO);
  }

  private Rational freeAfter(Job job, Window window, int k, Rational from) {
    return timed
        .computeIfAbsent(
            List.of(
                job,
                window.release(),
                window.earliestFinish(),
                window.due(),
                window.duration(),
                window.machine(),
                k,
                from),
            key ->
                Optional.ofNullable(timing.freeAfter(job, window, problem.machines().get(k), from)))
        .orElse(null);
  }

  /**
   * Returns the first time from which on the jobs that have not ended leave enough for this one, or
   * null.
   */
  private Rational ready(Job job, Rational from, Rational[] ends) {
    return Stream.concat(
            Stream.of(from), Stream.of(ends).filter(end -> end != null && end.compareTo(from) > 0))
        .sorted()
        .filter(
            time -> job.uses().keySet().stream().allMatch(name -> suffices(name, job, time, ends)))
        .findFirst()
        .orElse(null);
  }

  private boolean suffices(String resource, Job job, Rational time, Rational[] ends) {
    Rational load = job.uses().get(resource);
    for (int j = 0; j < ends.length && load.signum() > 0; j++) {
      if (ends[j] != null && ends[j].compareTo(time) > 0) {
        load = load.plus(steps.get(j).uses().getOrDefault(resource, Rational.ZERO));
      }
    }
    return load.compareTo(problem.resources().get(resource)) <= 0;
  }
}
