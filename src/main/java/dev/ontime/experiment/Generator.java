package dev.ontime.experiment;

import dev.ontime.model.Agent;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Window;
import java.util.Arrays;

/** Draws one problem of a {@link Family} with plain windows, or from one of the papers. */
final class Generator {
  private static final long SECONDS_IN_YEAR = 365 * 86_400;
  private static final long MINUTES_IN_NIGHT = 640;

  /** A star rises about so many minutes earlier each night. */
  private static final long SIDEREAL_DRIFT = 4;

  private static final int[] SPEEDS = {3, 2, 1};

  private final Recipe recipe;
  private final Draws draws;
  private final int jobs;
  private final int machines;
  private final double load;
  private final double slack;
  private final double maxWeight;

  Generator(Recipe recipe) {
    this.recipe = recipe;
    draws = new Draws(recipe.seed());
    jobs = recipe.jobs();
    machines = recipe.machines();
    load = recipe.get("load");
    slack = recipe.get("slack");
    maxWeight = recipe.get("max-weight");
  }

  Problem generate() {
    Problem.Builder problem = Problem.builder();
    boolean hasSpeeds = recipe.family() == Family.UNIFORM || recipe.family() == Family.IDOWU;
    for (int k = 0; k < machines; k++) {
      problem.machine(
          Machine.of("M" + (k + 1)).withSpeed(hasSpeeds ? SPEEDS[k % SPEEDS.length] : 1));
    }
    long[] lengths = draws.random.longs(jobs, 1, 100).toArray();
    double mean = Arrays.stream(lengths).average().orElse(50);
    double alphaRange =
        recipe.family() == Family.ALPHA ? jobs * mean / (machines * recipe.get("q")) : 1;
    long alpha = draw(1, alphaRange);
    for (int j = 0; j < jobs; j++) {
      Job.Builder job = Job.builder("J" + (j + 1));
      long p = lengths[j];
      problem.job(
          (switch (recipe.family()) {
                case IDENTICAL -> window(job, p, 1).weight(weight());
                case CORRELATED -> window(job, p, 1).weight(p + 20);
                case INTERVALS -> fixed(job.duration(p), p + draw(0, horizon(50))).weight(weight());
                case WIDE ->
                    job.duration(p)
                        .release(draw(0, horizon(50) / 10))
                        .due(p + draw(0.9 * horizon(50), horizon(50)))
                        .weight(weight());
                case YEAR -> year(job, p).weight(weight());
                case UNIFORM ->
                    dueWindow(job.duration(6 * p), draw(0, horizon(150)), 2 * p, 2 * slack)
                        .weight(weight());
                case UNRELATED, JIT -> unrelated(job);
                case TWO_AGENTS -> unrelated(job).agent(j % 2 == 0 ? Agent.A : Agent.B);
                case TELESCOPE -> star(job).weight(10 * draw(1, 4));
                case ABASS_EQUAL -> abass(job, 40).weight(draw(1, 10));
                case ABASS -> abass(job, p);
                case IDOWU ->
                    dueWindow(
                            job.duration(3 * p),
                            draw(0, jobs * recipe.get("k1") / machines),
                            p,
                            2 * jobs * mean * recipe.get("k2") / machines)
                        .weight(draw(1, 10));
                case TARDINESS -> tardy(job.duration(p), jobs * mean / machines);
                case ALPHA -> released(job, p, draw(1, alphaRange), alpha);
                default ->
                    throw new IllegalStateException(recipe.family() + " is an everyday family");
              })
              .build());
    }
    return problem.build();
  }

  private long draw(double low, double high) {
    return draws.between(low, high);
  }

  private long weight() {
    return draw(1, maxWeight);
  }

  /** Returns the time over which jobs of this mean length make up the load. */
  private double horizon(double meanLength) {
    return jobs * meanLength / (machines * load);
  }

  private Job.Builder window(Job.Builder job, long p, double scale) {
    return released(job, p, draw(0, scale * horizon(50)), draw(0, scale * slack));
  }

  private static Job.Builder released(Job.Builder job, long p, long release, long spare) {
    return job.duration(p).release(release).due(release + p + spare);
  }

  private static Job.Builder fixed(Job.Builder job, long due) {
    return job.earliestFinish(due).due(due);
  }

  private Job.Builder dueWindow(Job.Builder job, long earliestFinish, long gap, double width) {
    return job.earliestFinish(earliestFinish).due(earliestFinish + gap + draw(0, width));
  }

  /** Potts and Van Wassenhove's recipe: every job must run, and only its lateness counts. */
  private Job.Builder tardy(Job.Builder job, double makespan) {
    double middle = makespan * (1 - recipe.get("tardy"));
    double reach = makespan * recipe.get("range") / 2;
    return job.due(Math.max(0, draw(middle - reach, middle + reach)))
        .required(true)
        .weight(0)
        .lateCost(draw(1, 10));
  }

  private Job.Builder year(Job.Builder job, long p) {
    double scale = SECONDS_IN_YEAR / horizon(50);
    return window(job, Math.max(1, draw(scale * (p - 0.5), scale * (p + 0.5))), scale);
  }

  private Job.Builder unrelated(Job.Builder job) {
    for (int k = 1; k <= machines; k++) {
      job.durationOn("M" + k, draw(10, 99));
    }
    return dueWindow(job, draw(50, 50 + horizon(54.5)), 0, slack).weight(weight());
  }

  private Job.Builder abass(Job.Builder job, long p) {
    return dueWindow(
        job.duration(p),
        draw(0, jobs / (machines * recipe.get("k1"))),
        p,
        jobs / (machines * recipe.get("k2")));
  }

  /** Machines are nights. A star can be observed around its transit, on two runs of nights. */
  private Job.Builder star(Job.Builder job) {
    long exposure = Math.max(78, draw(0, 99));
    long visible = exposure * 7 / 5;
    long nights = Math.max(1, Math.round(Math.min(1, recipe.get("season")) * machines / 2));
    for (int run = 0; run < 2; run++) {
      long firstNight = draw(0, machines - 1);
      long rise = draw(0, (double) (MINUTES_IN_NIGHT - visible));
      for (long i = 0; i < nights; i++) {
        long from = Math.floorMod(rise - SIDEREAL_DRIFT * i, MINUTES_IN_NIGHT - visible + 1);
        job.window(Window.of(from, from + visible).on("M" + (1 + (firstNight + i) % machines)));
      }
    }
    return job.duration(exposure);
  }
}
