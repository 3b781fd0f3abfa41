package dev.ontime.benchmark;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Problem;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Shared resources: {@code auto} as a whole process, beside the textbook CP-SAT model. */
final class ResourceBenchmark {
  private static final int SECONDS = 10;

  private ResourceBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Benchmarks.header(
        "problem", "auto, 1 s", "auto, 10 s", "bound", "proven gap %", "peak MB", "CP-SAT, 10 s");
    for (Recipe recipe :
        List.of(
            Benchmarks.recipe(Family.TOOLS, 30, 3, 1),
            Benchmarks.recipe(Family.TOOLS, 200, 5, 1),
            Benchmarks.recipe(Family.TOOLS, 1000, 10, 1),
            Benchmarks.recipe(Family.TOOLS, 10_000, 20, 1),
            Benchmarks.recipe(Family.CREWS, 200, 8, 1),
            Benchmarks.recipe(Family.CREWS, 2000, 12, 1),
            Benchmarks.recipe(Family.THEATRES, 100, 4, 1),
            Benchmarks.recipe(Family.THEATRES, 1000, 10, 1))) {
      Problem problem = recipe.generate();
      WholeProcess run = WholeProcess.solve(problem, SECONDS + "s");
      Compilation compilation = new Compilation(problem);
      AtomicLong peer = new AtomicLong();
      TextbookCpSat.solve(compilation.instance, SECONDS, peer::set);
      Benchmarks.row(
          Benchmarks.name(recipe),
          (long) WholeProcess.solve(problem, "1s").value(),
          (long) run.value(),
          (long) run.bound(),
          run.gapCell(),
          run.megabytes(),
          compilation.weightOf(peer.get()));
    }
  }
}
