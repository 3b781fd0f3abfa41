package dev.ontime.engine.instance;

/**
 * A rule that ties jobs together, and so cannot be compiled into options. Every method, stage and
 * bound lists those that it supports, and is given no others.
 */
public enum Feature {
  /** Jobs hold amounts of shared {@link Resources}. */
  RESOURCES,
  /** Time passes between two jobs by their families, as {@link ChangeoverTimes} says. */
  CHANGEOVERS;

  /** Returns whether every part of a plan is a plan under this rule. */
  public boolean survivesRemoval() {
    return switch (this) {
      case RESOURCES -> true;
      case CHANGEOVERS -> false;
    };
  }
}
