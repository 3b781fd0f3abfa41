package dev.ontime.engine.heuristic;

import dev.ontime.engine.Algorithm;
import dev.ontime.engine.Budget;
import dev.ontime.engine.Compilation;
import dev.ontime.engine.Context;
import dev.ontime.engine.DueWindows;
import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Instance;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Scope;
import dev.ontime.engine.Shape;
import dev.ontime.engine.exact.AlphaWindows;
import dev.ontime.engine.search.GreedyInsertion;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A method that builds one plan from nothing.
 *
 * @param profile its name, scope, guarantee and source
 * @param construction builds the plan, which is partial if the budget ends
 * @param exactFor the instances on which a finished plan is optimal
 */
public record Heuristic(
    Profile profile,
    BiFunction<Compilation, Budget, Plan> construction,
    Predicate<Instance> exactFor)
    implements Algorithm {
  private static final String ABASS = "Adamu & Abass";
  private static final String IDOWU = "Adamu & Idowu";
  private static final String JEAUNEAU = "Jeauneau & Chrétienne";
  private static final String NONE = "none";
  private static final List<Scope> PLAIN =
      List.of(Scope.NOTHING_REQUIRED, Scope.IDENTICAL, Scope.ONE_WINDOW);
  private static final List<Scope> EQUAL = plainAnd(Scope.EQUAL_DURATIONS);
  private static final List<Scope> ALPHA = plainAnd(Scope.EQUAL_SLACK);
  private static final List<Scope> UNIFORM =
      List.of(Scope.NOTHING_REQUIRED, Scope.UNIFORM, Scope.ONE_WINDOW);

  /** All of them, the quick ones first. */
  public static final List<Heuristic> ALL =
      List.of(
          of(
              "greedy",
              List.of(),
              NONE,
              "insertion by weight over duration",
              (problem, budget) -> GreedyInsertion.fill(new Plan(problem.instance), budget)),
          of(
              "wop",
              EQUAL,
              NONE,
              ABASS,
              (problem, budget) ->
                  EqualDurations.wop(problem.instance, DueWindows.earliestFinish(problem))),
          of("dop", EQUAL, NONE, ABASS, (problem, budget) -> EqualDurations.dop(problem.instance)),
          new Heuristic(
              new Profile(
                  "pop",
                  plainAnd(Scope.EQUAL_DURATIONS, Scope.AGREEABLE),
                  "optimal for equal weights",
                  ABASS),
              (problem, budget) -> EqualDurations.pop(problem.instance),
              Shape::equalWeights),
          of(
              "po1",
              PLAIN,
              NONE,
              ABASS,
              (problem, budget) ->
                  MachineByMachine.po1(
                      problem.instance, DueWindows.earliestFinish(problem), budget)),
          of(
              "po2",
              PLAIN,
              "at least 1 - (m/(m+1))^m of the optimum for equal weights",
              ABASS,
              (problem, budget) -> MachineByMachine.po2(problem.instance, budget)),
          of(
              "uniform",
              UNIFORM,
              NONE,
              IDOWU,
              (problem, budget) -> new UniformMachines(problem, true, budget).exchange(budget)),
          of(
              "uniform-unweighted",
              UNIFORM,
              NONE,
              IDOWU,
              (problem, budget) -> new UniformMachines(problem, false, budget).exchange(budget)),
          new Heuristic(
              new Profile(
                  "atw",
                  plainAnd(Scope.ONE_MACHINE, Scope.EQUAL_SLACK, Scope.EQUAL_WEIGHTS),
                  "optimal",
                  JEAUNEAU),
              (problem, budget) -> new AlphaWindows(problem.instance).solve(budget),
              instance -> true),
          of(
              "h2",
              ALPHA,
              "optimal for one machine and equal weights",
              JEAUNEAU,
              (problem, budget) -> MachineFocused.h2(problem.instance, budget)),
          of(
              "h1e",
              ALPHA,
              NONE,
              JEAUNEAU,
              (problem, budget) -> JobFocused.h1e(problem.instance, budget)),
          of(
              "h1l",
              ALPHA,
              NONE,
              JEAUNEAU,
              (problem, budget) -> JobFocused.h1l(problem.instance, budget)),
          of(
              "h3",
              ALPHA,
              "the best of h1e, h1l and h2",
              JEAUNEAU,
              (problem, budget) -> MachineFocused.h3(problem.instance, budget)));

  private static List<Scope> plainAnd(Scope... more) {
    return Stream.concat(PLAIN.stream(), Stream.of(more)).toList();
  }

  private static Heuristic of(
      String name,
      List<Scope> scope,
      String guarantee,
      String source,
      BiFunction<Compilation, Budget, Plan> construction) {
    return new Heuristic(
        new Profile(name, scope, guarantee, source), construction, instance -> false);
  }

  @Override
  public boolean takesWarmStart() {
    return false;
  }

  @Override
  public void run(Compilation compilation, Incumbent incumbent, Context context) {
    Plan plan = construction.apply(compilation, context.budget());
    incumbent.offer(plan, profile.name());
    if (context.budget().isOver()) {
      incumbent.offer(construction.apply(compilation, Budget.overtime(1)), profile.name());
      context
          .warnings()
          .accept(profile.name() + " was stopped early, so its schedule may be incomplete");
    } else if (exactFor.test(compilation.instance)) {
      incumbent.tighten(plan.value(), profile.name());
    }
  }
}
