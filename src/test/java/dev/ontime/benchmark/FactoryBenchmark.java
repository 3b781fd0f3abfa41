package dev.ontime.benchmark;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.ortools.NativeLibrary;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.support.Fixtures;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Whole shops: {@code auto} as a whole process, beside the better of CP-SAT on 2 and on 8 workers.
 */
final class FactoryBenchmark {
  private static final int PEER_SECONDS = 30;

  /**
   * The peer's circuits have an arc for each two jobs. With more, it finds no schedule in its time.
   */
  private static final int MOST_PEER_JOBS = 300;

  private FactoryBenchmark() {}

  static void run() throws IOException, InterruptedException {
    NativeLibrary.require("the benchmark");
    Benchmarks.header(
        "problem", "auto, 1 s", "auto, 10 s", "bound", "proven gap %", "peak MB", "CP-SAT, 30 s");
    for (Recipe recipe :
        List.of(
            Benchmarks.recipe(Family.MOULDING, 40, 3, 1),
            Benchmarks.recipe(Family.MOULDING, 150, 6, 1),
            Benchmarks.recipe(Family.MOULDING, 600, 9, 1),
            Benchmarks.recipe(Family.MOULDING, 3000, 16, 1),
            Benchmarks.recipe(Family.PACKING, 150, 4, 1),
            Benchmarks.recipe(Family.PACKING, 1200, 8, 1),
            Benchmarks.recipe(Family.FACTORY, 600, 9, 1))) {
      Problem problem = recipe.generate();
      WholeProcess run = WholeProcess.solve(problem, "10s");
      Benchmarks.row(
          Benchmarks.name(recipe),
          (long) WholeProcess.solve(problem, "1s").value(),
          (long) run.value(),
          (long) run.bound(),
          run.gapCell(),
          run.megabytes(),
          recipe.jobs() > MOST_PEER_JOBS ? "" : peer(problem));
    }
  }

  private static Rational peer(Problem problem) {
    Compilation compilation = Compilation.skippingClosedTime(problem);
    TextbookShop shop = new TextbookShop(compilation.instance);
    return Stream.of(2, 8)
        .map(workers -> Fixtures.checkedWeight(compilation, shop.solve(PEER_SECONDS, workers)))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }
}
