package dev.ontime.engine.run;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * How long a piece of work may go on. Time is either the wall clock, or a count of the work that
 * algorithms report with {@link #spend}, which makes a single-threaded run repeatable.
 */
public final class Budget {
  private static final double NANOS = 1e9;

  /** The work that a first plan gets after the limit has passed. */
  private static final double OVERTIME = 0.1;

  private final Source clock;
  private final BooleanSupplier stop;
  private final double began;
  private final double ends;

  /** The reading that a budget shares with its parts. */
  private static final class Source {
    final long origin = System.nanoTime();
    final AtomicLong work = new AtomicLong();
    final boolean countsWork;

    Source(boolean countsWork) {
      this.countsWork = countsWork;
    }

    double now() {
      return (countsWork ? work.get() : System.nanoTime() - origin) / NANOS;
    }
  }

  private Budget(Source clock, double seconds, BooleanSupplier stop) {
    this.clock = clock;
    this.stop = stop;
    began = clock.now();
    ends = began + seconds;
  }

  /** Returns a budget of wall-clock seconds, which also ends when {@code stop} says so. */
  public static Budget ofSeconds(double seconds, BooleanSupplier stop) {
    return new Budget(new Source(false), seconds, stop);
  }

  /**
   * Returns a budget of work, in units of about a second, which also ends when {@code stop} says
   * so.
   */
  public static Budget ofWork(double units, BooleanSupplier stop) {
    return new Budget(new Source(true), units, stop);
  }

  /** Returns a budget that never ends. */
  public static Budget unlimited() {
    return ofSeconds(Double.POSITIVE_INFINITY, () -> false);
  }

  /**
   * Returns a share of the little work that is allowed for a first plan when a limit has passed
   * without one. It is counted and not timed, so that a slow start cannot use it up as well.
   */
  public static Budget overtime(double share) {
    return ofWork(OVERTIME * share, () -> false);
  }

  /** Returns a part of this budget that lasts at most so many seconds from now. */
  public Budget atMost(double seconds) {
    return new Budget(clock, Math.min(seconds, remaining()), stop);
  }

  /** Returns a share of what remains. */
  public Budget share(double fraction) {
    return atMost(fraction * remaining());
  }

  /** Returns what remains, cut short when the condition holds. */
  public Budget until(BooleanSupplier condition) {
    return new Budget(clock, remaining(), () -> condition.getAsBoolean() || stop.getAsBoolean());
  }

  /** Reports work done, as the nanoseconds that it usually takes, and returns whether to go on. */
  public boolean spend(long nanos) {
    if (clock.countsWork) {
      clock.work.addAndGet(nanos);
    }
    return !isOver();
  }

  /** Counts all the work that is left as done. */
  public void useUp() {
    spend((long) Math.ceil(NANOS * remaining()) + 1);
  }

  /** Returns whether the work must stop. */
  public boolean isOver() {
    return clock.now() >= ends || stop.getAsBoolean();
  }

  /** Returns the seconds left. */
  public double remaining() {
    return Math.max(0, ends - clock.now());
  }

  /** Returns the seconds used. */
  public double elapsed() {
    return clock.now() - began;
  }

  /** Returns the share used, from 0 to 1. */
  public double progress() {
    return ends > began ? Math.min(1, elapsed() / (ends - began)) : 1;
  }

  /** Returns whether time is counted in work. */
  public boolean countsWork() {
    return clock.countsWork;
  }
}
