package dev.ontime.benchmark;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.ortools.NativeLibrary;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.io.ProblemFiles;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.support.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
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

  private static final int MOST_PEER_STEPS = 5000;

  private FactoryBenchmark() {}

  private static void header() {
    NativeLibrary.require("the benchmark");
    Benchmarks.header(
        "problem",
        "auto, 1 s",
        "auto, 10 s",
        "seconds",
        "bound",
        "proven gap %",
        "peak MB",
        "CP-SAT, 30 s");
  }

  static void run() throws IOException, InterruptedException {
    table(
        Benchmarks.recipe(Family.MOULDING, 40, 3, 1),
        Benchmarks.recipe(Family.MOULDING, 150, 6, 1),
        Benchmarks.recipe(Family.MOULDING, 600, 9, 1),
        Benchmarks.recipe(Family.MOULDING, 3000, 16, 1),
        Benchmarks.recipe(Family.PACKING, 150, 4, 1),
        Benchmarks.recipe(Family.PACKING, 1200, 8, 1),
        Benchmarks.recipe(Family.FACTORY, 600, 9, 1));
  }

  static void steps() throws IOException, InterruptedException {
    table(
        Benchmarks.recipe(Family.MACHINING, 100, 8, 1),
        Benchmarks.recipe(Family.MACHINING, 1000, 16, 1),
        Benchmarks.recipe(Family.WORKSHOP, 1000, 16, 1),
        Benchmarks.recipe(Family.JOBSHOP, 50, 15, 1));
  }

  static void lateCosts() throws IOException, InterruptedException {
    table(
        Benchmarks.recipe(Family.TARDINESS, 100, 1, 1),
        Benchmarks.recipe(Family.TARDINESS, 50, 4, 1));
    Recipe recipe = Benchmarks.recipe(Family.MOULDING, 40, 3, 1);
    Problem shop = recipe.generate();
    Rational sharePerMinute = Rational.of(5, 100 * 24 * 60);
    row(
        Benchmarks.name(recipe) + ", 5% a day",
        shop.withJobs(
            shop.jobs().stream()
                .map(job -> job.toBuilder().lateCost(job.weight().times(sharePerMinute)).build())
                .toList()));
  }

  static void file(Path file) throws IOException, InterruptedException {
    header();
    row(file.toString(), ProblemFiles.read(file));
  }

  private static void table(Recipe... recipes) throws IOException, InterruptedException {
    header();
    for (Recipe recipe : recipes) {
      row(Benchmarks.name(recipe), recipe.generate());
    }
  }

  private static void row(String name, Problem problem) throws IOException, InterruptedException {
    WholeProcess run = WholeProcess.solve(problem, "10s");
    boolean tooLarge =
        problem.turnaround().signum() > 0
            || problem.operations().size()
                > (problem.hasChangeovers() ? MOST_PEER_JOBS : MOST_PEER_STEPS);
    Benchmarks.row(
        name,
        (long) WholeProcess.solve(problem, "1s").value(),
        (long) run.value(),
        run.seconds(),
        (long) run.bound(),
        run.gapCell(),
        run.megabytes(),
        tooLarge ? "" : peer(problem));
  }

  private static String peer(Problem problem) {
    Compilation compilation = Compilation.skippingClosedTime(problem);
    TextbookShop shop = new TextbookShop(compilation.instance);
    return Stream.of(2, 8)
        .map(workers -> shop.solve(PEER_SECONDS, workers))
        .filter(plan -> plan.value() >= compilation.instance.requiredValue())
        .map(plan -> Fixtures.checkedWeight(compilation, plan))
        .max(Comparator.naturalOrder())
        .map(value -> Long.toString(value.longValue()))
        .orElse("none");
  }
}
