package dev.ontime.engine.instance;

import java.util.Arrays;

/**
 * An {@link Instance}'s weighted tardiness: each tick that a job is done after its due tick takes a
 * slope off its weight. Its options reach to its cutoff. The cost never falls with time, so a plan
 * loses nothing if a job starts sooner.
 */
public final class LateCosts {
  /** No job has a late cost. */
  public static final LateCosts NONE = new LateCosts(new long[0], new long[0]);

  private final long[] slope;
  private final long[] due;

  private LateCosts(long[] slope, long[] due) {
    this.slope = slope;
    this.due = due;
  }

  /** Takes each job's cost for a tick, which is 0 if it has none, and its due tick. */
  public static LateCosts of(long[] slope, long[] due) {
    return Arrays.stream(slope).allMatch(each -> each == 0) ? NONE : new LateCosts(slope, due);
  }

  /** Returns whether any job has a late cost. */
  public boolean any() {
    return slope.length > 0;
  }

  /** Returns a job's cost for a tick. */
  public long slope(int j) {
    return any() ? slope[j] : 0;
  }

  /** Returns the due tick of a job that has a slope. It may be negative. */
  public long due(int j) {
    return due[j];
  }

  /** Returns what a job pays if it is done at a tick. */
  public long at(int j, long done) {
    return any() && done > due[j] ? slope[j] * (done - due[j]) : 0;
  }

  /** Returns the costs of some jobs, followed by so many free ones, from a later tick on. */
  LateCosts project(int[] jobs, int free, long origin) {
    return any()
        ? of(
            Arrays.copyOf(
                Arrays.stream(jobs).mapToLong(j -> slope[j]).toArray(), jobs.length + free),
            Arrays.copyOf(
                Arrays.stream(jobs).mapToLong(j -> due[j] - origin).toArray(), jobs.length + free))
        : this;
  }
}
