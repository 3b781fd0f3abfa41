package dev.ontime.engine.order;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.stream.IntStream;

/**
 * An instance's options grouped into modes, and the times that a job can take in one. A mode is all
 * of a job's options in one pool. A later start in it always ends later, so a job can be pushed
 * over a night or into its next window like over any other tick.
 */
public final class Modes {
  /** The instance. */
  public final Instance instance;

  /** The modes of job j are {@code ofJob[j]} up to {@code ofJob[j + 1]}. */
  public final int[] ofJob;

  /** The options of mode m are {@code optionsFrom[m]} up to {@code optionsFrom[m + 1]}. */
  public final int[] optionsFrom;

  /** By mode: its pool, its first and last start, and its shortest duration. */
  public final int[] pool;

  public final long[] first;
  public final long[] last;
  public final long[] shortest;

  /** By option: how far its pool's clock is behind when it starts, and when its work ends. */
  private final long[] startLag;

  private final long[] endLag;

  private final long turnaround;

  /** Groups an instance's options. */
  public Modes(Instance instance) {
    this.instance = instance;
    turnaround = instance.clocks.turnaround;
    ofJob = new int[instance.jobs() + 1];
    IntStream.Builder edges = IntStream.builder().add(0);
    for (int j = 0; j < instance.jobs(); j++) {
      ofJob[j + 1] = ofJob[j];
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; ofJob[j + 1]++) {
        o = instance.endOfMode(o);
        edges.add(o);
      }
    }
    optionsFrom = edges.build().toArray();
    pool = new int[optionsFrom.length - 1];
    first = new long[pool.length];
    last = new long[pool.length];
    shortest = new long[pool.length];
    for (int m = 0; m < pool.length; m++) {
      pool[m] = instance.pool[optionsFrom[m]];
      first[m] = instance.first[optionsFrom[m]];
      last[m] = instance.last[optionsFrom[m + 1] - 1];
      shortest[m] = Long.MAX_VALUE;
      for (int o = optionsFrom[m]; o < optionsFrom[m + 1]; o++) {
        shortest[m] = Math.min(shortest[m], instance.duration[o]);
      }
    }
    startLag = new long[instance.options()];
    endLag = new long[instance.options()];
    for (int o = instance.clocks.stop() ? 0 : startLag.length; o < startLag.length; o++) {
      startLag[o] = instance.clocks.lag(instance.pool[o], instance.first[o]);
      endLag[o] = instance.clocks.lag(instance.pool[o], instance.first[o] + instance.held(o));
    }
  }

  /** Returns the mode's first option that can start at or after a tick, or else its last. */
  public int optionFrom(int m, long tick) {
    return Sorting.firstAtLeast(instance.last, optionsFrom[m], optionsFrom[m + 1] - 1, tick);
  }

  /** Returns a job's mode in a pool, or -1. */
  public int of(int j, int inPool) {
    for (int m = ofJob[j]; m < ofJob[j + 1]; m++) {
      if (pool[m] == inPool) {
        return m;
      }
    }
    return -1;
  }

  /** Returns an option's duration without its pauses. */
  public long work(int o) {
    return Math.max(1, instance.duration[o] - endLag[o] + startLag[o]);
  }

  /** Returns the ticks of a mode's durations that are left when its job is done. */
  long afterDone(int m) {
    return instance.precedence.takesNoTime(pool[m]) ? shortest[m] : turnaround;
  }

  /** Returns what the pool's clock shows when an option starts. */
  long startOnClock(int o, long start) {
    return start - startLag[o];
  }

  /** Returns what it shows when an option's work is done, given the end of its turnaround. */
  long doneOnClock(int o, long end) {
    return end - turnaround - endLag[o];
  }

  /**
   * Returns an option's first start that is ready both by tick and by the pool's clock. It may be
   * past the last.
   */
  long firstStart(int o, long ready, long onClock) {
    return Math.max(Math.max(instance.first[o], ready), onClock + startLag[o]);
  }

  /**
   * Returns an option's last start that ends by a tick, and is done by the pool's clock. It may be
   * before the first.
   */
  long lastStart(int o, long end, long onClock) {
    return Math.min(
        instance.last[o], Math.min(end, onClock + endLag[o] + turnaround) - instance.duration[o]);
  }

  /**
   * Returns the mode's first option that has a {@link #firstStart}, or -1. The search begins at a
   * nearby one.
   */
  int firstOption(int m, int near, long ready, long onClock) {
    int o = near;
    while (o > optionsFrom[m] && firstStart(o - 1, ready, onClock) <= instance.last[o - 1]) {
      o--;
    }
    while (firstStart(o, ready, onClock) > instance.last[o]) {
      if (++o == optionsFrom[m + 1]) {
        return -1;
      }
    }
    return o;
  }

  /** Returns its last option that has a {@link #lastStart}, or -1. */
  int lastOption(int m, int near, long end, long onClock) {
    int o = near;
    while (o + 1 < optionsFrom[m + 1] && lastStart(o + 1, end, onClock) >= instance.first[o + 1]) {
      o++;
    }
    while (lastStart(o, end, onClock) < instance.first[o]) {
      if (o-- == optionsFrom[m]) {
        return -1;
      }
    }
    return o;
  }
}
