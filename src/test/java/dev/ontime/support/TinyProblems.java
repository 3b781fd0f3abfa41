package dev.ontime.support;

import dev.ontime.model.Agent;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded problems small enough for {@link Exhaustive}, with any mix of features. */
public final class TinyProblems {
  private static final double[] SPEEDS = {1, 1, 1.5, 2, 3, 0.7};

  private final Random random;

  public TinyProblems(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  private int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  /** Any kind of machines, windows, numbers and demands. */
  public Problem any() {
    int machines = between(1, 3);
    int kind = random.nextInt(3);
    Rational unit = oneIn(4) ? Rational.of(1, 4) : Rational.ONE;
    Problem.Builder problem =
        Problem.builder().turnaround(oneIn(6) ? unit.times(Rational.of(between(1, 2))) : 0);
    boolean downtime = oneIn(3);
    for (int k = 1; k <= machines; k++) {
      Machine machine =
          Machine.of("M" + k).withSpeed(kind == 1 ? SPEEDS[random.nextInt(SPEEDS.length)] : 1);
      for (int from = between(0, 14); downtime && oneIn(2); from = between(0, 14)) {
        machine = machine.withDowntime(from, from + between(0, 3));
      }
      problem.machine(machine);
    }
    int slack = List.of(0, 2, 6, 15).get(random.nextInt(4));
    boolean demands = oneIn(4);
    boolean fancy = oneIn(2);
    for (int j = between(0, 8); j > 0; j--) {
      Job.Builder job =
          Job.builder("J" + j)
              .weight(unit.times(Rational.of(between(0, 9))))
              .agent(oneIn(2) ? Agent.A : Agent.B);
      int length = between(fancy ? 0 : 1, 8);
      if (kind == 2) {
        for (int k = 1; k <= machines; k++) {
          job.durationOn("M" + k, between(1, 8));
        }
      } else {
        job.duration(oneIn(3) ? unit.times(Rational.of(4 * length + 1)) : length);
      }
      problem.job(withRules(job, machines, length, slack, fancy, demands));
    }
    return problem.build();
  }

  private Job withRules(
      Job.Builder job, int machines, int length, int slack, boolean fancy, boolean demands) {
    int release = 0;
    for (int w = fancy ? between(1, 3) : 1; w > 0; w--) {
      release = between(0, 10);
      int due = release + length + between(0, slack);
      Window window =
          oneIn(3)
              ? Window.of(0, due - Math.min(due, between(0, slack)), due)
              : Window.of(release, due);
      window = fancy && oneIn(4) ? window.lasting(between(1, 8)) : window;
      job.window(fancy && oneIn(4) ? window.on("M" + between(1, machines)) : window);
    }
    if (fancy && oneIn(4)) {
      job.machines(List.of("M" + between(1, machines), "M" + between(1, machines)));
    }
    if (demands && oneIn(10)) {
      job.pin("M" + between(1, machines), release);
    }
    return job.required(demands && oneIn(3)).build();
  }

  /**
   * Identical machines and one window a job. A negative duration or slack is drawn for each job.
   */
  public Problem plain(int machines, int duration, int slack, int maxWeight) {
    Problem.Builder problem = Problem.builder().machines(machines);
    for (int j = between(1, 9); j > 0; j--) {
      int length = duration < 0 ? between(1, 9) : duration;
      int release = between(0, 14);
      problem.job(
          Job.builder("J" + j)
              .duration(length)
              .release(release)
              .due(release + length + (slack < 0 ? between(0, 9) : slack))
              .weight(between(1, maxWeight))
              .build());
    }
    return problem.build();
  }

  /** Jobs that are all released at 0, for machines that end at different times. */
  public Problem knapsacks(int machines, boolean oneDeadline) {
    Problem.Builder problem = Problem.builder();
    for (int k = 1; k <= machines; k++) {
      problem.machine(Machine.of("M" + k).withDowntime(between(6, 20), 20));
    }
    for (int j = between(1, 8); j > 0; j--) {
      problem.job(
          Job.builder("J" + j)
              .duration(between(1, 9))
              .due(oneDeadline ? 20 : between(5, 20))
              .weight(between(1, 20))
              .build());
    }
    return problem.build();
  }

  /**
   * Equal machines that may begin late, end early or have a pinned job. Times are near so many
   * units.
   */
  public Problem replanned(long unit) {
    Problem.Builder problem = Problem.builder();
    int kind = random.nextInt(4);
    for (int k = between(2, 3); k > 0; k--) {
      Machine machine = Machine.of("M" + k);
      machine =
          kind == 0 || (kind == 3 && oneIn(2))
              ? machine.withDowntime(0, unit * between(0, 5))
              : machine;
      problem.machine(
          kind == 3 && oneIn(2)
              ? machine.withDowntime(unit * between(12, 20), unit * 40)
              : machine);
      if (kind > 0 && !oneIn(4)) {
        long start = kind == 1 ? 0 : unit * between(0, 9);
        problem.job(
            Job.builder("P" + k)
                .duration(unit * between(1, 5))
                .due(unit * 30)
                .pin("M" + k, start)
                .build());
      }
    }
    for (int j = between(3, 6); j > 0; j--) {
      long length = unit * between(1, 8) + between(0, 1);
      long release = unit * between(0, 6);
      problem.job(
          Job.builder("J" + j)
              .duration(length)
              .release(release)
              .due(release + length + unit * between(0, 9))
              .weight(unit * between(1, 9) + between(0, 1))
              .required(oneIn(10))
              .build());
    }
    return problem.build();
  }

  /** Equal durations and due windows whose ends rise together. */
  public Problem agreeable(int machines) {
    Problem.Builder problem = Problem.builder().machines(machines);
    int length = between(1, 5);
    int finish = 0;
    int due = 0;
    List<Job> jobs = new ArrayList<>();
    for (int j = between(1, 9); j > 0; j--) {
      finish += between(0, 2);
      due = Math.max(due, finish) + between(0, 2);
      jobs.add(Job.builder("J" + j).duration(length).earliestFinish(finish).due(due).build());
    }
    Collections.shuffle(jobs, random);
    return problem.build().withJobs(jobs);
  }

  /**
   * Just-in-time jobs of two agents, on machines that may be unrelated. Now and then one agent has
   * none.
   */
  public Problem justInTime(int maxWeight) {
    int machines = between(1, 3);
    boolean unrelated = !oneIn(3);
    int shareOfB = between(0, 5);
    Problem.Builder problem = Problem.builder().machines(machines).turnaround(oneIn(8) ? 1 : 0);
    for (int j = between(0, 9); j > 0; j--) {
      int due = between(1, 16);
      Job.Builder job =
          Job.builder("J" + j)
              .earliestFinish(due)
              .due(due)
              .weight(between(0, maxWeight))
              .agent(between(1, 5) <= shareOfB ? Agent.B : Agent.A)
              .required(oneIn(30));
      if (unrelated) {
        for (int k = 1; k <= machines; k++) {
          job.durationOn("M" + k, between(1, 8));
        }
      } else {
        job.duration(between(0, 8));
      }
      problem.job(job.build());
    }
    return problem.build();
  }

  /** Times and weights near 10^12 that share no divisor, so that a single unit decides. */
  public Problem huge() {
    long big = 40_000_000_000L;
    Problem.Builder problem = Problem.builder().machines(between(1, 2));
    for (int j = between(2, 7); j > 0; j--) {
      long length = big * between(1, 8) + between(0, 2);
      long release = big * between(0, 10) + between(0, 2);
      problem.job(
          Job.builder("J" + j)
              .duration(length)
              .release(release)
              .due(release + length + big * between(0, 6) + between(0, 2))
              .weight(1_000_000_000_000L - between(0, 9))
              .required(oneIn(12))
              .build());
    }
    return problem.build();
  }
}
