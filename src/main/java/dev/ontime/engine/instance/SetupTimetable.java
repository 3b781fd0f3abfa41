package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Timetable} is to an instance with changeovers: each machine's sequence with
 * earliest ends and latest starts, so that whether a job fits between two others is known at once.
 * Positions count from 1. Where jobs share resources, each keeps the start at which it was put in.
 */
public final class SetupTimetable {
  /** What {@link #startIn} returns if the job does not fit. */
  public static final long NO_START = Allocation.NO_START;

  private static final long NEVER = Long.MAX_VALUE / 2;

  public final Instance instance;
  public final int[][] option;
  public final int[] size;

  /** Each job's machine, or -1 if it is late. */
  public final int[] machineOf;

  /** The start at which each job was last put in. */
  public final long[] putAt;

  private final Setups setups;
  private final int[][] job;
  private final long[][] earliestEnd;
  private final long[][] latestStart;
  private final @Nullable Allocation allocation;
  private final int[] single = new int[1];
  private long value;

  /** Starts from a valid plan whose jobs have machines. */
  public SetupTimetable(Plan plan) {
    instance = plan.instance;
    setups = instance.setups;
    int machines = instance.machines();
    option = new int[machines][2];
    job = new int[machines][];
    earliestEnd = new long[machines][2];
    latestStart = new long[machines][2];
    size = new int[machines];
    machineOf = new int[instance.jobs()];
    Arrays.fill(machineOf, -1);
    putAt = new long[instance.jobs()];
    allocation = instance.resources.any() ? new Allocation(instance) : null;
    for (int k = 0; k < machines; k++) {
      job[k] = new int[] {-1, -1};
      earliestEnd[k][1] = NEVER;
      latestStart[k][1] = NEVER;
    }
    load(plan);
  }

  /** Holds another such plan. */
  public void load(Plan plan) {
    for (int k = 0; k < size.length; k++) {
      splice(k, 1, size[k] + 1, single, 0, 0);
    }
    System.arraycopy(plan.start, 0, putAt, 0, putAt.length);
    int[][] sequences = plan.sequences();
    for (int k = 0; k < size.length; k++) {
      int[] options = Arrays.stream(sequences[k]).map(j -> plan.option[j]).toArray();
      splice(k, 1, 1, options, 0, options.length);
    }
  }

  /** Returns the weight of the jobs that run. */
  public long value() {
    return value;
  }

  /** Returns whether the job runs. */
  public boolean runs(int j) {
    return machineOf[j] >= 0;
  }

  /** Returns the job at a position, or -1 just outside the sequence. */
  public int jobAt(int k, int position) {
    return job[k][position];
  }

  /** Returns the earliest end at a position, which is 0 before the first. */
  public long endAt(int k, int position) {
    return earliestEnd[k][position];
  }

  /** Returns the latest start at a position. */
  public long latestStartAt(int k, int position) {
    return latestStart[k][position];
  }

  /** Returns the first position on the machine that cannot end by this time. */
  public int positionAfter(int k, long time) {
    return Sorting.firstAtLeast(earliestEnd[k], 1, size[k] + 1, time + 1);
  }

  /**
   * Returns whether the job at a position of one machine can follow that at a position of the same
   * or an equal machine.
   */
  public boolean canJoin(int k, int position, int other, int next) {
    return job[other][next] < 0
        || setups.ready(
                instance.poolOf[k], job[k][position], earliestEnd[k][position], job[other][next])
            <= latestStart[other][next];
  }

  /** Returns the changeover between two jobs on a machine, either of which may be -1. */
  public long changeover(int k, int before, int after) {
    return after < 0 ? 0 : setups.time(instance.poolOf[k], before, after);
  }

  /**
   * Returns the earliest start of a late job's option before a position, or {@link #NO_START}. With
   * resources it may be the latest.
   */
  public long startIn(int o, int k, int position, boolean preferLate) {
    // Most places fail even without changeovers, which are slow to look up.
    if (earliestEnd[k][position - 1] + instance.duration[o] > latestStart[k][position]) {
      return NO_START;
    }
    int j = instance.job[o];
    int pool = instance.pool[o];
    long first =
        Math.max(
            instance.first[o],
            setups.ready(pool, job[k][position - 1], earliestEnd[k][position - 1], j));
    if (first > instance.last[o]) {
      return NO_START;
    }
    int next = job[k][position];
    long last =
        next < 0
            ? instance.last[o]
            : Math.min(
                instance.last[o],
                setups.latestEnd(pool, j, next, latestStart[k][position]) - instance.duration[o]);
    if (first > last) {
      return NO_START;
    }
    if (allocation == null) {
      return first;
    }
    return preferLate ? allocation.latest(o, first, last) : allocation.earliest(o, first, last);
  }

