package dev.ontime.benchmark;

import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Problem;
import dev.ontime.support.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Quality, scale, start-up and proofs, each timed as a whole process. */
final class ProcessBenchmarks {
  private ProcessBenchmarks() {}

  static void quality() throws IOException, InterruptedException {
    gaps(
        List.of(
            "ALPHA 25 5",
            "ALPHA 100 10",
            "ALPHA 400 20",
            "IDENTICAL 50 3",
            "IDENTICAL 200 1",
            "IDENTICAL 200 5",
            "IDENTICAL 1000 10",
            "IDENTICAL 2500 20",
            "IDENTICAL 10000 20",
            "CORRELATED 300 4",
            "UNIFORM 100 4",
            "UNIFORM 500 12",
            "JIT 500 8",
            "UNRELATED 200 5",
            "UNRELATED 1000 10",
            "YEAR 500 5",
            "TELESCOPE 400 50",
            "TELESCOPE 1000 125"));
  }

  static void everyday() throws IOException, InterruptedException {
    gaps(
        List.of(
            "LONGTAIL 200 4",
            "LONGTAIL 2000 16",
            "ORDERS 65 3",
            "ORDERS 500 6",
            "ORDERS 3500 12",
            "PAUSING 1500 12",
            "KNAPSACK 90 30",
            "KNAPSACK 400 40",
            "PROMISED 300 5",
            "PROMISED 3000 12",
            "ROOMS 3000 60",
            "FLEET 300 20",
            "FLEET 3000 50",
            "PINNED 2500 20"));
  }

  private static void gaps(List<String> problems) throws IOException, InterruptedException {
    Benchmarks.header("problem", "weight", "bound", "proven gap %", "seconds", "peak MB");
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    for (String problem : problems) {
      String[] words = problem.split(" ");
      Recipe recipe =
          Benchmarks.recipe(
              Family.valueOf(words[0]), Integer.parseInt(words[1]), Integer.parseInt(words[2]), 1);
      WholeProcess run = WholeProcess.solve(recipe.generate(), "10s");
      gaps.accept(run.gapPercent());
      Benchmarks.row(
          Benchmarks.name(recipe),
          (long) run.value(),
          (long) run.bound(),
          run.gapCell(),
          run.seconds(),
          run.megabytes());
    }
    Benchmarks.row("mean", "", "", gaps.getAverage(), "", "");
  }

  static void scale() throws IOException, InterruptedException {
    Benchmarks.header("problem", "limit", "gap %", "seconds", "peak MB");
    report("models/uniform.json", Fixtures.model("uniform.json"), "10s");
    for (String run :
        List.of(
            "IDENTICAL 10000 3s",
            "IDENTICAL 100000 3s",
            "IDENTICAL 100000 30s",
            "IDENTICAL 1000000 15s",
            "IDENTICAL 1000000 120s",
            "INTERVALS 100000 15s",
            "INTERVALS 1000000 15s",
            "WIDE 100000 10s",
            "YEAR 100000 10s",
            "UNIFORM 100000 10s",
            "ORDERS 10000 3s",
            "ORDERS 100000 30s",
            "PINNED 100000 30s",
            "LONGTAIL 10000 3s",
            "LONGTAIL 100000 30s")) {
      String[] words = run.split(" ");
      Recipe recipe =
          Benchmarks.recipe(Family.valueOf(words[0]), Integer.parseInt(words[1]), 20, 1);
      report(Benchmarks.name(recipe), recipe.generate(), words[2]);
    }
  }

  private static void report(String name, Problem problem, String limit)
      throws IOException, InterruptedException {
    WholeProcess run = WholeProcess.solve(problem, limit);
    Benchmarks.row(name, limit, run.gapCell(), run.seconds(), run.megabytes());
  }

  static void proofs() throws IOException, InterruptedException {
    Benchmarks.header("family", "problems", "proved", "median seconds", "not proved");
    for (Family family : List.of(Family.IDENTICAL, Family.UNIFORM, Family.UNRELATED)) {
      List<Double> seconds = new ArrayList<>();
      List<String> open = new ArrayList<>();
      for (int seed = 100; seed < 140; seed++) {
        int machines = 2 + seed % 5;
        WholeProcess run =
            WholeProcess.solve(Benchmarks.recipe(family, 50, machines, seed).generate(), "10s");
        seconds.add(run.seconds());
        if (run.value() < run.bound()) {
          open.add("m=" + machines);
        }
      }
      Collections.sort(seconds);
      Benchmarks.row(
          family,
          seconds.size(),
          seconds.size() - open.size(),
          seconds.get(seconds.size() / 2),
          String.join(", ", open));
    }
  }
}
