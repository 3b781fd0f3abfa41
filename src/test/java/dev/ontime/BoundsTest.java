package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.experiment.Family;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static Rational bound(Problem problem, BoundMethod method) {
    return Ontime.bound(problem, method, Fixtures.method("auto")).upperBound();
  }

  @Test
  void noBoundIsBelowTheOptimumAndImprovingNeverLoosens() {
    Fixtures.forSeeds(
        1500,
        seed -> seed % 10 == 0 ? new TinyProblems(seed).huge() : new TinyProblems(seed).any(),
        (problem, seed) -> {
          Rational optimum = new Exhaustive(problem).optimum().orElse(Rational.ZERO);
          assertThat(bound(problem, BoundMethod.FLOW_IMPROVED))
              .isBetween(optimum, bound(problem, BoundMethod.FLOW));
          assertThat(bound(problem, BoundMethod.LAGRANGIAN)).isGreaterThanOrEqualTo(optimum);
        });
  }

  @Test
  void boundsAreValidWhenThereIsNoTime() {
    Fixtures.forSeeds(
        200,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) -> {
          Rational optimum = new Exhaustive(problem).optimum().orElse(Rational.ZERO);
          for (BoundMethod method : BoundMethod.values()) {
            assertThat(
                    Ontime.bound(problem, method, Options.defaults().withTimeLimit(Duration.ZERO))
                        .upperBound())
                .isGreaterThanOrEqualTo(optimum);
          }
        });
  }

  @Test
  void removingPeriodsTightensSomeAlphaProblems() {
    assertThat(
            LongStream.range(0, 60).mapToObj(seed -> Fixtures.generated(Family.ALPHA, 25, 5, seed)))
        .anyMatch(
            problem ->
                bound(problem, BoundMethod.FLOW_IMPROVED)
                        .compareTo(bound(problem, BoundMethod.FLOW))
                    < 0);
  }

  @Test
  void flowBoundOfAKnapsackIsItsFractionalOptimum() {
    Problem problem =
        Fixtures.json(
            "{'machines': 1, 'jobs': [{'id': 'A', 'duration': 6, 'due': 10, 'weight': 30}, {'id':"
                + " 'B', 'duration': 8, 'due': 10, 'weight': 17}]}");
    assertThat(bound(problem, BoundMethod.FLOW)).isEqualTo(Rational.of(30 + 17 * 4 / 8));
  }
}
