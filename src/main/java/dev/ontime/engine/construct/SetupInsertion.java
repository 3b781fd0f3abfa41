package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.SetupTimetable;
import dev.ontime.engine.run.Budget;

/** What {@link GreedyInsertion} does where there are changeovers. */
final class SetupInsertion {
  private static final long NANOS_PER_PLACE = 15;

  private SetupInsertion() {}

  /**
   * Returns the plan with each of these late jobs added in turn where it takes the least time, if
   * it fits anywhere.
   */
  static Plan fill(Plan plan, int[] late, Budget budget) {
    SetupTimetable timetable = new SetupTimetable(plan);
    for (int j : late) {
      if (!budget.spend(NANOS_PER_PLACE * insert(timetable, j))) {
        break;
      }
    }
    return timetable.toPlan();
  }

  /** Returns how many places it tried. */
  private static long insert(SetupTimetable timetable, int j) {
    Instance instance = timetable.instance;
    long tried = 10;
    long least = Long.MAX_VALUE;
    int[] best = {};
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      for (int k : instance.machinesOf[instance.pool[o]]) {
        int from = timetable.positionAfter(k, instance.first[o]);
        int to = timetable.positionAfter(k, instance.last[o]) + 1;
        tried += to - from;
        int position = timetable.cheapestPosition(o, k, from, to);
        long time = position == 0 ? least : timetable.timeAdded(o, k, position);
        if (time < least) {
          least = time;
          best = new int[] {o, k, position};
        }
      }
    }
    if (best.length > 0) {
      timetable.insert(
          best[0], best[1], best[2], timetable.startIn(best[0], best[1], best[2], false));
    }
    return tried;
  }
}
