package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.pack.Shifts;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Assignment;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.Window;
import dev.ontime.support.Fixtures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The shapes that planners bring end near their bounds, and small changes to a problem do not spoil
 * that. Work is counted, so the results do not depend on the machine.
 */
class NoCliffsTest {
  private static Result solve(Problem problem, double work) {
    return Ontime.solve(problem, Options.defaults().withThreads(1).withWorkLimit(work));
  }

  private static Problem withJobs(Problem problem, Stream<Job> more) {
    return problem.withJobs(Stream.concat(problem.jobs().stream(), more).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "ORDERS, 500, 6, 0.01",
    "ORDERS, 4000, 6, 0.01",
    "PAUSING, 200, 4, 0.015",
    "KNAPSACK, 120, 20, 0.003",
    "LONGTAIL, 120, 2, 0.015",
    "PROMISED, 400, 5, 0.015",
    "ROOMS, 600, 12, 0.005",
    "FLEET, 150, 8, 0.02",
    "PINNED, 500, 10, 0.01"
  })
  void everydayShapesEndNearTheirBounds(Family family, int jobs, int machines, double gap) {
    assertThat(solve(Fixtures.generated(family, jobs, machines, 3), 1).gap()).isLessThan(gap);
  }

  @Test
  void oneVeryShortJobStillLeavesAProof() {
    Problem year = Fixtures.generated(Family.YEAR, 100, 1, 1);
    Job blink =
        Job.builder("blink").duration(1).release(9_000_000).due(9_000_002).weight(9).build();
    Result result = solve(withJobs(year, Stream.of(blink)), 2);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void onePausingJobStillLeavesShiftsToPack() {
    Problem orders = Fixtures.generated(Family.ORDERS, 500, 6, 3);
    Job overnight =
        Job.builder("overnight").duration(900).due(6000).weight(9000).pausable(true).build();
    Problem problem = withJobs(orders, Stream.of(overnight));
    assertThat(Shifts.of(Compilation.skippingClosedTime(problem).instance)).isNotNull();
    Result result = solve(problem, 1);
    assertThat(Fixtures.onTime(result)).contains("overnight");
    assertThat(result.gap()).isLessThan(0.01);
  }

  @Test
  void thousandsOfRequiredJobsWithFalseWindowsFit() {
    Problem promised =
        new Recipe(
                Family.PROMISED, 3200, 3, 1, Map.of("required", 1.0, "load", 0.88, "slack", 30.0))
            .generate();
    SplittableRandom random = new SplittableRandom(1);
    List<Job> jobs = new ArrayList<>();
    for (Job job : promised.jobs()) {
      long release = random.nextLong(55_000);
      jobs.add(job.toBuilder().window(Window.of(release, release + 100)).build());
    }
    assertThat(solve(promised.withJobs(jobs), 4).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void rushJobsEnterAPinnedPlanWithNoTimeAtAll() {
    Problem yesterday = Fixtures.generated(Family.IDENTICAL, 600, 10, 1);
    Schedule plan = solve(yesterday, 0.5).schedule();
    List<Job> jobs = new ArrayList<>(yesterday.jobs());
    Rational now = Rational.of(100);
    for (Assignment run : plan.assignments()) {
      if (run.start().compareTo(now) <= 0 && run.end().compareTo(now) > 0) {
        int j = yesterday.indexOfJob(run.job());
        jobs.set(j, jobs.get(j).toBuilder().pin(run.machine(), run.start()).build());
      }
    }
    for (int i = 1; i <= 5; i++) {
      jobs.add(
          Job.builder("rush " + i)
              .duration(60)
              .release(200 * i)
              .due(200 * i + 90)
              .weight(30)
              .build());
    }
    Problem today = yesterday.withJobs(jobs);
    Result hurried =
        Ontime.solve(today, Options.defaults().withWarmStart(plan).withTimeLimit(Duration.ZERO));
    assertThat(Fixtures.onTime(hurried)).contains("rush 1", "rush 2", "rush 3", "rush 4", "rush 5");
    assertThat(hurried.onTimeWeight().doubleValue())
        .isGreaterThan(0.995 * solve(today, 0.5).onTimeWeight().doubleValue());
  }
}
