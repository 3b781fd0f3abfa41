package dev.ontime.benchmark;

import dev.ontime.auto.Auto;
import dev.ontime.auto.stage.Lineup;
import dev.ontime.auto.stage.StageKind;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Problem;
import dev.ontime.support.Families;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What each stage of {@code auto} contributes: the gap with and without it, on a problem that suits
 * it.
 */
final class StageBenchmark {
  private static final double SECONDS = 4;

  private StageBenchmark() {}

  static void run() {
    Benchmarks.header("stage", "problem", "proven gap %", "without the stage");
    for (StageKind kind : StageKind.values()) {
      Map.Entry<String, Problem> suited = suiting(kind);
      Compilation problem = Compilation.skippingClosedTime(suited.getValue());
      solve(problem, Lineup.ALL, 1);
      Benchmarks.row(
          kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          suited.getKey(),
          outcome(problem, Lineup.ALL),
          outcome(problem, Lineup.of(EnumSet.complementOf(EnumSet.of(kind)))));
    }
  }

  private static Object outcome(Compilation problem, Lineup lineup) {
    Budget clock = Budget.unlimited();
    double gap = solve(problem, lineup, SECONDS);
    return gap > 0
        ? (Object) (100 * gap)
        : String.format(Locale.ROOT, "proved in %.2f s", clock.elapsed());
  }

  private static Map.Entry<String, Problem> suiting(StageKind kind) {
    return switch (kind) {
      case SUBSETS -> generated(Family.LONGTAIL, 22, 4, Map.of("load", 3.0));
      case PACKING -> generated(Family.ORDERS, 500, 6, Map.of());
      case PRICING -> generated(Family.JIT, 500, 8, Map.of("load", 3.0));
      case WARPING -> generated(Family.FLEET, 1000, 20, Map.of());
      case DIVE -> generated(Family.IDENTICAL, 2500, 20, Map.of());
      case ORDERED -> generated(Family.LONGTAIL, 200, 4, Map.of());
      case REFINING -> generated(Family.TOOLS, 1000, 10, Map.of());
      case BEAM -> generated(Family.IDENTICAL, 200, 1, Map.of());
      case BRANCHING ->
          Map.entry("uniform 50x8", Benchmarks.recipe(Family.UNIFORM, 50, 8, 2).generate());
      case NEGOTIATION -> generated(Family.CREWS, 2000, 12, Map.of());
      case DISPATCHING -> generated(Family.MACHINING, 1000, 16, Map.of());
      case TABU -> generated(Family.JOBSHOP, 50, 15, Map.of());
      case ADJACENCY -> generated(Family.TARDINESS, 50, 2, Map.of());
      case RECREATION -> generated(Family.MOULDING, 600, 9, Map.of());
      case RELAXING -> generated(Family.TOOLS, 300, 3, Map.of("tools", 20.0, "slack", 50.0));
      case BREEDING -> Map.entry("tour 150x3", Families.tour(150, 3, 2));
      case PATHS -> Map.entry("tour 100x1", Families.tour(100, 1, 1));
      case FAMILY_PRICING -> generated(Family.PAINT, 300, 4, Map.of());
      case CPSAT -> generated(Family.THEATRES, 25, 3, Map.of());
    };
  }

  private static Map.Entry<String, Problem> generated(
      Family family, int jobs, int machines, Map<String, Double> settings) {
    Recipe recipe = new Recipe(family, jobs, machines, 1, settings);
    return Map.entry(Benchmarks.name(recipe), recipe.generate());
  }

  static void row(String name, List<Compilation> problems, ToDoubleFunction<Compilation> gap) {
    Benchmarks.row(
        Stream.concat(
                Stream.of(name), problems.stream().map(problem -> 100 * gap.applyAsDouble(problem)))
            .toArray());
  }

  static double solve(Compilation problem, Lineup lineup, double seconds) {
    Incumbent incumbent = new Incumbent(problem.instance);
    Auto.solve(
        incumbent,
        new SearchContext(Budget.ofSeconds(seconds, () -> false), 2, 0, System.err::println),
        lineup);
    return incumbent.gap();
  }
}
