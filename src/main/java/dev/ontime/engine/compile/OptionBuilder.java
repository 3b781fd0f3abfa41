package dev.ontime.engine.compile;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.model.Assignment;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Lists every job's options in scaled time, on pools of machines that no job tells apart by name.
 */
final class OptionBuilder {
  private static final int MAX_OPTIONS = 40_000_000;

  final Scale scale = new Scale("times, durations and speeds");

  /** The jobs that take no time on some machine, and so are always on time. */
  final Map<Integer, Assignment> instant = new TreeMap<>();

  private final Problem problem;
  private final int[] poolOf;
  private final List<Machine> samples = new ArrayList<>();
  private final long[][] downFrom;
  private final long[][] downTo;
  private final long turnaround;
  private final List<Span> spans = new ArrayList<>();

  OptionBuilder(Problem problem) {
    this.problem = problem;
    poolOf = groupMachines();
    admitTimes();
    turnaround = scale.whole(problem.turnaround());
    downFrom = new long[samples.size()][];
    downTo = new long[samples.size()][];
    for (int p = 0; p < samples.size(); p++) {
      List<Machine.Downtime> downtime = samples.get(p).downtime();
      downFrom[p] = new long[downtime.size()];
      downTo[p] = new long[downtime.size()];
      for (int i = 0; i < downtime.size(); i++) {
        downFrom[p][i] = scale.whole(downtime.get(i).from());
        downTo[p][i] = scale.whole(downtime.get(i).to());
      }
    }
  }

  private int[] groupMachines() {
    Set<String> named = new HashSet<>();
    for (Job job : problem.jobs()) {
      named.addAll(job.durations().keySet());
      named.addAll(job.machines());
      for (Window window : job.windows()) {
        window.machine().ifPresent(named::add);
      }
      job.pin().ifPresent(pin -> named.add(pin.machine()));
    }
    Map<List<Object>, Integer> pools = new HashMap<>();
    int[] result = new int[problem.machines().size()];
    for (int k = 0; k < result.length; k++) {
      Machine machine = problem.machines().get(k);
      List<Object> traits =
          List.of(
              named.contains(machine.id()) ? machine.id() : "",
              machine.speed(),
              machine.downtime());
      if (pools.putIfAbsent(traits, samples.size()) == null) {
        samples.add(machine);
      }
      result[k] = pools.getOrDefault(traits, 0);
    }
    return result;
  }

  private void admitTimes() {
    scale.admit(problem.turnaround());
    for (Machine machine : samples) {
      for (Machine.Downtime period : machine.downtime()) {
        scale.admit(period.from());
        scale.admit(period.to());
      }
    }
    Set<Rational> speeds = new HashSet<>();
    for (Machine machine : samples) {
      speeds.add(machine.speed());
    }
    for (Job job : problem.jobs()) {
      for (Rational duration : job.durations().values()) {
        scale.admit(duration);
      }
      if (job.duration().isPresent()) {
        for (Rational speed : speeds) {
          scale.admit(job.duration().get().dividedBy(speed));
        }
      }
      job.pin().ifPresent(pin -> scale.admit(pin.start()));
      for (Window window : job.windows()) {
        scale.admit(window.release());
        scale.admit(window.earliestFinish());
        scale.admit(window.due());
        window.duration().ifPresent(scale::admit);
      }
    }
  }

  /** Returns the options, with no weights yet. */
  Instance build() {
    Instance.Builder builder = new Instance.Builder(poolOf, 1);
    for (Job job : problem.jobs()) {
      int j = builder.addJob(0);
      spans.clear();
      for (Window window : job.windows()) {
        String only = window.machine().orElse(null);
        if (only != null) {
          addWindow(j, job, window, poolOf[problem.indexOfMachine(only)]);
        } else {
          for (int p = 0; p < samples.size(); p++) {
            addWindow(j, job, window, p);
          }
        }
      }
      if (!instant.containsKey(j)) {
        for (Span span : job.windows().size() > 1 ? Span.undominated(spans) : spans) {
          builder.addOption(span.pool(), span.first(), span.last(), span.duration());
        }
      }
      if (builder.options() > MAX_OPTIONS) {
        throw new InvalidInputException(
            "job "
                + job.id()
                + ": the jobs so far have more than the limit of "
                + MAX_OPTIONS
                + " combinations of window, machine and period between downtime");
      }
    }
    return builder.build();
  }

  private void addWindow(int j, Job job, Window window, int pool) {
    Machine machine = samples.get(pool);
    Rational exact = job.durationOn(machine, window).orElse(null);
    Job.Pin pin = job.pin().orElse(null);
    if (exact == null || (pin != null && !pin.machine().equals(machine.id()))) {
      return;
    }
    long duration = scale.whole(exact);
    long first =
        Math.max(scale.whole(window.release()), scale.whole(window.earliestFinish()) - duration);
    long last = scale.whole(window.due()) - duration;
    if (pin != null) {
      first = Math.max(first, scale.whole(pin.start()));
      last = Math.min(last, scale.whole(pin.start()));
    }
    if (first > last) {
      return;
    }
    if (duration == 0) {
      Rational at = Rational.of(first, scale.factor());
      instant.putIfAbsent(j, new Assignment(job.id(), machine.id(), at, at));
      return;
    }
    long[] from = downFrom[pool];
    for (int i = Sorting.firstAtLeast(downTo[pool], 0, from.length, first + 1);
        i < from.length && from[i] < last + duration;
        i++) {
      if (first + duration <= from[i]) {
        spans.add(new Span(pool, first, from[i] - duration, duration + turnaround));
      }
      first = downTo[pool][i];
    }
    if (first <= last) {
      spans.add(new Span(pool, first, last, duration + turnaround));
    }
  }
}
