package dev.ontime.engine.instance;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * An {@link Instance}'s changeovers, in ticks. The families that a table names are numbered from 1,
 * and all others count as family 0. Dropping a job can make its neighbours infeasible, so no part
 * of a plan need be a plan.
 */
public final class ChangeoverTimes {
  /** No changeovers at all. */
  public static final ChangeoverTimes NONE =
      new ChangeoverTimes(new int[0], new int[0], new Pool[0], Clocks.NONE);

  /**
   * What holds in one pool.
   *
   * @param times the open time from one family to another
   * @param firstStart by family, the earliest start of a machine's first job
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Pool(long[][] times, long[] firstStart) {
    /** Returns a pool that has no changeovers between so many families. */
    public static Pool free(int families) {
      long[][] times = new long[families][];
      Arrays.fill(times, new long[families]);
      return new Pool(times, times[0]);
    }
  }

  /** Each job's family. */
  public final int[] family;

  /** For jobs of family 0, a number that they share only with their own family. */
  private final int[] unnamed;

  private final Pool[] pools;
  private final Clocks clocks;

  /** Where tick 0 lies among the first starts. */
  private final long origin;

  /** The jobs that were set up for before tick 0. */
  private final IntPredicate begun;

  /** Takes each job's family, what tells those of family 0 apart, and what holds in each pool. */
  public ChangeoverTimes(int[] family, int[] unnamed, Pool[] pools, Clocks clocks) {
    this(family, unnamed, pools, clocks, 0, j -> false);
  }

  private ChangeoverTimes(
      int[] family, int[] unnamed, Pool[] pools, Clocks clocks, long origin, IntPredicate begun) {
    this.family = family;
    this.unnamed = unnamed;
    this.pools = pools;
    this.clocks = clocks;
    this.origin = origin;
    this.begun = begun;
  }

  /** Returns whether there are changeovers. */
  public boolean any() {
    return pools.length > 0;
  }

  /** Returns the number of families. */
  public int families() {
    return pools[0].times.length;
  }

  /**
   * Returns the open time between two jobs. Either is -1 at an end of the machine's jobs, which
   * {@link #ready} alone accounts for.
   */
  public long time(int pool, int before, int j) {
    return pools.length == 0
            || before < 0
            || j < 0
            || (family[j] == 0 && unnamed[before] == unnamed[j])
        ? 0
        : pools[pool].times[family[before]][family[j]];
  }

  /**
   * Returns a time that is at most that from the end of any job of one family to the start of any
   * of another.
   */
  public long leastGap(int pool, int from, int to) {
    return from == 0 && to == 0 ? 0 : leastChange(pool, from, to);
  }

  /** The same for jobs of two different families. */
  public long leastChange(int pool, int from, int to) {
    return Math.max(0, pools[pool].times[from][to] - clocks.turnaround);
  }

  /** Returns a number that two jobs share only if they leave a machine set up alike. */
  public int familyKey(int j) {
    return family[j] == 0 ? families() + unnamed[j] : family[j];
  }

  /** Returns the earliest start of a machine's first job of a family. */
  public long firstStart(int pool, int ofFamily) {
    return Math.max(0, pools[pool].firstStart[ofFamily] - origin);
  }

  /**
   * Returns when a job can start after another that ends at a time, or as its machine's first if
   * that is -1.
   */
  public long ready(int pool, int before, long end, int j) {
    if (before < 0) {
      return !any() || begun.test(j) ? 0 : firstStart(pool, family[j]);
    }
    long time = time(pool, before, j);
    return time == 0 ? end : Math.max(end, clocks.after(pool, end - clocks.turnaround, time));
  }

  /**
   * Returns whether a job starts after another's end, or first, but before it is {@link #ready}.
   */
  public boolean rushes(int pool, int before, long end, int j, long start) {
    return any() && (before < 0 || end <= start) && start < ready(pool, before, end, j);
  }

  /** Returns the latest end of a job that lets the next start at a time. */
  public long latestEnd(int pool, int j, int next, long start) {
    long time = time(pool, j, next);
    return time == 0
        ? start
        : Math.min(start, clocks.before(pool, start, time) + clocks.turnaround);
  }

  /**
   * Returns the changeovers of some jobs on pools that are like these, from a later tick on. One
   * more pool has none.
   */
  ChangeoverTimes project(
      int[] jobs, int[] like, Clocks itsClocks, long from, IntPredicate underWay) {
    if (!any()) {
      return this;
    }

    Pool[] kept = new Pool[like.length + 1];
    Arrays.setAll(kept, p -> p < like.length ? pools[like[p]] : Pool.free(families()));
    return new ChangeoverTimes(
        Arrays.stream(jobs).map(j -> family[j]).toArray(),
        Arrays.stream(jobs).map(j -> unnamed[j]).toArray(),
        kept,
        itsClocks,
        origin + from,
        j -> underWay.test(j) || begun.test(jobs[j]));
  }

  /**
   * Returns about the open time before a job that is its machine's first: how much later it can
   * start than one of the best family.
   */
  public long initial(int pool, int j) {
    if (!any() || begun.test(j)) {
      return 0;
    }
    long soonest = Math.max(0, Arrays.stream(pools[pool].firstStart).min().orElse(0) - origin);
    long start = firstStart(pool, family[j]);
    return start - clocks.lag(pool, start) - soonest + clocks.lag(pool, soonest);
  }
}
