package dev.ontime.engine.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time, cut out of a plan as a {@link Projection}. It holds the jobs that run wholly
 * inside, and late jobs that could. What else touches it is frozen, so that every algorithm can
 * work on a slice as it is. A job that one outside needs is required. A {@link Patchwork} puts it
 * back.
 */
public final class Slice {
  /** The current plan of the slice's own instance. */
  public final Plan current;

  /** The way there and back. */
  public final Projection projection;

  /** Its jobs that no plan may lose: those that others need, and the frozen runs. */
  private final int[] indispensable;

  private Slice(Projection projection, Plan current, IntPredicate needed) {
    indispensable =
        IntStream.range(0, current.option.length)
            .filter(j -> j >= projection.freeJobs() || needed.test(projection.wholeJob(j)))
            .toArray();
    this.projection = projection;
    this.current = current;
  }

  /**
   * Cuts the time from {@code from} to {@code to} out of a plan, given every machine's jobs in time
   * order and the late jobs on offer. Returns null if the frozen runs' weights would overflow.
   */
  public static @Nullable Slice cut(Plan plan, int[][] sequences, long from, long to, int[] late) {
    return new Cut(plan, sequences, from, to, j -> false).of(late);
  }

  /** The same for one of several bands that are solved side by side. */
  public static @Nullable Slice band(
      Plan plan, int[][] sequences, long from, long to, int[] late, long typicalDuration) {
    // Two bands would both change the changeover across their edge, unless a job on one side stays.
    BitSet anchors = new BitSet();
    for (int[] sequence : plan.instance.has(Feature.CHANGEOVERS) ? sequences : new int[0][]) {
      int next = plan.firstEndingAfter(sequence, to);
      if (next > 0
          && next < sequence.length
          && plan.start[sequence[next]] >= to
          && to - plan.end(sequence[next - 1]) <= typicalDuration) {
        anchors.set(sequence[next - 1]);
      }
    }
    return new Cut(plan, sequences, from, to, anchors::get).of(late);
  }

  /** Sorts a plan's jobs into those of the slice and the frozen rest. */
  private static final class Cut {
    private final Plan plan;
    private final Instance whole;
    private final int[][] sequences;
    private final long from;
    private final long to;
    private final IntPredicate stays;
    private final Map<Integer, Integer> inside = new LinkedHashMap<>();
    private final BitSet offered = new BitSet();
    private final List<Projection.Frozen> blocks = new ArrayList<>();
    private final List<Projection.Frozen> holds = new ArrayList<>();

    Cut(Plan plan, int[][] sequences, long from, long to, IntPredicate stays) {
      this.plan = plan;
      this.sequences = sequences;
      this.from = from;
      this.to = to;
      this.stays = stays;
      whole = plan.instance;
    }

    @Nullable Slice of(int[] late) {
      IntStream.range(0, sequences.length).forEach(this::addMachine);
      if (whole.has(Feature.RESOURCES)) {
        Arrays.stream(sequences).forEach(this::addHolds);
      }
      int[] wanted = Arrays.stream(late).filter(this::fitsInside).toArray();
      if (whole.has(Feature.PRECEDENCE)) {
        Arrays.stream(wanted)
            .flatMap(j -> Arrays.stream(whole.precedence.route(j)))
            .forEach(offered::set);
        wanted = offered.stream().toArray();
      }
      int[] jobs =
          IntStream.concat(
                  inside.keySet().stream().mapToInt(Integer::intValue), Arrays.stream(wanted))
              .toArray();
      IntPredicate required = j -> whole.required(j) || isNeeded(j);
      long bonus =
          1
              + Arrays.stream(jobs)
                  .mapToLong(j -> whole.plainWeight(j) + whole.mostLateCost(j))
                  .sum();
      if (bonus
          > (1L << 61)
              / (1 + blocks.size() + holds.size() + Arrays.stream(jobs).filter(required).count())) {
        return null;
      }
      // All that lead in share the first tick and all that lead out the last, so no machine can
      // take two.
      long origin = from;
      long end = to;
      for (Projection.Frozen block : blocks) {
        origin = Math.min(origin, block.to() - 1);
        end = Math.max(end, block.from() + 1);
      }
      List<Projection.Frozen> frozen = new ArrayList<>();
      for (Projection.Frozen block : blocks) {
        frozen.add(
            new Projection.Frozen(
                block.job(),
                block.machine(),
                block.leadsIn() ? origin : block.from(),
                Math.min(end, block.to()),
                block.leadsIn()));
      }
      frozen.addAll(holds);
      Projection projection =
          Projection.of(whole)
              .jobs(jobs)
              .starts(this::first, this::last)
              .weights(j -> whole.plainWeight(j) + (required.test(j) ? bonus : 0), bonus)
              .from(origin)
              .around(frozen)
              .build();
      return new Slice(
          projection, projection.narrow(plan, j -> inside.getOrDefault(j, -1)), this::isNeeded);
    }

