package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Assignment;
import dev.ontime.model.Changeover;
import dev.ontime.model.LateRun;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.support.Families;
import dev.ontime.support.Fixtures;
import dev.ontime.support.Routes;
import dev.ontime.support.Sharing;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What {@code auto} does beyond the value: short changeovers, early starts, and late jobs soon. */
class TidyingTest {
  private static Rational changeovers(Result result) {
    return Changeover.allIn(result.problem(), result.schedule().assignments()).stream()
        .map(Changeover::time)
        .reduce(Rational.ZERO, Rational::plus);
  }

  @Test
  void aHalfLoadedLineKeepsItsValueAndChangesOverLess() {
    Problem problem = new Recipe(Family.MOULDING, 80, 4, 1, Map.of("load", 0.4)).generate();
    Options options = Fixtures.method("auto").withWorkLimit(10);
    Result untidy = Ontime.solve(problem, options.withTidy(false));
    Result tidy = Ontime.solve(problem, options);
    assertThat(tidy.value()).isEqualTo(untidy.value());
    assertThat(tidy.upperBound()).isEqualTo(untidy.upperBound());
    assertThat(changeovers(tidy).doubleValue())
        .isLessThan(0.95 * changeovers(untidy).doubleValue());
  }

  @Test
  void noJobCouldStartSoonerInItsPlace() {
    Fixtures.forSeeds(
        400,
        seed ->
            seed % 3 == 0
                ? Sharing.any(seed)
                : seed % 3 == 1 ? Families.any(seed) : Routes.any(seed),
        (problem, seed) -> {
          List<Assignment> runs =
              Ontime.solve(problem, Fixtures.method("auto")).schedule().assignments();
          // A longer nudge could pass a whole job, and so change the order.
          Rational nudge =
              runs.stream()
                  .map(run -> run.end().minus(run.start()))
                  .filter(length -> length.signum() > 0)
                  .reduce(Rational.of(1, 1000), Rational::min);
          // A job that must pause to end late enough has no first start, only ever earlier ones.
          for (Assignment run :
              runs.stream()
                  .filter(each -> !problem.operationOf(each).orElseThrow().pausable())
                  .toList()) {
            Assignment sooner =
                new Assignment(
                    run.job(),
                    run.machine(),
                    run.start().minus(nudge),
                    run.end().minus(nudge),
                    run.step());
            assertThat(
                    ScheduleChecker.check(
                            problem,
                            new Schedule(
                                runs.stream()
                                    .map(each -> each.equals(run) ? sooner : each)
                                    .toList()))
                        .isValid())
                .as(run.toString())
                .isFalse();
          }
        });
  }

  @Test
  void aJobThatNeedsNoTimeLeavesNoGap() {
    Problem problem =
        Fixtures.json(
            """
            {'machines': 1, 'changeovers': {'a': {'b': 1}}, 'jobs': [
              {'id': 'A', 'duration': 3, 'family': 'a', 'windows': [{'due': 9}, {'due': 9, 'duration': 0}]},
              {'id': 'B', 'duration': 2, 'family': 'b', 'due': 9}]}
            """);
    Schedule slow =
        new Schedule(
            List.of(
                new Assignment("A", "M1", Rational.ZERO, Rational.of(3)),
                new Assignment("B", "M1", Rational.of(4), Rational.of(6))));
    assertThat(
            Ontime.solve(problem, Fixtures.method("auto").withWarmStart(slow))
                .schedule()
                .assignments())
        .hasSize(2)
        .allMatch(run -> run.start().signum() == 0);
  }

  @Test
  void onTimeJobsMakeWayForALateOne() {
    Problem problem =
        Fixtures.json(
            """
            {'machines': 1, 'jobs': [{'id': 'long', 'duration': 50, 'due': 100},
                                     {'id': 'late', 'duration': 4, 'due': 3}]}
            """);
    Result result =
        Ontime.solve(problem, Fixtures.method("auto").withWorkLimit(1).withLateJobsPlaced(true));
    assertThat(result.onTimeWeight()).isEqualTo(Rational.ONE);
    assertThat(result.lateSchedule()).extracting(LateRun::lateBy).containsExactly(Rational.ONE);
  }
}