  /**
   * Returns how much of the machine's time an option would take before a position, with its
   * changeovers.
   */
  public long timeAdded(int o, int k, int position) {
    int j = instance.job[o];
    int before = job[k][position - 1];
    int after = job[k][position];
    return instance.duration[o]
        + changeover(k, before, j)
        + changeover(k, j, after)
        - changeover(k, before, after);
  }

  /**
   * Returns the position in {@code [from, to)} before which a late job's option adds the least
   * time, or 0 if it fits at none.
   */
  public int cheapestPosition(int o, int k, int from, int to) {
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int i = from; i < to && earliestEnd[k][i - 1] <= instance.last[o]; i++) {
      long time = startIn(o, k, i, false) == NO_START ? least : timeAdded(o, k, i);
      if (time < least) {
        least = time;
        best = i;
      }
    }
    return best;
  }

  /** Puts an option before a position, at a start that {@link #startIn} gave. */
  public void insert(int o, int k, int position, long start) {
    single[0] = o;
    putAt[instance.job[o]] = start;
    splice(k, position, position, single, 0, 1);
  }

  /** Exchanges the rest of two equal machines' days, from these positions on. */
  public void exchangeTails(int a, int fromA, int b, int fromB) {
    int[] tailA = Arrays.copyOfRange(option[a], fromA, size[a] + 1);
    int[] tailB = Arrays.copyOfRange(option[b], fromB, size[b] + 1);
    splice(a, fromA, size[a] + 1, tailA, 0, 0);
    splice(b, fromB, size[b] + 1, tailA, 0, tailA.length);
    splice(a, fromA, fromA, tailB, 0, tailB.length);
  }

  /**
   * Replaces the positions {@code [from, to)} with so many options of late jobs, from an offset on.
   */
  public void splice(int k, int from, int to, int[] options, int offset, int count) {
    for (int i = from; i < to; i++) {
      value -= instance.weight[job[k][i]];
      machineOf[job[k][i]] = -1;
      if (allocation != null) {
        allocation.drop(job[k][i]);
      }
    }
    shift(k, to, from + count);
    for (int i = 0; i < count; i++) {
      int o = options[offset + i];
      int j = instance.job[o];
      option[k][from + i] = o;
      job[k][from + i] = j;
      value += instance.weight[j];
      machineOf[j] = k;
      if (allocation != null) {
        allocation.run(o, putAt[j]);
      }
    }
    propagate(k, from, from + count);
  }

  private void shift(int k, int from, int to) {
    int moved = size[k] + 2 - from;
    size[k] += to - from;
    if (size[k] + 2 > option[k].length) {
      option[k] = Arrays.copyOf(option[k], 2 * size[k] + 2);
      job[k] = Arrays.copyOf(job[k], option[k].length);
      earliestEnd[k] = Arrays.copyOf(earliestEnd[k], option[k].length);
      latestStart[k] = Arrays.copyOf(latestStart[k], option[k].length);
    }
    System.arraycopy(option[k], from, option[k], to, moved);
    System.arraycopy(job[k], from, job[k], to, moved);
    System.arraycopy(earliestEnd[k], from, earliestEnd[k], to, moved);
    System.arraycopy(latestStart[k], from, latestStart[k], to, moved);
  }

  /** Updates the times of the changed positions, and of others until they stop changing. */
  private void propagate(int k, int from, int to) {
    int pool = instance.poolOf[k];
    int[] jobs = job[k];
    long[] ends = earliestEnd[k];
    long[] starts = latestStart[k];
    for (int i = from; i <= size[k]; i++) {
      int o = option[k][i];
      long start =
          allocation != null
              ? putAt[jobs[i]]
              : Math.max(instance.first[o], setups.ready(pool, jobs[i - 1], ends[i - 1], jobs[i]));
      if (i >= to && ends[i] == start + instance.duration[o]) {
        break;
      }
      ends[i] = start + instance.duration[o];
    }
    for (int i = to - 1; i >= 1; i--) {
      int o = option[k][i];
      long start =
          allocation != null
              ? putAt[jobs[i]]
              : i == size[k]
                  ? instance.last[o]
                  : Math.min(
                      instance.last[o],
                      setups.latestEnd(pool, jobs[i], jobs[i + 1], starts[i + 1])
                          - instance.duration[o]);
      if (i < from && start == starts[i]) {
        break;
      }
      starts[i] = start;
    }
  }

  /** Returns the plan that starts every job as early as it can. */
  public Plan toPlan() {
    Plan plan = new Plan(instance);
    for (int k = 0; k < size.length; k++) {
      for (int i = 1; i <= size[k]; i++) {
        plan.run(option[k][i], earliestEnd[k][i] - instance.duration[option[k][i]], k);
      }
    }
    return plan;
  }
}
