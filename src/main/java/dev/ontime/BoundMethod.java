package dev.ontime;

/** A way to bound the on-time weight without a schedule. */
public enum BoundMethod {
  /** Prices on jobs and on machine time. Nearly always the tightest, and it works at any size. */
  LAGRANGIAN,
  /** Jeauneau and Chrétienne's minimum-cost flow. */
  FLOW,
  /** The same with their removal of periods, which is never looser. */
  FLOW_IMPROVED
}
