package dev.ontime.engine.order;

import dev.ontime.engine.instance.Instance;
import java.util.function.IntPredicate;

/**
 * Jobs that might take the place of some on one machine of a {@link PartialOrder}. They are timed
 * from its heads and tails, which is far quicker than making the change. Crews are not asked, and
 * tools and precedence only roughly, so a draft that fits may still fail.
 */
public final class Draft {
  /** The most jobs in a draft. */
  public static final int MAX_JOBS = 16;

  /** The jobs in order. */
  public final int[] jobs = new int[MAX_JOBS];

  /** How many there are. */
  public int size;

  /** The machine, and the first position that they replace. */
  public int machine;

  public int from;

  private final PartialOrder order;
  private final Instance instance;
  private final Modes modes;
  private final Chains chains;
  private final Times heads;
  private final Times tails;
  private final IntPredicate isMoving;

  // After each number of jobs: the last one, its option and its end.
  private final int[] last = new int[MAX_JOBS + 1];
  private final int[] option = new int[MAX_JOBS + 1];
  private final long[] end = new long[MAX_JOBS + 1];
  private int pool;

  /** Prepares drafts in which the jobs that pass a test are in no tool's way. */
  public Draft(PartialOrder order, IntPredicate isMoving) {
    this.order = order;
    this.isMoving = isMoving;
    instance = order.instance;
    modes = order.modes;
    chains = order.chains;
    heads = order.heads;
    tails = order.tails;
  }

  /** Starts an empty draft before a position of a machine. */
  public void open(int k, int position) {
    machine = k;
    from = position;
    pool = instance.poolOf[k];
    size = 0;
    last[0] = chains.at(k, position - 1);
    option[0] = last[0] < 0 ? -1 : heads.option[last[0]];
    end[0] = last[0] < 0 ? 0 : heads.end[last[0]];
  }

  /** Returns the job that comes last so far, or -1. */
  public int lastJob() {
    return last[size];
  }

  /** Returns its option. */
  public int lastOption() {
    return option[size];
  }

  /** Returns its start. */
  public long start() {
    return end[size] - instance.duration[option[size]];
  }

  /** Returns its end. */
  public long end() {
    return end[size];
  }

  /** Adds a job and returns true, if its windows allow that. */
  public boolean append(int j) {
    int m = modes.of(j, pool);
    if (m < 0 || modes.last[m] < end[size] || size == MAX_JOBS) {
      return false;
    }
    order.effort++;
    long ready =
        Math.max(
            heads.ready(j),
            last[size] < 0 ? instance.changeovers.ready(pool, -1, 0, j) : end[size]);
    long onClock =
        last[size] < 0
            ? -Times.NEVER
            : modes.doneOnClock(option[size], end[size])
                + instance.changeovers.time(pool, last[size], j);
    int o = modes.firstOption(m, modes.optionFrom(m, ready), ready, onClock);
    for (int link = chains.linksFrom[j] + 1; o >= 0 && link < chains.linksFrom[j + 1]; ) {
      long start = modes.firstStart(o, ready, onClock);
      long free = toolFree(chains.chain[link], start, instance.held(o));
      if (free > start) {
        ready = free;
        o = modes.firstOption(m, o, ready, onClock);
      } else {
        link++;
      }
    }
    if (o < 0
        || (chains.present[j]
            && modes.firstStart(o, ready, onClock) + instance.untilDone(o) > tails.doneBy(j))) {
      return false;
    }
    jobs[size++] = j;
    last[size] = j;
    option[size] = o;
    end[size] = modes.firstStart(o, ready, onClock) + instance.duration[o];
    return true;
  }

  /** Returns the start itself if the tool's next user can wait, and else when that is done. */
  private long toolFree(int tool, long start, long length) {
    int position = chains.firstAbove(tool, heads.end, start + instance.clocks.turnaround);
    while (position < chains.size[tool] && isMoving.test(chains.jobs[tool][position])) {
      position++;
    }
    int rival = chains.at(tool, position);
    return rival < 0 || start + length <= tails.start[rival]
        ? start
        : heads.end[rival] - instance.clocks.turnaround;
  }

  /** Returns whether the job at a position, if there is one, can follow the draft. */
  public boolean reaches(int position) {
    int next = chains.at(machine, position);
    if (next < 0 || last[size] < 0) {
      return next < 0 || instance.changeovers.ready(pool, -1, 0, next) <= tails.start[next];
    }
    return end[size] <= tails.start[next]
        && modes.doneOnClock(option[size], end[size])
                + instance.changeovers.time(pool, last[size], next)
            <= modes.startOnClock(tails.option[next], tails.start[next]);
  }
}
