package dev.ontime.benchmark;

import dev.ontime.Ontime;
import dev.ontime.Options;
import dev.ontime.Result;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;

/**
 * {@code auto} with 1 s as a whole process, beside two textbook models with 30 s of solving. It
 * redraws docs/gap-against-time.svg.
 */
final class PeerBenchmark {
  private static final int SECONDS = 30;
  private static final List<Recipe> RECIPES =
      List.of(
          Benchmarks.recipe(Family.UNIFORM, 100, 4, 1),
          Benchmarks.recipe(Family.ALPHA, 100, 10, 1),
          Benchmarks.recipe(Family.IDENTICAL, 200, 1, 1),
          Benchmarks.recipe(Family.UNRELATED, 200, 5, 1),
          Benchmarks.recipe(Family.CORRELATED, 300, 4, 1),
          Benchmarks.recipe(Family.JIT, 500, 8, 1),
          Benchmarks.recipe(Family.IDENTICAL, 1000, 10, 1),
          Benchmarks.recipe(Family.IDENTICAL, 2500, 20, 1));
  private static final List<String> SOLVERS =
      List.of("ontime auto", "textbook CP-SAT", "textbook Timefold");
  private static final List<String> STROKES =
      List.of(
          "stroke='#0b66ad'",
          "stroke='#b85400' stroke-dasharray='8 4'",
          "stroke='#444' stroke-dasharray='2 3'");

  private static final List<Integer> LABEL_SHIFTS = List.of(0, -5, 5);

  private PeerBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Files.writeString(Path.of("docs/gap-against-time.svg"), chart(compare(RECIPES)));
  }

  static void everyday() throws IOException, InterruptedException {
    compare(
        List.of(
            Benchmarks.recipe(Family.LONGTAIL, 200, 4, 1),
            Benchmarks.recipe(Family.ORDERS, 500, 6, 1),
            Benchmarks.recipe(Family.KNAPSACK, 90, 30, 1),
            Benchmarks.recipe(Family.PROMISED, 300, 5, 1),
            Benchmarks.recipe(Family.ROOMS, 600, 12, 1),
            Benchmarks.recipe(Family.FLEET, 300, 20, 1),
            Benchmarks.recipe(Family.PINNED, 500, 10, 1)));
  }

  /** Prints the table, and returns each solver's gap against time on each problem. */
  private static List<List<DoubleUnaryOperator>> compare(List<Recipe> recipes)
      throws IOException, InterruptedException {
    Benchmarks.header(
        "problem", "auto, 1 s", "its process, s", "CP-SAT, 30 s", "Timefold, 30 s", "bound");
    List<List<DoubleUnaryOperator>> gaps =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Recipe recipe : recipes) {
      Problem problem = recipe.generate();
      Compilation compilation = new Compilation(problem);
      WholeProcess quick = WholeProcess.solve(problem, "1s");
      Result longer =
          Ontime.solve(problem, Options.defaults().withTimeLimit(Duration.ofSeconds(3)));
      TreeMap<Double, Double> ours = new TreeMap<>(Map.of(0.0, 0.0));
      longer
          .history()
          .forEach(
              step -> ours.put(step.elapsed().toNanos() / 1e9, step.onTimeWeight().doubleValue()));
      List<TreeMap<Double, Double>> curves =
          List.of(
              ours,
              curve(
                  compilation,
                  values -> TextbookCpSat.solve(compilation.instance, SECONDS, values)),
              curve(
                  compilation,
                  values -> TextbookTimefold.solve(compilation.instance, SECONDS, values)));
      for (int s = 0; s < curves.size(); s++) {
        TreeMap<Double, Double> curve = curves.get(s);
        gaps.get(s)
            .add(
                time ->
                    100
                        * (1
                            - curve.floorEntry(time).getValue()
                                / longer.upperBound().doubleValue()));
      }
      Benchmarks.row(
          Benchmarks.name(recipe),
          (long) quick.value(),
          quick.seconds(),
          curves.get(1).lastEntry().getValue().longValue(),
          curves.get(2).lastEntry().getValue().longValue(),
          longer.upperBound());
    }
    return gaps;
  }

  private static TreeMap<Double, Double> curve(
      Compilation compilation, Consumer<LongConsumer> solver) {
    TreeMap<Double, Double> curve = new TreeMap<>(Map.of(0.0, 0.0));
    long began = System.nanoTime();
    solver.accept(
        value ->
            curve.put(
                Math.min(SECONDS, (System.nanoTime() - began) / 1e9),
                Math.max(curve.lastEntry().getValue(), compilation.weightOf(value).doubleValue())));
    return curve;
  }

  private static String chart(List<List<DoubleUnaryOperator>> gaps) {
    DoubleToLongFunction x =
        time -> Math.round(70 + 480 * Math.log(time / 0.1) / Math.log(SECONDS / 0.1));
    DoubleToLongFunction y =
        gap -> Math.round(290 - 250 * Math.log10(Math.max(0.1, gap) / 0.1) / 3);
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 700 340' font-family='sans-serif'"
                + " font-size='13'>\n"
                + "<rect width='700' height='340' fill='#fff'/>\n"
                + "<text x='12' y='20'>Mean gap to the best bound over "
                + RECIPES.size()
                + " problems</text><text x='280' y='332'>seconds</text>\n");
    for (double gap : new double[] {0.1, 1, 10, 100}) {
      svg.append(
          "<path d='M70 %1$dH550' stroke='#ddd'/><text x='62' y='%1$d' dy='4' text-anchor='end'>%2$s%%</text>\n"
              .formatted(y.applyAsLong(gap), Rational.of(gap)));
    }
    for (double time : new double[] {0.1, 0.3, 1, 3, 10, 30}) {
      svg.append(
          "<text x='%d' y='310' text-anchor='middle'>%s</text>\n"
              .formatted(x.applyAsLong(time), Rational.of(time)));
    }
    for (int s = 0; s < gaps.size(); s++) {
      StringJoiner points = new StringJoiner(" ");
      long end = 0;
      double last = s == 0 ? 3 : SECONDS;
      for (int i = 0; i <= 40; i++) {
        double time = 0.1 * Math.pow(last / 0.1, i / 40.0) + 1e-9;
        end =
            y.applyAsLong(
                gaps.get(s).stream()
                    .mapToDouble(gap -> gap.applyAsDouble(time))
                    .average()
                    .orElseThrow());
        points.add(x.applyAsLong(time) + "," + end);
      }
      svg.append(
          "<polyline fill='none' stroke-width='2' %s points='%s'/><text x='%d' y='%d' dy='4'>%s</text>\n"
              .formatted(
                  STROKES.get(s),
                  points,
                  x.applyAsLong(last) + 8,
                  end + LABEL_SHIFTS.get(s),
                  SOLVERS.get(s)));
    }
    return svg + "</svg>\n";
  }
}
