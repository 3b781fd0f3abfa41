package dev.ontime.engine.construct;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.DueWindows;
import dev.ontime.engine.compile.Precondition;
import dev.ontime.engine.exact.AlphaWindows;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Algorithm;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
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
  private static final List<Precondition> PLAIN =
      Precondition.machinesAlone(
          Precondition.NOTHING_REQUIRED, Precondition.IDENTICAL, Precondition.ONE_WINDOW);
  private static final List<Precondition> EQUAL = plainAnd(Precondition.EQUAL_DURATIONS);
  private static final List<Precondition> ALPHA = plainAnd(Precondition.EQUAL_SLACK);
  private static final List<Precondition> UNIFORM =
      Precondition.machinesAlone(
          Precondition.NOTHING_REQUIRED, Precondition.UNIFORM, Precondition.ONE_WINDOW);

  /** All of them, the quick ones first. */
  public static final List<Heuristic> ALL =
      List.of(
          of(
              "greedy",
              Precondition.supporting(
                  Feature.RESOURCES, Feature.CHANGEOVERS, Feature.PRECEDENCE, Feature.LATE_COSTS),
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
                  plainAnd(Precondition.EQUAL_DURATIONS, Precondition.AGREEABLE),
                  "optimal for equal weights",
                  ABASS),
              (problem, budget) -> EqualDurations.pop(problem.instance),
              InstanceTraits::equalWeights),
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
                  plainAnd(
                      Precondition.ONE_MACHINE,
                      Precondition.EQUAL_SLACK,
                      Precondition.EQUAL_WEIGHTS),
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

  private static List<Precondition> plainAnd(Precondition... more) {
    return Stream.concat(PLAIN.stream(), Stream.of(more)).toList();
  }

  private static Heuristic of(
      String name,
      List<Precondition> scope,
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
  public void run(Compilation compilation, Incumbent incumbent, SearchContext context) {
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
