package dev.ontime.support;

import dev.ontime.model.Agent;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Seeded problems for {@link Exhaustive} whose times and weights run from 1 to the limit of 10^15.
 * Sizes are near multiples of one large unit, so that a single tick or a single cent decides, and
 * tiny values stand beside huge ones.
 */
public final class ScaledProblems {
  private static final long LIMIT = 1_000_000_000_000_000L;

  /** Every time is below so many units, and every weight too. */
  private static final long UNITS = 50;

  private final SplittableRandom random;
  private final long timeUnit;
  private final long weightUnit;
  private final long origin;
  private final long denominator;
  private final boolean nearTies;
  private final boolean mixed;
  private final int machines;

  private ScaledProblems(long seed) {
    random = new SplittableRandom(seed);
    timeUnit = magnitude();
    weightUnit = magnitude();
    origin = oneIn(3) ? random.nextLong(LIMIT - UNITS * timeUnit + 1) >> random.nextInt(30) : 0;
    denominator = oneIn(6) ? 10_000_000_000L : 1;
    nearTies = oneIn(2);
    mixed = oneIn(2);
    machines = random.nextInt(1, 4);
  }

  /** Any kind of machines, windows and demands. */
  public static Problem any(long seed) {
    return new ScaledProblems(seed).problem(false, false);
  }

  /** Jobs that must end at their due times. */
  public static Problem justInTime(long seed) {
    return new ScaledProblems(seed).problem(true, false);
  }

  /** Fixed intervals on identical machines. */
  public static Problem intervals(long seed) {
    return new ScaledProblems(seed).problem(true, true);
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  private long magnitude() {
    return (long) Math.pow((double) LIMIT / UNITS, Math.min(1, 1.1 * random.nextDouble()));
  }

  private long amount(long unit, int fewest, int most) {
    return unit * random.nextInt(fewest, most + 1)
        + random.nextLong(nearTies ? Math.min(3, unit) : unit);
  }

  private Rational exact(long ticks) {
    return Rational.of(ticks, denominator);
  }

  private Problem problem(boolean justInTime, boolean plain) {
    Problem.Builder problem =
        Problem.builder().turnaround(oneIn(8) ? exact(amount(timeUnit, 0, 0)) : 0);
    boolean varied = !plain && oneIn(3);
    for (int k = 1; k <= machines; k++) {
      Machine machine = Machine.of("M" + k).withSpeed(varied ? random.nextInt(1, 4) : 1);
      long down = origin + amount(timeUnit, 0, 14);
      problem.machine(
          varied && oneIn(2)
              ? machine.withDowntime(exact(down), exact(down + amount(timeUnit, 0, 2)))
              : machine);
    }
    int slack = justInTime ? 0 : List.of(1, 4, 15).get(random.nextInt(3));
    int requiredOdds = List.of(1, 4, 12, 1000, 1000).get(random.nextInt(5));
    for (int j = random.nextInt(1, 10); j > 0; j--) {
      problem.job(job("J" + j, slack, plain).required(oneIn(requiredOdds)).build());
    }
    return problem.build();
  }

  private Job.Builder job(String id, int slack, boolean plain) {
    boolean tiny = mixed && oneIn(3);
    long length = tiny ? random.nextInt(4) : amount(timeUnit, 1, 8);
    long weight =
        mixed && oneIn(4)
            ? random.nextInt(4)
            : nearTies
                ? weightUnit * (1 + length / timeUnit) + random.nextInt(4)
                : amount(weightUnit, 0, 9);
    Job.Builder job =
        Job.builder(id).duration(exact(length)).weight(weight).agent(oneIn(2) ? Agent.A : Agent.B);
    for (int windows = slack > 0 && oneIn(5) ? 2 : 1; windows > 0; windows--) {
      long release = origin + amount(timeUnit, 0, 10);
      long due =
          release
              + length
              + (slack == 0
                  ? 0
                  : tiny && oneIn(2) ? random.nextInt(4) : amount(timeUnit, 0, slack));
      job.window(Window.of(exact(release), slack == 0 ? exact(due) : 0, exact(due)));
      if (!plain && oneIn(40)) {
        job.pin("M" + random.nextInt(1, machines + 1), exact(release));
      }
    }
    return job;
  }
}
