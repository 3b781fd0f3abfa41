package dev.ontime.engine.order;

import dev.ontime.engine.instance.ChangeoverTimes;
import dev.ontime.engine.instance.Instance;

/**
 * A start for each running job, and what those of its neighbours in the {@link Chains} leave it.
 * Heads, tails and actual starts are each one of these.
 */
public final class Times {
  static final long NEVER = Long.MAX_VALUE / 4;

  /** By job: its option, its start, and its end with the turnaround. */
  public final int[] option;

  public final long[] start;
  public final long[] end;

  /** The start that the last search found. */
  long found;

  private final Instance instance;
  private final Modes modes;
  private final Chains chains;
  private final ChangeoverTimes changeovers;
  private final long turnaround;

  Times(Modes modes, Chains chains) {
    this.modes = modes;
    this.chains = chains;
    instance = modes.instance;
    changeovers = instance.changeovers;
    turnaround = instance.clocks.turnaround;
    option = new int[instance.jobs()];
    start = new long[option.length];
    end = new long[option.length];
  }

  void set(int j, int o, long at) {
    option[j] = o;
    start[j] = at;
    end[j] = at + instance.duration[o];
  }

  /**
   * Returns the option of a job's earliest start from a tick on, after another job on its machine
   * or -1. Returns -1 if there is none.
   */
  int after(int j, int m, int near, int previous, long from) {
    long ready =
        Math.max(from, previous < 0 ? changeovers.ready(modes.pool[m], -1, 0, j) : end[previous]);
    long onClock =
        previous < 0
            ? -NEVER
            : modes.doneOnClock(option[previous], end[previous])
                + changeovers.time(modes.pool[m], previous, j);
    int o = modes.firstOption(m, near, ready, onClock);
    found = o < 0 ? NEVER : modes.firstStart(o, ready, onClock);
    return o;
  }

  /** The same for its latest start that ends by a tick, before another job or -1. */
  int before(int j, int m, int near, int next, long until) {
    long limit = next < 0 ? until : Math.min(until, start[next]);
    long onClock =
        next < 0
            ? NEVER
            : modes.startOnClock(option[next], start[next])
                - changeovers.time(modes.pool[m], j, next);
    int o = modes.lastOption(m, near, limit, onClock);
    found = o < 0 ? -1 : modes.lastStart(o, limit, onClock);
    return o;
  }

  /** Returns the option of a running job's earliest start after all that come before it, or -1. */
  int earliest(int j, int m) {
    int link = chains.linksFrom[j];
    long from = 0;
    for (int tool = link + 1; tool < chains.linksFrom[j + 1]; tool++) {
      from = chains.before[tool] < 0 ? from : Math.max(from, end[chains.before[tool]] - turnaround);
    }
    return after(j, m, option[j], chains.before[link], from);
  }

  /** Returns the option of its latest start before all that come after it, or -1. */
  int latest(int j, int m) {
    int link = chains.linksFrom[j];
    long until = NEVER;
    for (int tool = link + 1; tool < chains.linksFrom[j + 1]; tool++) {
      until =
          chains.after[tool] < 0 ? until : Math.min(until, start[chains.after[tool]] + turnaround);
    }
    return before(j, m, option[j], chains.after[link], until);
  }
}
