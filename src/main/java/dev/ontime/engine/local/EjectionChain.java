package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Timetable;

/**
 * The annealer's main move. A job is put on a machine and ejects those in its way. They may take
 * the place that it left, or the most valuable of them goes on to another machine and ejects in
 * turn. Every machine is touched at most once, so the whole chain is judged before anything
 * changes.
 */
final class EjectionChain {
  private static final int MAX_LINKS = 4;
  private static final int TRIES = 3;
  private static final int MAX_EJECTED = 3;

  private final Timetable timetable;
  private final Instance instance;
  private final Shortlist shortlist;
  private final MissingJobs missing;
  private final Dice dice;
  private final int[] machine = new int[MAX_LINKS];
  private final int[] from = new int[MAX_LINKS];
  private final int[] to = new int[MAX_LINKS];
  private final int[][] placed = new int[MAX_LINKS][1];
  private final int[] refill = new int[MAX_EJECTED];
  private int links;
  private int home;
  private int homePosition;
  private int refillCount;
  private long refillEnd;
  private double change;

  EjectionChain(Timetable timetable, Shortlist shortlist, MissingJobs missing, Dice dice) {
    this.missing = missing;
    this.timetable = timetable;
    this.shortlist = shortlist;
    this.dice = dice;
    instance = timetable.instance;
  }

  /**
   * Looks for a chain that starts with this option on a machine other than its job's, and changes
   * the worth by at least the threshold.
   */
  boolean find(int o, int k, double threshold) {
    int j = instance.job[o];
    home = timetable.machineOf[j];
    homePosition = 0;
    refillCount = 0;
    links = 0;
    change =
        tryLink(o, k, Double.NEGATIVE_INFINITY)
            - (home < 0 ? 0 : shortlist.worth[timetable.optionOf[j]]);
    while (change > Double.NEGATIVE_INFINITY) {
      int next = settleEjected(links++, j);
      if (change >= threshold) {
        return true;
      }
      if (next < 0 || links == MAX_LINKS || change + shortlist.bestWorth[next] < threshold) {
        return false;
      }
      double best = Double.NEGATIVE_INFINITY;
      for (int attempt = 0; attempt < TRIES; attempt++) {
        int other = shortlist.anyOptionOf(next, dice);
        int target = dice.pick(instance.machinesOf[instance.pool[other]]);
        if (!isTouched(target)) {
          best = tryLink(other, target, best);
        }
      }
      change += best;
    }
    return false;
  }

  private boolean isTouched(int k) {
    for (int link = 0; link < links; link++) {
      if (machine[link] == k) {
        return true;
      }
    }
    return k == home;
  }

  /**
   * Tries the option at a random time. If it gains more than {@code best} it becomes the next link.
   * Returns the better gain.
   */
  private double tryLink(int o, int k, double best) {
    int first = timetable.positionAfter(k, dice.between(instance.first[o], instance.last[o]));
    long end =
        Math.max(timetable.earliestEnd[k][first - 1], instance.first[o]) + instance.duration[o];
    double gain = shortlist.worth[o];
    int after = first;
    for (; timetable.latestStart[k][after] < end; after++) {
      gain -= shortlist.worth[timetable.option[k][after]];
    }
    if (gain <= best) {
      return best;
    }
    machine[links] = k;
    from[links] = first;
    to[links] = after;
    placed[links][0] = o;
    return gain;
  }

  /**
   * Moves the link's ejected jobs into the first job's old place where they fit. Returns the most
   * valuable of the rest, or -1.
   */
  private int settleEjected(int link, int firstJob) {
    int next = -1;
    for (int i = from[link]; i < to[link]; i++) {
      int o = timetable.option[machine[link]][i];
      int j = instance.job[o];
      if (home >= 0 && refillCount < MAX_EJECTED && refillWith(o, firstJob)) {
        continue;
      }
      if (next < 0 || shortlist.bestWorth[j] > shortlist.bestWorth[next]) {
        next = j;
      }
    }
    return next;
  }

  private boolean refillWith(int ejected, int firstJob) {
    if (homePosition == 0) {
      homePosition = timetable.positionOf(firstJob);
      refillEnd = timetable.earliestEnd[home][homePosition - 1];
    }
    int o = shortlist.optionIn(ejected, instance.poolOf[home], refillEnd);
    if (o < 0 || timetable.endAfter(o, refillEnd) > timetable.latestStart[home][homePosition + 1]) {
      return false;
    }
    refillEnd = timetable.endAfter(o, refillEnd);
    refill[refillCount++] = o;
    change += shortlist.worth[o];
    return true;
  }

  /** Makes the chain that {@link #find} has just found. */
  void apply() {
    if (home >= 0) {
      int position =
          homePosition > 0 ? homePosition : timetable.positionOf(instance.job[placed[0][0]]);
      timetable.splice(home, position, position + 1, refill, refillCount);
    }
    for (int link = 0; link < links; link++) {
      for (int i = from[link]; i < to[link]; i++) {
        missing.mayBeMissing(instance.job[timetable.option[machine[link]][i]]);
      }
      timetable.splice(machine[link], from[link], to[link], placed[link], 1);
    }
  }
}
