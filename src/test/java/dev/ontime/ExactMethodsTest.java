package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.experiment.Family;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method that claims a proof, against exhaustive search. */
class ExactMethodsTest {
  @ParameterizedTest
  @CsvSource({"auto, 5000", "cpsat, 2500", "mip, 500"})
  void generalMethodsSolveEveryKindOfProblem(String method, int problems) {
    Fixtures.forSeeds(
        problems,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) ->
            Fixtures.assertExact(
                problem, Fixtures.method(method).withSeed(seed).withThreads(1 + (int) (seed % 2))));
  }

  @ParameterizedTest
  @CsvSource({"auto, 60", "cpsat, 150"})
  void timesAndWeightsNearATrillionStayExact(String method, int problems) {
    Fixtures.forSeeds(
        problems,
        seed -> new TinyProblems(seed).huge(),
        (problem, seed) -> Fixtures.assertExact(problem, Fixtures.method(method)));
  }

  /**
   * A job far shorter than any usable grid cell rules out the beam search, which leaves the proof
   * to CP-SAT.
   */
  @Test
  void autoProvesProblemsOfMixedScale() {
    Set<String> provers = new HashSet<>();
    Job speck = Job.builder("speck").duration(1e-8).release(5).due(9).weight(3).build();
    Fixtures.forSeeds(
        40,
        seed -> {
          Problem problem = new TinyProblems(seed).plain(1, -1, -1, 9);
          return problem.withJobs(
              Stream.concat(problem.jobs().stream(), Stream.of(speck)).toList());
        },
        (problem, seed) ->
            Fixtures.assertExact(
                problem,
                Fixtures.method("auto").withListener(progress -> provers.add(progress.stage()))));
    assertThat(provers).contains("cpsat");
  }

  @Test
  void mipRefusesNumbersBeyondItsTolerances() {
    Problem problem =
        Fixtures.json(
            "{'machines': 1, 'jobs': [{'id': 'A', 'duration': 4, 'due': 9, 'weight':"
                + " 1000000000001},{'id': 'B', 'duration': 5, 'due': 8, 'weight': 1000000000000},"
                + " {'id': 'C', 'duration': 6, 'due': 9, 'weight': 1000000000003}]}");
    assertThatThrownBy(() -> Ontime.solve(problem, Fixtures.method("mip")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("use auto or cpsat");
  }

  @ParameterizedTest
  @ValueSource(strings = {"interval-flow", "auto"})
  void fixedIntervalsWithAndWithoutWeights(String method) {
    Fixtures.forSeeds(
        800,
        seed -> new TinyProblems(seed).plain(1 + (int) (seed % 3), -1, 0, seed % 2 == 0 ? 1 : 9),
        (problem, seed) -> Fixtures.assertExact(problem, Fixtures.method(method)));
  }

  @Test
  void jitProgram() {
    Fixtures.forSeeds(
        1500,
        seed -> new TinyProblems(seed).justInTime(9),
        (problem, seed) -> Fixtures.assertExact(problem, Fixtures.method("jit-dp")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"atw", "auto"})
  void alphaWindowsOnOneMachine(String method) {
    Fixtures.forSeeds(
        1500,
        seed -> new TinyProblems(seed).plain(1, -1, (int) (seed % 20), 1),
        (problem, seed) -> Fixtures.assertExact(problem, Fixtures.method(method)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pop", "auto"})
  void agreeableEqualDurations(String method) {
    Fixtures.forSeeds(
        1000,
        seed -> new TinyProblems(seed).agreeable(1 + (int) (seed % 3)),
        (problem, seed) -> Fixtures.assertExact(problem, Fixtures.method(method)));
  }

  @Test
  void oneMachineWithoutReleases() {
    Fixtures.forSeeds(
        500,
        seed -> {
          Problem problem = new TinyProblems(seed).plain(1, -1, -1, 9);
          return problem.withJobs(
              problem.jobs().stream()
                  .map(
                      job ->
                          Job.builder(job.id())
                              .duration(job.duration().orElseThrow())
                              .due(job.windows().get(0).due())
                              .weight(job.weight())
                              .build())
                  .toList());
        },
        (problem, seed) -> Fixtures.assertExact(problem, Fixtures.method("auto")));
  }

  @ParameterizedTest
  @EnumSource(names = {"IDENTICAL", "UNIFORM", "UNRELATED", "CORRELATED", "YEAR"})
  void autoAgreesWithCpSatBeyondExhaustiveSearch(Family family) {
    Fixtures.forSeeds(
        4,
        seed -> Fixtures.generated(family, 22, 2 + (int) (seed % 2), seed),
        (problem, seed) -> {
          Result auto = Ontime.solve(problem, Fixtures.method("auto").withWorkLimit(0.5));
          Result cpSat = Ontime.solve(problem, Fixtures.method("cpsat").withWorkLimit(1));
          assertThat(auto.onTimeWeight()).isBetween(cpSat.onTimeWeight(), cpSat.upperBound());
          assertThat(auto.upperBound()).isGreaterThanOrEqualTo(cpSat.onTimeWeight());
        });
  }

  @Test
  void conflictsAreInfeasibleAndMinimal() {
    int[] conflicts = {0};
    Fixtures.forSeeds(
        2500,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) -> {
          if (problem.jobs().stream().noneMatch(Job::required)
              || new Exhaustive(problem).optimum().isPresent()) {
            return;
          }
          List<String> conflict = Ontime.solve(problem, Fixtures.method("auto")).conflict();
          List<Job> jobs =
              problem.jobs().stream().filter(job -> conflict.contains(job.id())).toList();
          assertThat(new Exhaustive(problem.withJobs(jobs)).optimum()).isEmpty();
          for (Job spared : jobs) {
            assertThat(
                    new Exhaustive(
                            problem.withJobs(jobs.stream().filter(job -> job != spared).toList()))
                        .optimum())
                .isPresent();
          }
          conflicts[0] += jobs.size() > 1 ? 1 : 0;
        });
    assertThat(conflicts[0]).isGreaterThan(20);
  }
}
