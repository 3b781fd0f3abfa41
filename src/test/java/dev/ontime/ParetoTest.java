package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Agent;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParetoTest {
  private static List<List<Rational>> pairs(Front front) {
    return front.points().stream().map(point -> List.of(point.a(), point.b())).toList();
  }

  private static void assertExactFront(
      Problem problem, ParetoQuery.Measure measure, String method) {
    Front front = Ontime.pareto(problem, ParetoQuery.of(measure), Fixtures.method(method));
    assertThat(front.isExact()).isTrue();
    assertThat(pairs(front)).isEqualTo(new Exhaustive(problem).front(measure));
  }

  @ParameterizedTest
  @CsvSource({
    "ssdp, SUM, 1000",
    "ssdp, COUNT, 500",
    "smdp, MAX, 1000",
    "cpsat, SUM, 150",
    "cpsat, COUNT, 100",
    "cpsat, MAX, 100"
  })
  void justInTimeFrontsAreExact(String method, ParetoQuery.Measure measure, int problems) {
    Fixtures.forSeeds(
        problems,
        seed -> new TinyProblems(seed).justInTime(20),
        (problem, seed) -> assertExactFront(problem, measure, method));
  }

  @Test
  void theDefaultIsExactOnEveryKindOfProblem() {
    Fixtures.forSeeds(
        450,
        seed -> seed % 15 == 0 ? new TinyProblems(seed).huge() : new TinyProblems(seed).any(),
        (problem, seed) ->
            assertExactFront(problem, ParetoQuery.Measure.values()[(int) (seed % 3)], "auto"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cpsat"})
  void aFloorForBGivesTheFirstPointThatMeetsIt(String method) {
    Fixtures.forSeeds(
        300,
        seed -> new TinyProblems(seed).justInTime(9),
        (problem, seed) -> {
          ParetoQuery.Measure measure = ParetoQuery.Measure.values()[(int) (seed % 3)];
          Rational floor = Rational.of(seed % 17, 2);
          assertThat(
                  pairs(
                      Ontime.pareto(
                          problem,
                          ParetoQuery.of(measure).withMinB(floor),
                          Fixtures.method(method))))
              .isEqualTo(
                  new Exhaustive(problem)
                      .front(measure).stream()
                          .filter(pair -> pair.get(1).compareTo(floor) >= 0)
                          .limit(1)
                          .toList());
        });
  }

  private static void assertTheorem46(
      Problem problem, List<List<Rational>> truth, double epsilon, int everyNth) {
    ParetoQuery query = ParetoQuery.of(ParetoQuery.Measure.SUM).withEpsilon(epsilon);
    Front whole = Ontime.pareto(problem, query, Fixtures.method("ssaa"));
    assertThat(whole.epsilon()).hasValue(epsilon);
    assertThat(whole.isExact()).isFalse();
    for (int i = 0; i < truth.size(); i++) {
      List<Rational> pair = truth.get(i);
      Predicate<Front.Point> covers =
          point ->
              point.a().compareTo(pair.get(0)) >= 0
                  && point.b().doubleValue() >= (1 - epsilon) * pair.get(1).doubleValue() - 1e-9;
      assertThat(whole.points()).anyMatch(covers);
      if (i % everyNth == 0) {
        assertThat(
                Ontime.pareto(problem, query.withMinB(pair.get(1)), Fixtures.method("ssaa"))
                    .points())
            .singleElement()
            .matches(covers);
      }
    }
  }

  @Test
  void theApproximationKeepsTheorem46() {
    Fixtures.forSeeds(
        600,
        seed -> new TinyProblems(seed).justInTime(1_000_000),
        (problem, seed) ->
            assertTheorem46(
                problem,
                new Exhaustive(problem).front(ParetoQuery.Measure.SUM),
                0.05 + seed % 10 / 11.0,
                1));
  }

  @Test
  void theApproximationKeepsItWhereTrimmingBites() {
    Problem problem = new Recipe(Family.TWO_AGENTS, 70, 2, 1, Map.of("max-weight", 1e6)).generate();
    Front exact =
        Ontime.pareto(problem, ParetoQuery.of(ParetoQuery.Measure.SUM), Fixtures.method("ssdp"));
    assertTheorem46(problem, pairs(exact), 0.3, 10);
    assertThat(
            Ontime.pareto(
                    problem,
                    ParetoQuery.of(ParetoQuery.Measure.SUM).withEpsilon(0.3),
                    Fixtures.method("ssaa"))
                .points())
        .hasSizeLessThan(exact.points().size() / 3);
  }

  /** The construction in Yin et al.'s Theorem 4.1. */
  private static boolean hasEvenOddPartition(long... numbers) {
    long sum = LongStream.of(numbers).sum();
    Problem.Builder problem = Problem.builder().machines(1);
    for (int j = 0; j < numbers.length; j++) {
      long dueA = sum * (2L * (j / 2) + 1) + numbers[j];
      long dueB = 2 * sum * (j / 2 + 1);
      problem.job(
          Job.builder("A" + j)
              .duration(sum + numbers[j])
              .weight(sum + numbers[j])
              .earliestFinish(dueA)
              .due(dueA)
              .build());
      problem.job(
          Job.builder("B" + j)
              .duration(sum - numbers[j])
              .weight(sum - numbers[j])
              .earliestFinish(dueB)
              .due(dueB)
              .agent(Agent.B)
              .build());
    }
    return Ontime.pareto(
            problem.build(), ParetoQuery.of(ParetoQuery.Measure.SUM), Fixtures.method("ssdp"))
        .points()
        .stream()
        .anyMatch(
            point ->
                2 * point.a().longValue() >= (numbers.length + 1) * sum
                    && 2 * point.b().longValue() >= (numbers.length - 1) * sum);
  }

  @Test
  void theEvenOddPartitionConstruction() {
    assertThat(hasEvenOddPartition(1, 4, 2, 7, 3, 11)).as("4 + 7 + 3 = 1 + 2 + 11").isTrue();
    assertThat(hasEvenOddPartition(1, 2, 3, 4, 5, 11)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 100})
  void aFrontCutShortIsMarkedAndStillValid(double slack) {
    Problem problem =
        new Recipe(Family.TWO_AGENTS, 300, 8, 1, Map.of("slack", slack, "load", 5.0)).generate();
    Front front =
        Ontime.pareto(
            problem,
            ParetoQuery.of(ParetoQuery.Measure.SUM),
            Fixtures.method("auto").withWorkLimit(0.3));
    assertThat(front.isExact()).isFalse();
    assertThat(front.points())
        .hasSizeGreaterThan(1)
        .allMatch(point -> ScheduleChecker.check(problem, point.schedule()).isValid());
  }

  @Test
  void aProgramOutOfScopeSaysWhy() {
    ParetoQuery sum = ParetoQuery.of(ParetoQuery.Measure.SUM);
    assertThatThrownBy(
            () -> Ontime.pareto(Fixtures.model("identical.json"), sum, Fixtures.method("ssdp")))
        .hasMessageContainingAll("just-in-time", "cpsat");
    assertThatThrownBy(
            () -> Ontime.pareto(Fixtures.model("two-agents.json"), sum, Fixtures.method("smdp")))
        .hasMessageContaining("use ssdp");
    assertThatThrownBy(
            () -> Ontime.pareto(Fixtures.model("two-agents.json"), sum, Fixtures.method("ssaa")))
        .hasMessageContaining("epsilon");
  }
}
