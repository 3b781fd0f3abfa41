package dev.ontime.benchmark;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Problem;
import java.io.IOException;
import java.util.List;

/** Changeovers: {@code auto} as a whole process, beside two OR-Tools models. */
final class ChangeoverBenchmark {
  private static final int PEER_SECONDS = 30;

  private ChangeoverBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Benchmarks.header(
        "problem",
        "auto, 1 s",
        "auto, 10 s",
        "bound",
        "proven gap %",
        "peak MB",
        "routing, 30 s",
        "CP-SAT, 30 s");
    for (Recipe recipe :
        List.of(
            Benchmarks.recipe(Family.PAINT, 100, 2, 1),
            Benchmarks.recipe(Family.PAINT, 300, 4, 1),
            Benchmarks.recipe(Family.PAINT, 1000, 10, 1))) {
      Problem problem = recipe.generate();
      WholeProcess run = WholeProcess.solve(problem, "10s");
      Compilation compilation = new Compilation(problem);
      Benchmarks.row(
          Benchmarks.name(recipe),
          (long) WholeProcess.solve(problem, "1s").value(),
          (long) run.value(),
          (long) run.bound(),
          run.gapCell(),
          run.megabytes(),
          compilation.weightOf(TextbookRouting.solve(compilation.instance, PEER_SECONDS)),
          compilation.weightOf(TextbookCircuit.solve(compilation.instance, PEER_SECONDS)));
    }
  }
}
