package dev.ontime.engine.instance;

import java.util.Arrays;

/** Collects the jobs of an {@link Instance}, each followed by its options. */
public final class InstanceBuilder {
  final int[] poolOf;
  final long bonus;
  long[] weight = new long[16];
  int[] job = new int[16];
  int[] pool = new int[16];
  long[] first = new long[16];
  long[] last = new long[16];
  long[] duration = new long[16];
  int jobs;
  int options;

  /** Starts an instance whose machines belong to these pools, numbered from 0. */
  public InstanceBuilder(int[] poolOf, long bonus) {
    this.poolOf = poolOf;
    this.bonus = bonus;
  }

  /** Adds a job and returns its index. */
  public int addJob(long jobWeight) {
    if (jobs == weight.length) {
      weight = Arrays.copyOf(weight, 2 * jobs);
    }
    weight[jobs] = jobWeight;
    return jobs++;
  }

  /** Adds an option to the last job. */
  public void addOption(int inPool, long firstStart, long lastStart, long length) {
    if (options == job.length) {
      reserve(options + options / 2 + 16);
    }
    job[options] = jobs - 1;
    pool[options] = inPool;
    first[options] = firstStart;
    last[options] = lastStart;
    duration[options++] = length;
  }

  /** Makes room for exactly so many options, which spares copying them if it is the last word. */
  public void reserve(int capacity) {
    if (capacity != job.length) {
      job = Arrays.copyOf(job, capacity);
      pool = Arrays.copyOf(pool, capacity);
      first = Arrays.copyOf(first, capacity);
      last = Arrays.copyOf(last, capacity);
      duration = Arrays.copyOf(duration, capacity);
    }
  }

  /** Returns the number of options so far. */
  public int options() {
    return options;
  }

  /** Returns the instance, with machines that are always open and nothing else to share. */
  public Instance build() {
    return build(Clocks.NONE, Resources.NONE, ChangeoverTimes.NONE, Precedence.NONE);
  }

  /** Returns the instance with all its rules. */
  public Instance build(
      Clocks clocks, Resources resources, ChangeoverTimes changeovers, Precedence precedence) {
    return new Instance(this, clocks, resources, changeovers, precedence);
  }
}
