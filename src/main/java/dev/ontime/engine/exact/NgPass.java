package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One labelling pass of {@link NgPaths}. Every part of a schedule that reaches the target, from its
 * beginning or to its end, gets a label that is as good in time, value and memory.
 */
final class NgPass {
  private static final int MAX_LABELS = 4_000_000;
  private static final long NANOS_PER_OPTION = 40;

  /**
   * A path, by its newest job.
   *
   * @param time that job's earliest end, or going backwards minus its latest start
   */
  record Label(@Nullable Label parent, int option, long time, long value, long memory)
      implements Comparable<Label> {
    @Override
    public int compareTo(Label other) {
      return time != other.time ? Long.compare(time, other.time) : Long.compare(other.value, value);
    }
  }

  /** The labels that are settled at one job, which come in order of time. */
  private static final class Settled {
    private Label[] front = new Label[4];
    private int size;

    // The steps of the best value against time.
    private long[] times = new long[4];
    private long[] values = new long[4];
    private int steps;

    boolean dominates(long value, long memory) {
      for (int i = size - 1; i >= 0; i--) {
        if (front[i].value >= value && (front[i].memory & ~memory) == 0) {
          return true;
        }
      }
      return false;
    }

    void add(Label label) {
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (front[i].value > label.value || (label.memory & ~front[i].memory) != 0) {
          front[kept++] = front[i];
        }
      }
      front = kept == front.length ? Arrays.copyOf(front, 2 * kept) : front;
      front[kept] = label;
      size = kept + 1;
      if (steps == 0 || label.value > values[steps - 1]) {
        times = steps == times.length ? Arrays.copyOf(times, 2 * steps) : times;
        values = steps == values.length ? Arrays.copyOf(values, 2 * steps) : values;
        times[steps] = label.time;
        values[steps++] = label.value;
      }
    }

    /** Returns the best value up to a time, or -1 if there is no label by then. */
    long bestBy(long time) {
      int step = Sorting.firstAtLeast(times, 0, steps, time + 1) - 1;
      return step < 0 ? -1 : values[step];
    }
  }

  final boolean forwards;
  private final Instance instance;
  private final Neighbours neighbours;
  private final Settled[] settled;
  private final PriorityQueue<Label> queue = new PriorityQueue<>();

  /** By job: the best whole path that this pass ends there. */
  private final @Nullable Label[] best;

  /** By job: the last time of a label that it can follow. */
  private final long[] expires;

  /** No schedule is worth more, and repeats must not overflow. */
  private final long mostValue;

  NgPass(Instance instance, Neighbours neighbours, boolean forwards) {
    this.instance = instance;
    this.neighbours = neighbours;
    this.forwards = forwards;
    settled = Stream.generate(Settled::new).limit(instance.jobs()).toArray(Settled[]::new);
    best = new Label[instance.jobs()];
    mostValue = instance.fittingWeight();
    expires = new long[instance.jobs()];
    Arrays.fill(expires, Long.MIN_VALUE);
    for (int o = 0; o < instance.options(); o++) {
      long time = forwards ? instance.last[o] : -instance.first[o] - instance.duration[o];
      expires[instance.job[o]] = Math.max(expires[instance.job[o]], time);
    }
  }

  /** Runs, pruned by a pass in the other direction. Returns false if time or room ran out. */
  boolean run(@Nullable NgPass opposite, long target, Budget budget) {
    extend(null, opposite, target);
    int count = 0;
    while (!queue.isEmpty()) {
      Label label = queue.remove();
      int j = instance.job[label.option];
      if (settled[j].dominates(label.value, label.memory)) {
        continue;
      }
      settled[j].add(label);
      Label leader = best[j];
      boolean whole = forwards || instance.changeovers.ready(0, -1, 0, j) <= -label.time;
      best[j] = whole && (leader == null || label.value > leader.value) ? label : leader;
      extend(label, opposite, target);
      if (++count + queue.size() > MAX_LABELS
          || !budget.spend(NANOS_PER_OPTION * instance.options())) {
        return false;
      }
    }
    return true;
  }

  private void extend(@Nullable Label from, @Nullable NgPass opposite, long target) {
    int at = from == null ? -1 : instance.job[from.option];
    long now = from == null ? Long.MIN_VALUE : from.time;
    long held = from == null ? 0 : from.value;
    long memory = from == null ? 0 : from.memory;
    for (int o = 0; o < instance.options(); o++) {
      int j = instance.job[o];
      if (expires[j] < now || (at >= 0 && neighbours.remembers(at, memory, j))) {
        continue;
      }
      long start = startOf(o, at, now);
      if (start < instance.first[o] || start > instance.last[o]) {
        continue;
      }
      long end = start + instance.duration[o];
      if (opposite != null) {
        long rest = opposite.settled[j].bestBy(forwards ? -start : end);
        if (rest < 0 || held + rest < target) {
          continue;
        }
      }
      long time = forwards ? end : -start;
      long value = Math.min(mostValue, held + instance.weight[j]);
      long carried = neighbours.carry(at, memory, j) | expired(j, time);
      if (!settled[j].dominates(value, carried)) {
        queue.add(new Label(from, o, time, value, carried));
      }
    }
  }

  /** Returns the earliest start after a job, or going backwards the latest start before it. */
  private long startOf(int o, int at, long now) {
    int j = instance.job[o];
    if (forwards) {
      return Math.max(instance.first[o], instance.changeovers.ready(0, at, now, j));
    }
    return at < 0
        ? instance.last[o]
        : Math.min(
            instance.last[o],
            instance.changeovers.latestEnd(0, j, at, -now) - instance.duration[o]);
  }

  /** Remembering the neighbours that cannot follow anyway lets more labels dominate this one. */
  private long expired(int j, long time) {
    int[] near = neighbours.of(j);
    long bits = 0;
    for (int i = 1; i < near.length; i++) {
      bits |= expires[near[i]] < time ? 1L << i : 0;
    }
    return bits;
  }

  /** Returns the best whole path at each job. */
  Stream<Label> bestPaths() {
    return Arrays.stream(best).filter(Objects::nonNull);
  }

  /** Returns a path's options in order of time. */
  int[] optionsOf(Label label) {
    int[] path =
        Stream.iterate(label, Objects::nonNull, Label::parent).mapToInt(Label::option).toArray();
    int[] ordered = new int[path.length];
    Arrays.setAll(ordered, i -> path[forwards ? path.length - 1 - i : i]);
    return ordered;
  }
}
