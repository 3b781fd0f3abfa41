package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Timetable;

/**
 * Random moves that may overload a machine, at a penalty for each tick of {@linkplain Timetable
 * warp}. A job can then enter a full machine first, and any other in its busy period leave later.
 * Each move is judged in O(1), from the earliest end before it and the latest start after it.
 */
final class WarpMoves {
  private static final int MAX_EJECTED = 3;

  private static final int FAR_APART = 8;
  private static final int PLACES_ASIDE = 2;
  private static final int MOVES_PER_TAIL_EXCHANGE = 8;

  /** What each option is worth to a move. */
  final double[] worth;

  /** The penalty for a tick of warp. */
  double penalty;

  private final Timetable timetable;
  private final Instance instance;
  private final Dice dice;

  /** For each job, a bit for each of its pools, modulo 64. */
  private final long[] pools;

  private final Reordering reordering = new Reordering();

  /** The ejected options that take the place that a job leaves. */
  private final int[] refills = new int[MAX_EJECTED];

  private long warp;

  // The best place that was last found.
  private int from;
  private int to;
  private int refillCount;
  private long addedWarp;
  private double bestGain;

  /** Prepares moves on a timetable that has no warp. */
  WarpMoves(Timetable timetable, Dice dice) {
    this.timetable = timetable;
    this.dice = dice;
    instance = timetable.instance;
    worth = new double[instance.options()];
    pools = new long[instance.jobs()];
    for (int o = 0; o < instance.options(); o++) {
      pools[instance.job[o]] |= 1L << instance.pool[o];
    }
  }

  /** Returns the warp of all machines. */
  long warp() {
    return warp;
  }

  /** Tries one move with this option, and makes it if it gains at least the threshold. */
  void tryOption(int o, double threshold) {
    int j = instance.job[o];
    int k = dice.pick(instance.machinesOf[instance.pool[o]]);
    int home = timetable.machineOf[j];
    if (home < 0) {
      if (findPlace(o, k, aim(o), -1, 0) >= threshold) {
        place(o, k);
      }
      return;
    }
    int position = timetable.positionOf(j);
    int old = timetable.optionOf[j];
    double leaving = penalty * relief(home, position) - worth[old];
    if (leaving >= threshold && dice.below(2) == 0) {
      remove(home, position);
    } else if (home == k && o == old) {
      moveAlong(k, position, threshold);
    } else if (home == k) {
      changeWindow(o, k, position, threshold - leaving);
    } else if (instance.poolOf[home] == instance.pool[o]
        && dice.below(MOVES_PER_TAIL_EXCHANGE) == 0) {
      exchangeTails(home, position, k, threshold);
    } else if (leaving + findPlace(o, k, aim(o), home, position) >= threshold) {
      warp -= relief(home, position);
      timetable.splice(home, position, position + 1, refills, refillCount);
      place(o, k);
    }
  }

  /** Returns by how much the warp would fall without the job at this position. */
  long relief(int k, int position) {
    long free = timetable.earliestEnd[k][position - 1];
    long limit = timetable.latestStart[k][position + 1];
    return warpOf(free, timetable.option[k][position], limit) - overrun(free, limit);
  }

  void remove(int k, int position) {
    warp -= relief(k, position);
    timetable.remove(k, position);
  }

  private void changeWindow(int o, int k, int position, double threshold) {
    long aim = aim(o);
    // Far from the job's present place its leaving hardly matters, and most moves can be refused
    // first.
    if (findPlace(o, k, aim, -1, 0) < threshold && Math.abs(from - position) > FAR_APART) {
      return;
    }
    int old = timetable.option[k][position];
    long before = warp;
    remove(k, position);
    if (findPlace(o, k, aim, -1, 0) >= threshold) {
      place(o, k);
    } else {
      timetable.put(k, position, position, old);
      warp = before;
    }
  }

  /** Returns a random time by which the jobs before this option should have ended. */
  private long aim(int o) {
    return dice.between(instance.first[o], instance.last[o])
        + instance.duration[o] / 2 * dice.below(2);
  }

