package dev.ontime.timefold;

import static java.util.stream.Collectors.joining;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.api.solver.phase.PhaseCommand;
import dev.ontime.auto.Auto;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Precondition;
import dev.ontime.engine.compile.Salvage;
import dev.ontime.engine.construct.Heuristic;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.model.InvalidInputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A custom phase that builds the solution with one of ontime's heuristics or with {@code auto},
 * named by the custom property {@code heuristic}. Jobs that would break a user's hard constraint
 * are left out. It replaces what the solution holds, unless that scores better.
 */
public final class ConstructionPhase implements PhaseCommand<OntimeSolution> {
  private static final String AUTO = "auto";

  /** Null stands for {@code auto}. */
  private @Nullable Heuristic heuristic = Heuristic.ALL.get(0);

  private double seconds = 2;

  /** Creates the phase for {@code greedy}, which suits any problem. */
  public ConstructionPhase() {}

  /** Creates the phase for {@code auto}, or a heuristic such as {@code h3} or {@code uniform}. */
  public ConstructionPhase(String heuristic) {
    setHeuristic(heuristic);
  }

  /** Chooses the heuristic by name. */
  public void setHeuristic(String name) {
    heuristic =
        Heuristic.ALL.stream()
            .filter(each -> each.profile().name().equals(name))
            .findFirst()
            .orElse(null);
    if (heuristic == null && !name.equals(AUTO)) {
      throw new InvalidInputException(
          "there is no heuristic \""
              + name
              + "\"; choose from "
              + AUTO
              + ", "
              + Heuristic.ALL.stream().map(each -> each.profile().name()).collect(joining(", ")));
    }
  }

  /**
   * Sets {@code auto}'s share of the solver's time, in seconds. The default is 2. A proof or a
   * termination ends it sooner.
   */
  public void setSeconds(double value) {
    if (!(value > 0)) {
      throw new InvalidInputException("seconds: " + value + " must be above 0");
    }
    seconds = value;
  }

  @Override
  public void changeWorkingSolution(
      ScoreDirector<OntimeSolution> director, BooleanSupplier isPhaseTerminated) {
    OntimeSolution solution = director.getWorkingSolution();
    Plan plan =
        heuristic == null
            ? byAuto(solution, Budget.ofSeconds(seconds, isPhaseTerminated))
            : by(
                heuristic,
                solution.setting.compilation(),
                Budget.ofSeconds(Double.POSITIVE_INFINITY, isPhaseTerminated));
    Scorer scorer = new Scorer(director);
    HardSoftLongScore before = scorer.score();
    scorer.assign(solution.placementsOf(plan));
    if (scorer.score().hardScore() < 0) {
      keepAllowed(solution, scorer, isPhaseTerminated);
    }
    if (scorer.score().compareTo(before) < 0) {
      scorer.takeBack();
    }
  }

  private static Plan by(Heuristic heuristic, Compilation compilation, Budget budget) {
    Optional<String> failure = Precondition.firstFailure(heuristic.profile().scope(), compilation);
    if (failure.isPresent()) {
      throw new InvalidInputException(heuristic.profile().name() + " " + failure.get());
    }
    return heuristic.construction().apply(compilation, budget);
  }

  private static Plan byAuto(OntimeSolution solution, Budget budget) {
    Instance movable = MovableInstance.of(solution);
    Compilation own = solution.setting.compilation();
    // It does best on a clock that skips closed time, which knows nothing of jobs that were removed
    // or told to stay.
    Compilation skipping =
        movable == own.instance ? Compilation.skippingClosedTime(own.problem) : null;
    Incumbent incumbent = new Incumbent(skipping == null ? movable : skipping.instance);
    incumbent.offer(
        skipping == null
            ? solution.validPlan(movable)
            : Salvage.of(skipping, solution.toSchedule()),
        "start");
    Auto.solve(incumbent, new SearchContext(budget, 1, 0, warning -> {}));
    return skipping == null
        ? incumbent.plan()
        : Salvage.of(own, skipping.toSchedule(incumbent.plan()));
  }

  /**
   * Takes all jobs out, and puts them back from the heaviest on, each only if it breaks no hard
   * constraint.
   */
  private static void keepAllowed(
      OntimeSolution solution, Scorer scorer, BooleanSupplier isTerminated) {
    HardSoftLongScore whole = scorer.score();
    List<Placement> wanted =
        scorer.assign(
            solution.getJobs().stream()
                .filter(job -> job.getMachine() != null && !job.isPinned())
                .sorted(
                    Comparator.comparing(PlannedJob::isRequired)
                        .thenComparingLong(PlannedJob::getScoreWeight)
                        .reversed())
                .map(Placement::late)
                .toList());
    HardSoftLongScore score = scorer.score();
    for (List<Placement> route : byRoute(wanted, solution.setting.instance.precedence)) {
      if (isTerminated.getAsBoolean()) {
        break;
      }
      List<Placement> undo = scorer.assign(route);
      HardSoftLongScore reached = scorer.score();
      if (reached.hardScore() < score.hardScore()) {
        scorer.assign(undo);
      } else {
        score = reached;
      }
    }
    if (score.compareTo(whole) < 0) {
      scorer.assign(wanted);
    }
  }

  /**
   * Returns placements by route. One that comes after another must have its turn later, so they go
   * by start.
   */
  private static Collection<List<Placement>> byRoute(
      List<Placement> placements, Precedence precedence) {
    return (precedence.any()
            ? placements.stream().sorted(Comparator.comparingLong(Placement::startTick))
            : placements.stream())
        .collect(
            Collectors.groupingBy(
                each -> precedence.lastOf(each.job().index()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }
}
