package dev.ontime.model;

/** Which of two customers owns a job. Only Pareto fronts tell them apart. */
public enum Agent {
  /** The default owner. */
  A,
  /** The second customer. */
  B
}
