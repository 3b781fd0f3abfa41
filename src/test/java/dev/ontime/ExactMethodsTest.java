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
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method that claims a proof, against exhaustive search. */
class ExactMethodsTest {
  @ParameterizedTest
  @CsvSource({"auto, 5000", "subset-dp, 2000", "cpsat, 2500", "mip, 500"})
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

  /** Specks rule out the price grid, and twenty jobs are beyond exhaustive search in a test. */
  @Test
  void twentyJobsAreSettledWhateverTheirScale() {
    Fixtures.forSeeds(
        12,
        seed -> {
          Random random = new Random(seed);
          long unit = 1L << 3 * seed;
          List<Job> jobs = new ArrayList<>();
          for (int j = 0; j < 20; j++) {
            long length = j % 4 == 0 ? 1 : unit * (1 + random.nextInt(8)) + random.nextInt(3);
            long release = unit * random.nextInt(10);
            jobs.add(
                Job.builder("J" + j)
                    .duration(length)
                    .release(release)
                    .due(release + length + unit * random.nextInt(15))
                    .weight(1000 * length + random.nextInt(9))
                    .build());
          }
          return Problem.builder().machines(1 + (int) (seed % 3)).build().withJobs(jobs);
        },
        (problem, seed) -> {
          Result result = Ontime.solve(problem, Fixtures.method("auto").withWorkLimit(1));
          assertThat(result.status()).isEqualTo(Status.OPTIMAL);
          assertThat(result.onTimeWeight())
              .isEqualTo(Ontime.solve(problem, Fixtures.method("subset-dp")).onTimeWeight());
        });
  }

  /** CP-SAT's presolve proves 88000000003 here. */
  @Test
  void cpSatIsNotTakenAtItsWordOnLargeWeights() {
    Problem problem =
        Fixtures.json(
            """
            {'machines': 1, 'jobs': [
             {'id': 'J1', 'duration': 744222, 'release': 1700271594, 'due': 1701948180, 'weight': 112000000002},
             {'id': 'J2', 'duration': 3, 'release': 1701465936, 'due': 1701640327, 'weight': 1000000000},
             {'id': 'J5', 'duration': 563266, 'release': 1700440661, 'due': 1701858477, 'weight': 85000000000,
              'pin': {'machine': 'M1', 'start': 1700440661}},
             {'id': 'J6', 'duration': 742731, 'release': 1700183206, 'due': 1701844757, 'weight': 111000000003},
             {'id': 'J8', 'duration': 2, 'release': 1700960907, 'due': 1701956698, 'weight': 1000000000},
             {'id': 'J9', 'duration': 3, 'release': 1700640028, 'due': 1701285024, 'weight': 1000000003}]}\
            """);
    Fixtures.assertExact(problem, Fixtures.method("cpsat"));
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
