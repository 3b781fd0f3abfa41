package dev.ontime.timefold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import dev.ontime.Ontime;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.construct.Heuristic;
import dev.ontime.experiment.Family;
import dev.ontime.model.Problem;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.io.StringReader;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimefoldPluginTest {
  private static final String PHASE_ONLY =
      """
      <solver xmlns="https://timefold.ai/xsd/solver">
        <solutionClass>dev.ontime.timefold.OntimeSolution</solutionClass>
        <entityClass>dev.ontime.timefold.PlannedJob</entityClass>
        <scoreDirectorFactory>
          <constraintProviderClass>dev.ontime.timefold.OntimeConstraints</constraintProviderClass>
        </scoreDirectorFactory>
        <customPhase>
          <customPhaseCommandClass>dev.ontime.timefold.ConstructionPhase</customPhaseCommandClass>
          <customProperties><property name="heuristic" value="%s"/></customProperties>
        </customPhase>
      </solver>\
      """;

  private static OntimeSolution construct(String heuristic, Problem problem) {
    return SolverFactory.<OntimeSolution>create(
            SolverConfig.createFromXmlReader(new StringReader(PHASE_ONLY.formatted(heuristic))))
        .buildSolver()
        .solve(OntimeSolution.of(problem));
  }

  @Test
  void everyHeuristicIsAConstructionPhase() {
    Problem problem = new TinyProblems(3).plain(1, 4, 3, 1);
    for (Heuristic heuristic : Heuristic.ALL) {
      String name = heuristic.profile().name();
      assertThat(construct(name, problem).toSchedule())
          .as(name)
          .isEqualTo(Ontime.solve(problem, Fixtures.method(name)).schedule());
    }
    assertThatThrownBy(() -> construct("wop", Fixtures.model("identical.json")))
        .hasMessageContaining("needs equal durations");
  }

  private static SolverConfig asserting() {
    SolverConfig config =
        SolverConfig.createFromXmlResource(OntimeSolution.SOLVER_CONFIG)
            .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
            .withTerminationConfig(new TerminationConfig().withMoveCountLimit(150L));
    config
        .getScoreDirectorFactoryConfig()
        .setAssertionScoreDirectorFactory(
            new ScoreDirectorFactoryConfig().withConstraintProviderClass(OntimeConstraints.class));
    return config;
  }

  @Test
  void theIncrementalScoreMatchesTheConstraintsAmongTimefoldsOwnMoves() {
    SolverConfig config = asserting();
    ((LocalSearchPhaseConfig) config.getPhaseConfigList().get(1))
        .setMoveSelectorConfig(
            new UnionMoveSelectorConfig()
                .withMoveSelectors(
                    new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(FeasibleMoves.class),
                    new ChangeMoveSelectorConfig(),
                    new SwapMoveSelectorConfig()));
    SolverFactory<OntimeSolution> factory = SolverFactory.create(config);
    Fixtures.forSeeds(
        60,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) -> {
          if (new Compilation(problem).instance.options() == 0) {
            return;
          }
          OntimeSolution solved = factory.buildSolver().solve(OntimeSolution.of(problem));
          assertThat(ScheduleChecker.check(problem, solved.toSchedule()).isValid())
              .isEqualTo(solved.getScore().isFeasible());
        });
  }

  @Test
  void everyProposedMoveKeepsTheScheduleValid() {
    Fixtures.forSeeds(
        300,
        seed -> new TinyProblems(seed).any(),
        (problem, seed) -> {
          OntimeSolution solution = OntimeSolution.of(problem);
          Mirror mirror =
              new Mirror(solution, new double[solution.compilation.instance.options()], seed);
          Random random = new Random(seed);
          for (int step = 0; step < 60 && solution.compilation.instance.options() > 0; step++) {
            Rearrangement move = mirror.propose(random);
            if (random.nextBoolean()) {
              continue;
            }
            move.placements.forEach(Placement::assign);
            mirror.follow(move);
            assertThat(ScheduleChecker.check(problem, solution.toSchedule()).violations())
                .isEmpty();
          }
        });
  }

  @Test
  void theMethodImprovesOnItsGreedyStart() {
    Problem problem = Fixtures.generated(Family.UNRELATED, 100, 4, 1);
    assertThat(Ontime.solve(problem, Fixtures.method("timefold").withWorkLimit(0.5)).onTimeWeight())
        .isGreaterThan(Ontime.solve(problem, Fixtures.method("greedy")).onTimeWeight());
  }
}
