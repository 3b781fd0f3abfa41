package dev.ontime.engine.exact;

import dev.ontime.engine.bound.Completions;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A labelling algorithm, which proves small instances with changeovers by growing schedules from
 * their beginning. The machine that is free first takes a job or stops for good. A schedule is
 * dropped if {@link Completions} cannot bring it to the target, or if another is as good in every
 * way.
 */
public final class Labelling {
  /** A label has a bit for each job. */
  public static final int MAX_JOBS = Long.SIZE;

  private static final String NAME = "labelling";
  private static final int MAX_LABELS = 2_000_000;
  private static final long NANOS_PER_OPTION = 200;

  /** A machine's newest run, or with the option -1 its idle beginning. */
  private record Tail(int machine, int option, int job, long end, double completion) {}

  /**
   * The beginning of a schedule.
   *
   * @param run what it adds to its parent, unless it stops a machine
   * @param open the machines that may take more jobs, with like ones in order of time
   * @param spent the jobs that have run or can no longer start
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Label(
      @Nullable Label parent, @Nullable Tail run, Tail[] open, long now, long value, long spent) {
    boolean dominates(Label other) {
      boolean asGood = value >= other.value && (spent & ~other.spent) == 0;
      for (int i = 0; asGood && i < open.length; i++) {
        asGood = open[i].end <= other.open[i].end;
      }
      return asGood;
    }
  }

  private final Incumbent incumbent;
  private final Instance instance;
  private final Completions completions;
  private final long[] lastStart;
  private final Comparator<Tail> byState;
  private final PriorityQueue<Label> queue =
      new PriorityQueue<>(
          Comparator.comparingLong(Label::now).thenComparingLong(label -> -label.value));

  /** The labels that have been extended, by how their open machines are set up. */
  private final Map<List<Long>, List<Label>> settled = new HashMap<>();

  private Labelling(Incumbent incumbent, Completions completions) {
    this.incumbent = incumbent;
    this.completions = completions;
    instance = incumbent.instance;
    instance.requireOnly(Feature.CHANGEOVERS);
    byState = Comparator.comparingLong(this::stateOf).thenComparingLong(Tail::end);
    lastStart = new long[instance.jobs()];
    Arrays.setAll(lastStart, instance::lastStart);
  }

  /** Settles an instance without resources, unless time or room runs out. */
  public static void solve(Incumbent incumbent, Completions completions, Budget budget) {
    if (new Labelling(incumbent, completions).run(budget)) {
      incumbent.tighten(incumbent.target() - 1, NAME);
    }
  }

  private boolean run(Budget budget) {
    add(
        null,
        null,
        IntStream.range(0, instance.machines())
            .mapToObj(k -> new Tail(k, -1, -1, 0, completions.after(k, -1, 0)))
            .toArray(Tail[]::new));
    int count = 0;
    while (!queue.isEmpty()) {
      Label label = queue.remove();
      List<Label> rivals =
          settled.computeIfAbsent(
              Arrays.stream(label.open).map(this::stateOf).toList(), first -> new ArrayList<>());
      if (!isDominated(label, rivals)) {
        rivals.add(label);
        extend(label);
        count++;
      }
      if (count + queue.size() > MAX_LABELS
          || !budget.spend(NANOS_PER_OPTION * instance.options() + rivals.size())) {
        return false;
      }
    }
    return true;
  }

  private long stateOf(Tail tail) {
    long family = tail.job < 0 ? -1 : instance.changeovers.familyKey(tail.job);
    return family * instance.pools() + instance.poolOf[tail.machine];
  }

  private static boolean isDominated(Label label, List<Label> rivals) {
    for (int i = rivals.size() - 1; i >= 0; i--) {
      if (rivals.get(i).dominates(label)) {
        return true;
      }
    }
    return false;
  }

  private void extend(Label label) {
    int first = 0;
    while (label.open[first].end > label.now) {
      first++;
    }
    Tail tail = label.open[first];
    int pool = instance.poolOf[tail.machine];
    for (int o = 0; o < instance.options(); o++) {
      int j = instance.job[o];
      if (instance.pool[o] != pool || (label.spent >> j & 1) != 0) {
        continue;
      }
      long start =
          Math.max(instance.first[o], instance.changeovers.ready(pool, tail.job, tail.end, j));
      if (start <= instance.last[o]) {
        long end = start + instance.duration[o];
        Tail[] open = label.open.clone();
        open[first] = new Tail(tail.machine, o, j, end, completions.after(tail.machine, j, end));
        add(label, open[first], open);
      }
    }
    if (label.open.length > 1) {
      add(
          label,
          null,
          Arrays.stream(label.open)
              .filter(each -> each.machine != tail.machine)
              .toArray(Tail[]::new));
    }
  }

  private void add(@Nullable Label parent, @Nullable Tail run, Tail[] open) {
    long value = (parent == null ? 0 : parent.value) + (run == null ? 0 : instance.weight[run.job]);
    long spent = (parent == null ? 0 : parent.spent) | (run == null ? 0 : 1L << run.job);
    long now = Long.MAX_VALUE;
    double bound = (double) value + completions.margin;
    for (Tail tail : open) {
      now = Math.min(now, tail.end);
      bound += tail.completion;
    }
    for (int j = 0; j < lastStart.length; j++) {
      spent |= lastStart[j] < now ? 1L << j : 0;
      bound += (spent >> j & 1) == 0 ? completions.price(j) : 0;
    }
    if (bound >= (double) incumbent.target()) {
      Arrays.sort(open, byState);
      Label label = new Label(parent, run, open, now, value, spent);
      queue.add(label);
      if (value > incumbent.value()) {
        incumbent.offer(planOf(label), NAME);
      }
    }
  }

  private Plan planOf(Label last) {
    Plan plan = new Plan(instance);
    for (Label label = last; label != null; label = label.parent) {
      Tail run = label.run;
      if (run != null) {
        plan.run(run.option, run.end - instance.duration[run.option], run.machine);
      }
    }
    return plan;
  }
}