    /** With changeovers, the jobs before and after count however far away they are. */
    private void addMachine(int k) {
      int[] sequence = sequences[k];
      boolean linked = whole.has(Feature.CHANGEOVERS);
      int at = plan.firstEndingAfter(sequence, from);
      boolean crosses = at < sequence.length && plan.start[sequence[at]] < from;
      if (crosses || (linked && at > 0)) {
        int j = crosses ? sequence[at++] : sequence[at - 1];

        blocks.add(
            new Projection.Frozen(
                j, k, from, plan.end(j) > to ? Long.MAX_VALUE : plan.end(j), true));
        if (plan.end(j) > to) {
          return;
        }
      }
      for (;
          at < sequence.length && plan.end(sequence[at]) <= to && !stays.test(sequence[at]);
          at++) {
        inside.put(sequence[at], k);
      }
      if (at < sequence.length && (linked || plan.start[sequence[at]] < to)) {
        blocks.add(
            new Projection.Frozen(
                sequence[at], k, plan.start[sequence[at]], Long.MAX_VALUE, false));
      }
    }

    private void addHolds(int[] sequence) {
      long turnaround = whole.clocks.turnaround;
      for (int at = plan.firstEndingAfter(sequence, from + turnaround);
          at < sequence.length && plan.start[sequence[at]] < to;
          at++) {
        int j = sequence[at];
        if (!inside.containsKey(j) && whole.resources.of(j).length > 0) {
          holds.add(
              new Projection.Frozen(
                  j,
                  Projection.ELSEWHERE,
                  Math.max(from, plan.start[j]),
                  Math.min(to + turnaround, plan.end(j)),
                  false));
        }
      }
    }

    /** Returns whether a job runs inside, and one outside comes after it or is the step before. */
    private boolean isNeeded(int j) {
      Precedence precedence = whole.precedence;
      return precedence.binds(j)
          && plan.runs(j)
          && (Arrays.stream(precedence.after(j)).anyMatch(this::runsOutside)
              || (precedence.route(j)[0] != j && runsOutside(precedence.before(j)[0])));
    }

    private boolean runsOutside(int j) {
      return plan.runs(j) && !inside.containsKey(j);
    }

    private long first(int o) {
      int j = whole.job[o];
      long first = Math.max(from, whole.first[o]);
      for (int other : whole.precedence.before(j)) {
        if (runsOutside(other)) {
          first = Math.max(first, plan.done(other) + whole.precedence.waitOf(j));
        } else if (!plan.runs(other) && !offered.get(other)) {
          return Long.MAX_VALUE;
        }
      }
      return first;
    }

    private long last(int o) {
      int j = whole.job[o];
      long last = Math.min(whole.last[o], to - whole.duration[o]);
      for (int other : whole.precedence.after(j)) {
        if (runsOutside(other)) {
          // The band that holds the other may move it up to this one's edge, or to where this job
          // is now.
          long wait = whole.precedence.waitOf(other);
          long done = Math.max(plan.done(j), Math.min(to, plan.start[other]) - wait);
          last = Math.min(last, done - whole.untilDone(o));
        }
      }
      return last;
    }

    private boolean fitsInside(int j) {
      return IntStream.range(whole.optionsFrom[j], whole.optionsFrom[j + 1])
          .anyMatch(o -> Math.max(from, whole.first[o]) <= last(o));
    }
  }

  /** Returns whether a plan of the slice keeps all that the rest relies on. */
  boolean isKeptBy(Plan solved) {
    return Arrays.stream(indispensable).allMatch(solved::runs);
  }

  /**
   * Returns the plan that this was cut from with a plan of the slice in it, unless that is worse
   * than {@link #current}.
   */
  public Plan mergedInto(Plan plan, int[][] sequences, Plan solved) {
    if (solved.value() < current.value()) {
      return plan;
    }
    Patchwork patchwork = new Patchwork(plan, sequences);
    return patchwork.add(this, solved) ? patchwork.toPlan() : plan;
  }
}
