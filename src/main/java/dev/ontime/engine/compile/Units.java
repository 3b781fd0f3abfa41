package dev.ontime.engine.compile;

import dev.ontime.engine.primitives.Arithmetic;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The whole units in which weights and late costs are counted, and the way back to a problem's
 * values.
 */
final class Units {
  private static final long MAX_TOTAL = 1L << 61;

  /** More than all weights and late costs together. */
  final long bonus;

  private final Problem problem;
  private final Scale scale = new Scale("weights and late costs");
  private final long unit;
  private final Rational tick;
  private final IntPredicate isAtStake;
  private long total;

  /**
   * Takes the length of a tick, the jobs whose weight depends on the plan, and each job's latest
   * end.
   */
  Units(Problem problem, Rational tick, IntPredicate isAtStake, IntFunction<Rational> lastEnd) {
    this.problem = problem;
    this.tick = tick;
    this.isAtStake = isAtStake;
    List<Job> jobs = problem.operations();
    for (Job job : jobs) {
      scale.admit(job.weight());
    }
    scale.admit(problem.totalWeight());
    int[] priced = IntStream.range(0, problem.hasLateCosts() ? jobs.size() : 0).toArray();
    Arrays.stream(priced).forEach(j -> scale.admit(costOfTick(j)));
    long divisor =
        Arrays.stream(priced).mapToLong(j -> scale.whole(costOfTick(j))).reduce(0, Arithmetic::gcd);
    for (int j = 0; j < jobs.size(); j++) {
      if (isAtStake.test(j)) {
        divisor = Arithmetic.gcd(divisor, scale.whole(jobs.get(j).weight()));
      }
    }
    unit = Math.max(1, divisor);
    double costs =
        Arrays.stream(priced)
                .mapToDouble(
                    j ->
                        slope(j)
                            * (lastEnd.apply(j).minus(jobs.get(j).due()).doubleValue()
                                    / tick.doubleValue()
                                + 1))
                .sum()
            * (1 + 1e-9);
    if (costs > MAX_TOTAL / 2.0) {
      throw new InvalidInputException(
          "lateCost: the most that the jobs could pay needs more than 18 digits to stay exact;"
              + " round the costs or the times, or give cutoffs");
    }
    bonus = scale.whole(problem.totalWeight()) / unit + (long) Math.ceil(costs) + 1;
  }

  private Rational costOfTick(int j) {
    return problem
        .operations()
        .get(j)
        .lateCost()
        .map(cost -> tick.dividedBy(problem.lateCostPer()).times(cost))
        .orElse(Rational.ZERO);
  }

  /** Returns a job's late cost for a tick. */
  long slope(int j) {
    return scale.whole(costOfTick(j)) / unit;
  }

  /** Returns the next job's weight, with the bonus if the plan must hold it. */
  long weight(int j, boolean required) {
    Job job = problem.operations().get(j);
    long weight =
        (isAtStake.test(j) ? scale.whole(job.weight()) / unit : 0) + (required ? bonus : 0);
    total += weight;
    if (total > MAX_TOTAL) {
      throw new InvalidInputException(
          "job "
              + job.id()
              + ", required: the total weight "
              + problem.totalWeight()
              + (problem.hasLateCosts() ? " with all late costs" : "")
              + " times the number of required jobs needs more than 18 digits; round the weights");
    }
    return weight;
  }

  /** Returns what so many units are worth. */
  Rational valueOf(long units) {
    return Rational.of(unit, scale.factor()).times(Rational.of(units, 1));
  }
}
