package dev.ontime.support;

import dev.ontime.model.Changeovers;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Seeded small problems of every other kind, with changeovers added. They need not keep the
 * triangle inequality.
 */
public final class Families {
  private static final int MAX_JOBS = 5;

  /** No table names the last family. */
  private static final List<String> NAMES = List.of("a", "b", "c", "d");

  private Families() {}

  /**
   * A shop with hours and pauses, or a problem in numbers small or huge. Every third has resources.
   */
  public static Problem any(long seed) {
    Problem base =
        seed % 3 == 0
            ? Sharing.any(seed / 3)
            : seed % 3 == 1 ? Shops.any(seed) : new TinyProblems(seed).any();
    SplittableRandom random = new SplittableRandom(~seed);
    Rational span = base.span().length();
    Rational unit =
        base.timeAxis().hasDates()
            ? Rational.of(Shops.HOUR)
            : span.longValue() > 1000
                ? Rational.of(span.longValue() / 30)
                : Rational.of(1, 1 + random.nextInt(2));
    Problem.Builder problem =
        Problem.builder()
            .timeAxis(base.timeAxis())
            .turnaround(base.turnaround())
            .changeovers(table(random, unit));
    base.hours().ifPresent(problem::hours);
    base.resources().forEach(problem::resource);
    boolean alike = random.nextBoolean();
    for (Machine machine : base.machines()) {
      Machine own =
          !alike && random.nextInt(3) == 0
              ? machine.withChangeovers(
                  random.nextBoolean() ? Changeovers.NONE : table(random, unit))
              : machine;
      problem.machine(
          !alike && random.nextBoolean()
              ? own.withFamily(NAMES.get(random.nextInt(NAMES.size())))
              : own);
    }
    for (Job job : base.jobs().subList(0, Math.min(MAX_JOBS, base.jobs().size()))) {
      Job.Builder builder = job.toBuilder();
      if (random.nextInt(6) > 0) {
        builder.family(NAMES.get(random.nextInt(NAMES.size())));
      }
      if (seed % 4 == 1 && random.nextInt(3) == 0) {
        // The job can take no time, but its longer runs may be the way through a third family.
        builder.window(job.windows().get(0).lasting(0));
      }
      problem.job(builder.build());
    }
    return problem.build();
  }

  private static Changeovers table(SplittableRandom random, Rational unit) {
    List<String> keys = List.of("a", "b", "c", Changeovers.ANY);
    Changeovers.Builder table = Changeovers.builder();
    for (String from : keys) {
      for (String to : keys) {
        if (random.nextBoolean()) {
          table.put(
              from, to, unit.times(Rational.of(random.nextInt(random.nextBoolean() ? 3 : 14))));
        }
      }
    }
    return table.build();
  }

  /** Jobs that mostly have a family each, with more kinds at a time than a junction has ways. */
  public static Problem tour(int jobs, int machines, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int longest = seed % 3 == 0 ? 200 : 12;
    Changeovers.Builder table = Changeovers.builder();
    Problem.Builder problem = Problem.builder().machines(machines);
    for (int j = 0; j < jobs; j++) {
      for (int to = 0; to < jobs; to++) {
        table.put("F" + j, "F" + to, 1 + random.nextInt(random.nextBoolean() ? 4 : longest));
      }
      int release = random.nextInt(seed % 2 == 0 ? jobs : 7 * jobs);
      int duration = 1 + random.nextInt(6);
      problem.job(
          Job.builder("J" + j)
              .family("F" + (random.nextInt(5) == 0 ? 0 : j))
              .release(release)
              .duration(duration)
              .due(release + duration + random.nextInt(15))
              .weight(1 + random.nextInt(9))
              .build());
    }
    return problem.changeovers(table.build()).build();
  }
}
