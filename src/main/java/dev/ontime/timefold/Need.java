package dev.ontime.timefold;

/** Another job that must be on time, and done by a tick, for one to run. */
record Need(PlannedJob job, int other, long doneBy) {
  boolean isMetBy(PlannedJob candidate) {
    return candidate.index() == other && candidate.isOnTime() && candidate.doneTick() <= doneBy;
  }
}