  /**
   * Finds the best way to put the option on a machine near a time, in place of up to a few jobs.
   * Those may take the place that its job leaves at home, if it has one. Returns the gain, apart
   * from that leaving.
   */
  private double findPlace(int o, int k, long aim, int home, int homePosition) {
    long[] ends = timetable.earliestEnd[k];
    long[] starts = timetable.latestStart[k];
    from = roomiestNear(o, k, timetable.positionAfter(k, aim));
    long free = ends[from - 1];
    long homeFree = home < 0 ? 0 : timetable.earliestEnd[home][homePosition - 1];
    long homeLimit = home < 0 ? 0 : timetable.latestStart[home][homePosition + 1];
    long added = warpAdded(o, k, from);
    double gain = worth[o];
    bestGain = Double.NEGATIVE_INFINITY;
    consider(gain, added, from, 0);
    long ejectedWarp = 0;
    int refill = 0;
    double refillWorth = 0;
    for (int i = from; i <= timetable.size[k] && i < from + MAX_EJECTED && added > 0; i++) {
      int ejected = timetable.option[k][i];
      gain -= worth[ejected];
      ejectedWarp += overrun(ends[i - 1], instance.last[ejected]);
      added = warpOf(free, o, starts[i + 1]) - ejectedWarp - overrun(ends[i], starts[i + 1]);
      consider(gain, added, i + 1, 0);
      int atHome = home < 0 ? -1 : optionNear(ejected, instance.poolOf[home], homeFree);
      if (atHome >= 0) {
        refills[refill++] = atHome;
        refillWorth += worth[atHome];
      }
      if (refill > 0) {
        long atBoth =
            added + warpOf(homeFree, refills, 0, refill, homeLimit) - overrun(homeFree, homeLimit);
        consider(gain + refillWorth, atBoth, i + 1, refill);
      }
    }
    return bestGain;
  }

  private int roomiestNear(int o, int k, int centre) {
    int best = centre;
    long least = warpAdded(o, k, centre);
    for (int i = Math.max(1, centre - PLACES_ASIDE);
        i <= Math.min(timetable.size[k] + 1, centre + PLACES_ASIDE);
        i++) {
      long added = warpAdded(o, k, i);
      if (added < least) {
        least = added;
        best = i;
      }
    }
    return best;
  }

  /** Returns by how much the warp would rise with the option before this position. */
  private long warpAdded(int o, int k, int position) {
    long free = timetable.earliestEnd[k][position - 1];
    long limit = timetable.latestStart[k][position];
    return warpOf(free, o, limit) - overrun(free, limit);
  }

  private void consider(double worthGained, long added, int ejectedTo, int refill) {
    double gain = worthGained - penalty * added;
    if (gain > bestGain) {
      bestGain = gain;
      addedWarp = added;
      to = ejectedTo;
      refillCount = refill;
    }
  }

  /** Puts the option where {@link #findPlace} said. */
  private void place(int o, int k) {
    timetable.put(k, from, to, o);
    warp += addedWarp;
  }

  /** Returns an option of the same job in the pool that has not long closed by a time, or -1. */
  private int optionNear(int like, int pool, long time) {
    if (instance.pool[like] == pool
        && instance.last[like] + instance.duration[like] >= time
        && instance.first[like] - instance.duration[like] <= time) {
      return like;
    }
    int j = instance.job[like];
    if ((pools[j] >>> pool & 1) == 0) {
      return -1;
    }
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      if (instance.pool[o] == pool && instance.last[o] + instance.duration[o] / 2 >= time) {
        return o;
      }
    }
    return -1;
  }

  private void moveAlong(int k, int position, double threshold) {
    if (!reordering.draw(timetable, k, position, dice)) {
      return;
    }
    long free = timetable.earliestEnd[k][reordering.from - 1];
    long limit = timetable.latestStart[k][reordering.to];
    long added =
        warpOf(free, reordering.options, 0, reordering.count(), limit)
            - warpOf(free, timetable.option[k], reordering.from, reordering.to, limit);
    if (-penalty * added >= threshold) {
      reordering.apply(timetable, k);
      warp += added;
    }
  }

  private void exchangeTails(int a, int fromA, int b, double threshold) {
    long freeA = timetable.earliestEnd[a][fromA - 1];
    long limitA = timetable.latestStart[a][fromA];
    int fromB = timetable.positionAfter(b, limitA);
    long freeB = timetable.earliestEnd[b][fromB - 1];
    long limitB = timetable.latestStart[b][fromB];
    long added =
        overrun(freeA, limitB)
            + overrun(freeB, limitA)
            - overrun(freeA, limitA)
            - overrun(freeB, limitB);
    if (-penalty * added >= threshold) {
      timetable.exchangeTails(a, fromA, b, fromB);
      warp += added;
    }
  }

  /** Returns the warp of an option that starts once a machine is free and should end by a limit. */
  private long warpOf(long free, int o, long limit) {
    return overrun(free, instance.last[o]) + overrun(timetable.warpedEnd(o, free), limit);
  }

  private long warpOf(long free, int[] options, int begin, int end, long limit) {
    long sum = 0;
    long time = free;
    for (int i = begin; i < end; i++) {
      sum += overrun(time, instance.last[options[i]]);
      time = timetable.warpedEnd(options[i], time);
    }
    return sum + overrun(time, limit);
  }

  private static long overrun(long time, long limit) {
    return Math.max(0, time - limit);
  }
}
