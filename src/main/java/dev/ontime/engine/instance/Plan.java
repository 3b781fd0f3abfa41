package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A schedule of an {@link Instance}: the option and start of each job that runs. Which machine of a
 * pool runs a job may be left open, because any plan that never needs more machines than a pool has
 * can be spread over them afterwards.
 */
public final class Plan {
  /** The instance that this plan is for. */
  public final Instance instance;

  /** Each job's option, or -1 if it is late. */
  public final int[] option;

  /** Each running job's start. */
  public final long[] start;

  private final int[] machine;
  private long value;

  /** Creates the plan that runs nothing. */
  public Plan(Instance instance) {
    this.instance = instance;
    option = new int[instance.jobs()];
    start = new long[instance.jobs()];
    machine = new int[instance.jobs()];
    Arrays.fill(option, -1);
  }

  /** Creates a copy. */
  public Plan(Plan other) {
    instance = other.instance;
    option = other.option.clone();
    start = other.start.clone();
    machine = other.machine.clone();
    value = other.value;
  }

  /** Returns the same plan for an instance that differs only in its rules. It may break them. */
  public Plan on(Instance other) {
    Plan plan = new Plan(other);
    for (int j = 0; j < option.length; j++) {
      if (runs(j)) {
        plan.run(option[j], start[j], machine[j]);
      }
    }
    return plan;
  }

  /** Runs an option's job on whichever machine of its pool is free. */
  public void run(int o, long at) {
    run(o, at, -1);
  }

  /** Runs an option's job on one machine. */
  public void run(int o, long at, int onMachine) {
    int j = instance.job[o];
    drop(j);
    value += instance.weight[j] - instance.lateCost(o, at);
    option[j] = o;
    start[j] = at;
    machine[j] = onMachine;
  }

  /**
   * Runs an option's job on a machine, as early as it can start once that is free. Returns its end.
   */
  public long runAfter(int o, long free, int onMachine) {
    run(o, Math.max(free, instance.first[o]), onMachine);
    return end(instance.job[o]);
  }

  /** Makes a job late. */
  public void drop(int j) {
    if (option[j] >= 0) {
      value -= instance.weight[j] - instance.lateCost(option[j], start[j]);
    }
    option[j] = -1;
  }

  /** Returns whether the job runs. */
  public boolean runs(int j) {
    return option[j] >= 0;
  }

  /** Returns a running job's machine, or -1 if that is left open. */
  public int machineOf(int j) {
    return machine[j];
  }

  /** Returns how many jobs run. */
  public int running() {
    return (int) Arrays.stream(option).filter(o -> o >= 0).count();
  }

  /** Returns when a running job ends. */
  public long end(int j) {
    return start[j] + instance.duration[option[j]];
  }

  /** Returns when the jobs after a running one may begin their waits. */
  public long done(int j) {
    return start[j] + instance.untilDone(option[j]);
  }

  /** Returns the weight of the jobs that run, less their late costs. */
  public long value() {
    return value;
  }

  /** Returns each machine's jobs in time order. Machines that were named are kept if all were. */
  public int[][] sequences() {
    int[] running = runningByStart();
    for (int j : running) {
      if (machine[j] < 0) {
        return split(running, spread(running));
      }
    }
    return split(running, machine);
  }

  /**
   * Returns the same runs on machines as near as is easy to those that they had, or -1. Where one
   * job must move to another machine, those that followed it go along.
   */
  public Plan onMachinesLike(int[] machineBefore) {
    Plan plan = new Plan(this);
    int[] heir = Sorting.range(instance.machines());
    long[] free = new long[instance.machines()];
    for (int j : runningByStart()) {
      int pool = instance.pool[option[j]];
      int before = machineBefore[j];
      boolean samePool = before >= 0 && instance.poolOf[before] == pool;
      int k = samePool && free[before] <= start[j] ? before : samePool ? heir[before] : -1;
      if (k < 0 || free[k] > start[j]) {
        k =
            Arrays.stream(instance.machinesOf[pool])
                .filter(each -> free[each] <= start[j])
                .boxed()
                .max(Comparator.comparingLong(each -> free[each]))
                .orElseThrow();
      }
      if (samePool) {
        heir[before] = k;
      }
      plan.machine[j] = k;
      free[k] = end(j);
    }
    return plan;
  }

  /** Returns the jobs that run, in order of start, and each after its predecessors. */
  public int[] runningByStart() {
    IntStream jobs =
        instance.precedence.any()
            ? Arrays.stream(instance.precedence.order())
            : IntStream.range(0, option.length);
    return Sorting.by(jobs.filter(this::runs).toArray(), j -> start[j]);
  }

  private int[] spread(int[] running) {
    int[] chosen = new int[option.length];
    long[] free = new long[instance.machines()];
    for (int j : running) {
      int[] pool = instance.machinesOf[instance.pool[option[j]]];
      int i = 0;
      while (free[pool[i]] > start[j]) {
        if (++i == pool.length) {
          throw new IllegalStateException("a plan needs more machines than its pool has");
        }
      }
      chosen[j] = pool[i];
      free[pool[i]] = end(j);
    }
    return chosen;
  }

  private int[][] split(int[] running, int[] machineOf) {
    int[] count = new int[instance.machines()];
    for (int j : running) {
      count[machineOf[j]]++;
    }
    int[][] sequences = new int[count.length][];
    for (int k = 0; k < count.length; k++) {
      sequences[k] = new int[count[k]];
    }
    for (int i = running.length - 1; i >= 0; i--) {
      int k = machineOf[running[i]];
      sequences[k][--count[k]] = running[i];
    }
    return sequences;
  }

  /** Returns the index of the first job of a machine's sequence that ends after a time. */
  public int firstEndingAfter(int[] sequence, long time) {
    int low = 0;
    int high = sequence.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (end(sequence[middle]) <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
