package dev.ontime.engine.local;

import dev.ontime.engine.instance.Timetable;

/**
 * The required jobs that a timetable lacks. They are few among many, so moves go to them on
 * purpose, as to Nagata and Bräysy's ejection pool.
 */
final class MissingJobs {
  private final Timetable timetable;
  private final int[] jobs;
  private final boolean[] listed;
  private int count;

  MissingJobs(Timetable timetable) {
    this.timetable = timetable;
    jobs = new int[timetable.instance.jobs()];
    listed = new boolean[jobs.length];
    for (int j : timetable.instance.fittingJobs()) {
      if (!timetable.runs(j)) {
        mayBeMissing(j);
      }
    }
  }

  /** Hears of a job that is being ejected. */
  void mayBeMissing(int j) {
    if (!listed[j] && timetable.instance.required(j)) {
      listed[j] = true;
      jobs[count++] = j;
    }
  }

  /** Returns a random missing job, or -1. */
  int any(Dice dice) {
    while (count > 0) {
      int i = dice.below(count);
      int j = jobs[i];
      if (!timetable.runs(j)) {
        return j;
      }
      listed[j] = false;
      jobs[i] = jobs[--count];
    }
    return -1;
  }
}
