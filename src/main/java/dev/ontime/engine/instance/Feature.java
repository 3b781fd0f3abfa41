package dev.ontime.engine.instance;

/**
 * A rule that ties jobs together or prices their time, and so cannot be compiled into options.
 * Every method, stage and bound lists those that it supports, and is given no others.
 */
public enum Feature {
  /** Jobs hold amounts of shared {@link Resources}. */
  RESOURCES,
  /** Time passes between two jobs by their families, as {@link ChangeoverTimes} says. */
  CHANGEOVERS,
  /** Jobs run only with and after others, as {@link Precedence} says. */
  PRECEDENCE,

  /** What a job is worth depends on when it ends, as {@link LateCosts} says. */
  LATE_COSTS;

  /** Returns whether a plan stays valid without jobs that no other needs. */
  public boolean survivesRemoval() {
    return switch (this) {
      case RESOURCES, PRECEDENCE, LATE_COSTS -> true;
      case CHANGEOVERS -> false;
    };
  }
}
