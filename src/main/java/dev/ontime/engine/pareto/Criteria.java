package dev.ontime.engine.pareto;

import dev.ontime.engine.instance.Plan;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * What each job earns its agent, in an instance's units.
 *
 * @param forA each job's gain for A, which adds up
 * @param forB each job's gain for B
 * @param largestOnly whether B counts only its largest gain, and not their sum
 */
public record Criteria(IntToLongFunction forA, IntToLongFunction forB, boolean largestOnly) {
  /** Returns B's value after one more gain. */
  long combine(long b, long gain) {
    return largestOnly ? Math.max(b, gain) : b + gain;
  }

  /** Returns A's value of a plan. */
  public long a(Plan plan) {
    return IntStream.range(0, plan.option.length).filter(plan::runs).mapToLong(forA).sum();
  }

  /** Returns B's value of a plan. */
  public long b(Plan plan) {
    return IntStream.range(0, plan.option.length)
        .filter(plan::runs)
        .mapToLong(forB)
        .reduce(0, this::combine);
  }
}
