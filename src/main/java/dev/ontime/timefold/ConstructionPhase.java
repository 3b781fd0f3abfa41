package dev.ontime.timefold;

import static java.util.stream.Collectors.joining;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.api.solver.phase.PhaseCommand;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Precondition;
import dev.ontime.engine.construct.Heuristic;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.model.InvalidInputException;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * A custom phase that builds the solution with one of ontime's heuristics, named by the custom
 * property {@code heuristic}. It replaces what the solution holds, unless that is worth more.
 */
public final class ConstructionPhase implements PhaseCommand<OntimeSolution> {
  private Heuristic heuristic = Heuristic.ALL.get(0);

  /** Creates the phase for {@code greedy}, which suits any problem. */
  public ConstructionPhase() {}

  /** Creates the phase for a heuristic such as {@code h3} or {@code uniform}. */
  public ConstructionPhase(String heuristic) {
    setHeuristic(heuristic);
  }

  /** Chooses the heuristic by name. */
  public void setHeuristic(String name) {
    heuristic =
        Heuristic.ALL.stream()
            .filter(each -> each.profile().name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "there is no heuristic \""
                            + name
                            + "\"; choose from "
                            + Heuristic.ALL.stream()
                                .map(each -> each.profile().name())
                                .collect(joining(", "))));
  }

  @Override
  public void changeWorkingSolution(
      ScoreDirector<OntimeSolution> director, BooleanSupplier isPhaseTerminated) {
    OntimeSolution solution = director.getWorkingSolution();
    Compilation compilation = solution.compilation;
    Optional<String> failure = Precondition.firstFailure(heuristic.profile().scope(), compilation);
    if (failure.isPresent()) {
      throw new InvalidInputException(heuristic.profile().name() + " " + failure.get());
    }
    Plan plan =
        heuristic
            .construction()
            .apply(compilation, Budget.ofSeconds(Double.POSITIVE_INFINITY, isPhaseTerminated));
    if (plan.value() < compilation.toPlan(solution.toSchedule()).value()) {
      return;
    }
    for (Placement placement : solution.placementsOf(plan)) {
      placement.assign(director);
    }
    director.triggerVariableListeners();
  }
}
