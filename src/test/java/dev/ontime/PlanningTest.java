package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.experiment.Family;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Explanations, what-ifs and warm starts. */
class PlanningTest {
  @Test
  void explanationsAgreeWithExhaustiveSearch() {
    Set<Explanation.Reason> seen = EnumSet.noneOf(Explanation.Reason.class);
    Fixtures.forSeeds(
        700,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) ->
            Fixtures.assertExplained(problem, Fixtures.method("auto"))
                .ifPresent(explanation -> seen.add(explanation.reason())));
    assertThat(seen)
        .containsExactlyInAnyOrderElementsOf(
            EnumSet.complementOf(EnumSet.of(Explanation.Reason.UNKNOWN)));
  }

  @Test
  void anExplanationNamesOnlyTheJobsThatMustGo() {
    Problem problem =
        Fixtures.json(
            "{'machines': 1, 'jobs': [{'id': 'big', 'duration': 5, 'due': 5, 'weight': 9}, {'id':"
                + " 'small', 'duration': 4, 'due': 6, 'weight': 2},{'id': 'x', 'duration': 3,"
                + " 'release': 10, 'due': 14}, {'id': 'y', 'duration': 3, 'release': 10, 'due':"
                + " 14}]}");
    Explanation explanation = Ontime.explain(problem, "small", Fixtures.method("auto"));
    assertThat(explanation.jobs()).containsExactly("big");
    assertThat(explanation.toString()).contains("displaces big", "costs 7", "exact");
  }

  @Test
  void anUnprovedCostIsCalledAnEstimate() {
    Problem problem = Fixtures.generated(Family.UNRELATED, 300, 5, 1);
    Options options = Fixtures.method("auto").withWorkLimit(0.1);
    Result result = Ontime.solve(problem, options);
    Explanation explanation =
        Ontime.explain(problem, result.schedule(), result.late().get(0), options);
    assertThat(explanation.isExact()).isFalse();
    assertThat(explanation.toString()).contains("estimate");
  }

  @Test
  void whatIfMatchesExhaustiveSearchForEachFleet() {
    Fixtures.forSeeds(
        300,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) -> {
          List<Result> results = Ontime.whatIf(problem, 1, 4, Fixtures.method("auto"));
          assertThat(results)
              .extracting(result -> result.problem().machines().size())
              .containsExactly(1, 2, 3, 4);
          assertThat(results).extracting(Result::onTimeWeight).isSorted();
          for (Result result : results) {
            assertThat(result.onTimeWeight())
                .isEqualTo(new Exhaustive(result.problem()).optimum().orElse(Rational.ZERO));
          }
          assertThat(results.get(problem.machines().size() - 1).onTimeWeight())
              .isEqualTo(new Exhaustive(problem).optimum().orElse(Rational.ZERO));
        });
  }

  @Test
  void aWarmStartIsKeptWholeWithNoTimeToImproveIt() {
    Problem problem = Fixtures.generated(Family.UNIFORM, 200, 4, 1);
    Result first = Ontime.solve(problem, Fixtures.method("auto").withWorkLimit(0.2));
    assertThat(
            Ontime.solve(
                    problem,
                    Options.defaults().withTimeLimit(Duration.ZERO).withWarmStart(first.schedule()))
                .onTimeWeight())
        .isEqualTo(first.onTimeWeight());
  }

  @Test
  void aWarmStartFromAnotherProblemDoesNoHarm() {
    Fixtures.forSeeds(
        500,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) -> {
          Schedule stale =
              Ontime.solve(new TinyProblems(seed + 1).any(), Fixtures.method("greedy")).schedule();
          assertThat(
                  Ontime.solve(problem, Fixtures.method("auto").withWarmStart(stale))
                      .onTimeWeight())
              .isEqualTo(new Exhaustive(problem).optimum().orElse(Rational.ZERO));
        });
  }
}
