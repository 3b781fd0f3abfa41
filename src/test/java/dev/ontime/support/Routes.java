package dev.ontime.support;

import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Step;
import dev.ontime.model.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Seeded small problems of every other kind, whose jobs are joined into routes or come after
 * others.
 */
public final class Routes {
  private static final int MAX_STEPS = 5;

  private Routes() {}

  /**
   * A problem with any mix of hours, pauses, pins, resources, changeovers and jobs of no length.
   */
  public static Problem any(long seed) {
    Problem base =
        switch ((int) (seed % 5)) {
          case 0 -> new TinyProblems(seed).any();
          case 1 -> Shops.any(seed);
          case 2 -> Sharing.any(seed / 5);
          default -> Families.any(seed);
        };
    SplittableRandom random = new SplittableRandom(31 * seed + 7);
    List<Job> left = base.jobs().subList(0, Math.min(MAX_STEPS, base.jobs().size()));
    List<Job> jobs = new ArrayList<>();
    while (!left.isEmpty()) {
      int steps = Math.min(left.size(), random.nextInt(4));
      Job plain = left.get(0);
      Job.Builder job =
          steps == 0 ? plain.toBuilder() : route(base, left.subList(0, steps), random);
      for (Job other : jobs) {
        if (random.nextInt(3) == 0 && mayBeBound(other) && (steps > 0 || mayBeBound(plain))) {
          job.after(other.id());
        }
      }
      jobs.add(job.build());
      left = left.subList(Math.max(1, steps), left.size());
    }
    Collections.shuffle(jobs, new Random(seed));
    return base.withJobs(jobs);
  }

  /** One that holds resources in only some of its ways to run is refused. */
  private static boolean mayBeBound(Job job) {
    return job.uses().isEmpty() || !job.canTakeNoTime() || job.windows().size() == 1;
  }

  private static Job.Builder route(Problem base, List<Job> parts, SplittableRandom random) {
    Job first = parts.get(0);
    List<Window> windows = parts.stream().flatMap(part -> part.windows().stream()).toList();
    Window widest = Collections.max(windows, Comparator.comparing(Window::due));
    Rational unit =
        base.timeAxis().hasDates()
            ? Rational.of(Shops.HOUR)
            : Rational.of(1 + base.span().length().longValue() / 30, 2);
    Job.Builder job =
        Job.builder(first.id())
            .release(Collections.min(windows, Comparator.comparing(Window::release)).release())
            .earliestFinish(widest.earliestFinish())
            .due(widest.due().plus(unit.times(Rational.of(random.nextInt(12)))))
            .weight(first.weight())
            .required(first.required())
            .agent(first.agent())
            .pausable(first.pausable());
    boolean waits = random.nextBoolean();
    for (Job part : parts) {
      Step.Builder step = Step.builder("S" + part.id()).uses(part.uses());
      part.duration().ifPresent(length -> step.duration(random.nextInt(12) == 0 ? 0 : length));
      part.durations().forEach(step::durationOn);
      part.family().ifPresent(step::family);
      part.pin().ifPresent(pin -> step.pin(pin.machine(), pin.start()));
      if (!part.machines().isEmpty()) {
        step.machines(part.machines());
      }
      if (random.nextBoolean()) {
        step.pausable(part.pausable());
      }
      job.step(step.waitBefore(unit.times(Rational.of(waits ? random.nextInt(4) : 0))).build());
    }
    return job;
  }
}
