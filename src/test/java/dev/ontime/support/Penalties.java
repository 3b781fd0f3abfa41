package dev.ontime.support;

import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded small problems of every other kind, in which most jobs may end late at a cost. */
public final class Penalties {
  private static final int MAX_JOBS = 5;

  private Penalties() {}

  /**
   * A problem with any mix of hours, pauses, pins, resources, changeovers, steps and jobs of no
   * length.
   */
  public static Problem any(long seed) {
    Problem base =
        switch ((int) (seed % 6)) {
          case 0 -> new TinyProblems(seed).any();
          case 1 -> Shops.any(seed);
          case 2 -> Sharing.any(seed / 6);
          case 3 -> Families.any(seed / 6);
          default -> Routes.any(seed);
        };
    // Extreme weights times extreme times are refused. The large problems test what is not.
    if (base.totalWeight().doubleValue() > 1e6
        || base.span().to().doubleValue() < 1
        || (!base.timeAxis().hasDates() && base.span().to().doubleValue() > 1e6)) {
      return any(seed + 600_006);
    }
    SplittableRandom random = new SplittableRandom(17 * seed + 3);
    boolean dated = base.timeAxis().hasDates();
    Rational step = Rational.of(dated ? Shops.HOUR : 1);
    List<Job> jobs = new ArrayList<>();
    for (Job job : base.jobs().subList(0, Math.min(MAX_JOBS, base.jobs().size()))) {
      Job.Builder priced = job.toBuilder();
      if (jobs.isEmpty() || random.nextInt(4) > 0) {
        priced
            .lateCost(Rational.of(random.nextInt(7) * (dated ? 6 : 1), 1 + random.nextInt(4)))
            .required(job.required() || random.nextInt(4) == 0);
        if (random.nextInt(3) == 0) {
          priced.cutoff(job.due().plus(step.times(Rational.of(random.nextInt(15)))));
        }
      }
      jobs.add(priced.build());
    }
    return base.withJobs(jobs);
  }

  /** Five plain jobs whose times, and whose weights and costs, are about so large. */
  public static Problem large(long seed, long time, long weight) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder problem = Problem.builder().machines(1 + random.nextInt(2));
    for (int j = 0; j < MAX_JOBS; j++) {
      long release = random.nextLong(time);
      problem.job(
          Job.builder("J" + j)
              .duration(1 + random.nextLong(time))
              .release(release)
              .due(release + random.nextLong(time))
              .weight(random.nextLong(5 * weight) * time)
              .lateCost(random.nextLong(3 * weight))
              .required(random.nextBoolean())
              .build());
    }
    return problem.build();
  }
}
