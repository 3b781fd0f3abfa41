package dev.ontime;

/** What is known about a result. */
public enum Status {
  /** The on-time weight equals a proven upper bound. */
  OPTIMAL,
  /** The schedule is valid, and may not be the best. */
  FEASIBLE,
  /** The required jobs are proved not to fit together. */
  INFEASIBLE,
  /** No schedule with every required job was found, and none was ruled out. */
  UNKNOWN;

  /** Returns whether a result of this status has a schedule. */
  public boolean hasSchedule() {
    return this == OPTIMAL || this == FEASIBLE;
  }
}
