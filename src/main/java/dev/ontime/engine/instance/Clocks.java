package dev.ontime.engine.instance;

import java.util.Arrays;

/**
 * Each pool's own clock, which stops while the pool is closed. An option's starts lie in one open
 * stretch and so do its ends, so within an option that clock runs a constant behind.
 */
public final class Clocks {
  /** Pools that never close, with no turnaround. */
  static final Clocks NONE = alwaysOpen(0);

  private static final Closures OPEN = Closures.none();

  /**
   * The ticks at the end of each duration in which the job holds only its machine. They may pass in
   * closed time or in a changeover. Without a {@link Feature} they are rounded up.
   */
  public final long turnaround;

  /** By pool. Further pools never close. */
  private final Closures[] closed;

  /** Where tick 0 lies among the closures. */
  private final long origin;

  /** Takes each pool's closed ticks. */
  public Clocks(Closures[] closed, long turnaround) {
    this(closed, turnaround, 0);
  }

  private Clocks(Closures[] closed, long turnaround, long origin) {
    this.closed = closed;
    this.turnaround = turnaround;
    this.origin = origin;
  }

  /** Returns the clocks of pools that never close. */
  public static Clocks alwaysOpen(long turnaround) {
    return new Clocks(new Closures[0], turnaround);
  }

  private Closures of(int pool) {
    return pool < closed.length ? closed[pool] : OPEN;
  }

  /** Returns whether any pool's clock ever stops. */
  public boolean stop() {
    return Arrays.stream(closed)
        .anyMatch(each -> each.clock(Long.MAX_VALUE / 2) < Long.MAX_VALUE / 2);
  }

  /** Returns by how much a pool's clock is behind at a tick. */
  public long lag(int pool, long tick) {
    return origin + tick - of(pool).clock(origin + tick);
  }

  /** Returns the first tick by which a pool has been open for so long after another. */
  long after(int pool, long tick, long open) {
    Closures own = of(pool);
    return own.endAt(own.clock(origin + tick) + open) - origin;
  }

  /** Returns the last tick from which a pool is open for so long before another. */
  long before(int pool, long tick, long open) {
    Closures own = of(pool);
    return own.startAt(own.clock(origin + tick) - open) - origin;
  }

  /**
   * Returns clocks that run on for one turnaround of each closure, so that jobs fill them with
   * their whole durations.
   */
  public Clocks throughTurnarounds() {
    return new Clocks(
        Arrays.stream(closed)
            .map(each -> new Closures(each.from, each.to, turnaround))
            .toArray(Closures[]::new),
        turnaround,
        origin);
  }

  /** Returns the clocks of pools that are like these, from a later tick on. */
  Clocks project(int[] pools, long from) {
    return closed.length == 0
        ? this
        : new Clocks(
            Arrays.stream(pools).mapToObj(this::of).toArray(Closures[]::new),
            turnaround,
            origin + from);
  }
}
