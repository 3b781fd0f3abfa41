package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.construct.UniformMachines;
import dev.ontime.engine.run.Budget;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeuristicsTest {
  private static double value(Problem problem, String method) {
    return Ontime.solve(problem, Fixtures.method(method)).onTimeWeight().doubleValue();
  }

  @Test
  void everyHeuristicThatFitsIsFeasibleWithAValidBound() {
    Set<String> ran = new TreeSet<>();
    Fixtures.forSeeds(
        900,
        seed ->
            switch ((int) (seed % 3)) {
              case 0 -> new TinyProblems(seed).any();
              case 1 ->
                  new TinyProblems(seed).plain(1 + (int) (seed % 4), -1, (int) (seed % 11), 3);
              default ->
                  new TinyProblems(seed).plain(1 + (int) (seed % 2), 4, -1, 1 + (int) (seed % 5));
            },
        (problem, seed) -> {
          Rational optimum = new Exhaustive(problem).optimum().orElse(Rational.ZERO);
          for (MethodInfo method : Ontime.methods(problem, Options.defaults())) {
            if (Set.of("auto", "cpsat", "mip", "timefold").contains(method.name())) {
              continue;
            }
            Result result = Ontime.solve(problem, Fixtures.method(method.name()));
            assertThat(optimum)
                .as(method.name())
                .isBetween(result.onTimeWeight(), result.upperBound());
            assertThat(ScheduleChecker.check(problem, result.schedule()).violations()).isEmpty();
            ran.add(method.name());
          }
        });
    assertThat(ran)
        .contains(
            "greedy",
            "wop",
            "dop",
            "po1",
            "po2",
            "pop",
            "uniform",
            "uniform-unweighted",
            "atw",
            "h1e",
            "h1l",
            "h2",
            "h3");
  }

  @Test
  void po2KeepsItsRatio() {
    Fixtures.forSeeds(
        1500,
        seed -> new TinyProblems(seed).plain(1 + (int) (seed % 3), -1, -1, 1),
        (problem, seed) -> {
          double m = problem.machines().size();
          assertThat(value(problem, "po2"))
              .isGreaterThanOrEqualTo(
                  (1 - Math.pow(m / (m + 1), m))
                          * new Exhaustive(problem).optimum().orElseThrow().doubleValue()
                      - 1e-9);
        });
  }

  @Test
  void po1HasNoSuchRatio() {
    Problem.Builder problem =
        Problem.builder().machines(1).job(Job.builder("long").duration(100).due(100).build());
    for (int j = 1; j <= 20; j++) {
      problem.job(Job.builder("short" + j).duration(1).earliestFinish(j).due(j).build());
    }
    assertThat(value(problem.build(), "po1")).isEqualTo(1);
    assertThat(value(problem.build(), "po2")).isEqualTo(20);
  }

  @Test
  void dopLetsWeightDecideAmongJobsThatCanStartAtOnce() {
    Problem problem =
        Fixtures.json(
            "{'machines': 1, 'jobs': [{'id': 'light', 'duration': 40, 'earliestFinish': 5, 'due':"
                + " 45}, {'id': 'heavy', 'duration': 40, 'earliestFinish': 9, 'due': 49, 'weight':"
                + " 7}]}");
    assertThat(value(problem, "wop")).isEqualTo(1);
    assertThat(value(problem, "dop")).isEqualTo(7);
  }

  @Test
  void h3IsTheBestOfThreeAndH2IsOptimalOnOneMachine() {
    Fixtures.forSeeds(
        400,
        seed -> new TinyProblems(seed).plain(1 + (int) (seed % 3), -1, (int) (seed % 13), 1),
        (problem, seed) -> {
          assertThat(value(problem, "h3"))
              .isEqualTo(
                  Math.max(
                      value(problem, "h2"),
                      Math.max(value(problem, "h1e"), value(problem, "h1l"))));
          if (problem.machines().size() == 1) {
            assertThat(value(problem, "h2"))
                .isEqualTo(new Exhaustive(problem).optimum().orElseThrow().doubleValue());
          }
        });
  }

  @Test
  void theWorkedExampleOfAdamuAndIdowu() {
    Problem problem = Fixtures.model("uniform.json");
    Compilation compilation = new Compilation(problem);
    UniformMachines heuristic = new UniformMachines(compilation, true, Budget.unlimited());
    assertThat(compilation.toSchedule(heuristic.plan()).late(problem))
        .as("after step 3")
        .containsExactly("J7");
    assertThat(compilation.toSchedule(heuristic.exchange(Budget.unlimited())).late(problem))
        .as("after step 4")
        .containsExactly("J9");
    assertThat(value(problem, "uniform")).isEqualTo(18);
    assertThat(value(problem, "auto")).isEqualTo(19);
  }

  @Test
  void oneMachineOptimaMatchTable2OfJeauneauAndChretienne() {
    Map.of(5, 1.87, 10, 3.54, 15, 5.10, 20, 6.68)
        .forEach(
            (jobs, published) -> {
              double late =
                  IntStream.range(0, 800)
                      .mapToDouble(
                          i ->
                              jobs
                                  - value(
                                      new Recipe(
                                              Family.ALPHA,
                                              jobs,
                                              1,
                                              i,
                                              Map.of("q", 1.5 + i % 8 / 2.0))
                                          .generate(),
                                      "atw"))
                      .average()
                      .orElseThrow();
              assertThat(late).isBetween(0.95 * published, 1.05 * published);
            });
  }

  @Test
  void aProblemOutOfScopeNamesTheConditionAndWhatFits() {
    assertThatThrownBy(() -> value(Fixtures.model("identical.json"), "wop"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("wop needs equal durations", "po2", "cpsat");
    assertThatThrownBy(() -> value(Fixtures.model("unrelated.json"), "uniform"))
        .hasMessageContaining("needs uniform machines");
    assertThatThrownBy(() -> value(Fixtures.model("workshop.json"), "h3"))
        .hasMessageContaining("required or pinned");
  }
}
