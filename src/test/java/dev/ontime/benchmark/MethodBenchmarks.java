package dev.ontime.benchmark;

import dev.ontime.BoundMethod;
import dev.ontime.Front;
import dev.ontime.Ontime;
import dev.ontime.Options;
import dev.ontime.ParetoQuery;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.construct.JobFocused;
import dev.ontime.engine.construct.MachineFocused;
import dev.ontime.engine.flow.FlowBound;
import dev.ontime.engine.flow.FlowNetwork;
import dev.ontime.engine.flow.IntervalFlow;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.mip.MipModel;
import dev.ontime.engine.ortools.MipSearch;
import dev.ontime.engine.ortools.NativeLibrary;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import dev.ontime.experiment.Family;
import dev.ontime.experiment.Recipe;
import dev.ontime.experiment.Study;
import dev.ontime.experiment.Trial;
import dev.ontime.model.Problem;
import dev.ontime.support.Fixtures;
import dev.ontime.support.TinyProblems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Single methods side by side in one JVM. */
final class MethodBenchmarks {
  private static final Options UNHURRIED = Options.defaults().withTimeLimit(Duration.ofMinutes(10));

  private MethodBenchmarks() {}

  static void flows() {
    Benchmarks.header(
        "alpha problem",
        "arcs",
        "h3 s",
        "one JGraphT solve s",
        "one OR-Tools solve s",
        "flow-improved s");
    NativeLibrary.require("the benchmark");
    for (Recipe recipe :
        List.of(
            alpha(400, 20, 1.5, 1),
            alpha(400, 20, 3, 2),
            alpha(400, 20, 5, 3),
            alpha(200, 10, 3, 2),
            alpha(100, 5, 3, 2))) {
      Problem problem = recipe.generate();
      FlowNetwork network = new FlowBound(new Compilation(problem).instance).network();
      Benchmarks.row(
          Benchmarks.name(recipe) + " " + recipe.settings(),
          network.arcs(),
          Benchmarks.seconds(() -> Ontime.solve(problem, UNHURRIED.withMethod("h3"))),
          Benchmarks.seconds(network::solveWithJgrapht),
          Benchmarks.seconds(network::solveWithOrTools),
          Benchmarks.seconds(() -> Ontime.bound(problem, BoundMethod.FLOW_IMPROVED, UNHURRIED)));
    }
    Benchmarks.header("intervals on 20 machines", "JGraphT s", "own solver s");
    for (int jobs : new int[] {3000, 30_000, 100_000}) {
      Instance instance =
          new Compilation(Fixtures.generated(Family.INTERVALS, jobs, 20, 1)).instance;
      Benchmarks.row(
          jobs,
          Benchmarks.seconds(
              () -> IntervalFlow.solve(instance, Integer.MAX_VALUE, Budget.unlimited())),
          Benchmarks.seconds(() -> IntervalFlow.solve(instance, 0, Budget.unlimited())));
    }
  }

  private static Recipe alpha(int jobs, int machines, double q, long seed) {
    return new Recipe(Family.ALPHA, jobs, machines, seed, Map.of("q", q));
  }

  /** Table 1 of Jeauneau and Chrétienne at the paper's full sample size, without the slow bound. */
  static void heuristics() {
    List<Trial> trials = Study.JEAUNEAU.trials(Study.JEAUNEAU.papersSamples(), false, 0);
    Map<Integer, List<long[]>> late = new ConcurrentSkipListMap<>();
    Threads.forEach(
        trials.size(),
        2,
        Budget.unlimited(),
        (budget, i) -> {
          Instance instance = new Compilation(trials.get(i).problem().get()).instance;
          long[] counts =
              Stream.of(
                      JobFocused.h1e(instance, budget),
                      JobFocused.h1l(instance, budget),
                      MachineFocused.h2(instance, budget))
                  .mapToLong(plan -> instance.jobs() - plan.value())
                  .toArray();
          late.computeIfAbsent(
                  instance.machines(), m -> Collections.synchronizedList(new ArrayList<>()))
              .add(
                  new long[] {
                    counts[0], counts[1], counts[2], LongStream.of(counts).min().orElseThrow()
                  });
        });
    Benchmarks.header("m", "problems", "H1E", "H1L", "H2", "H3");
    late.forEach(
        (m, rows) ->
            Benchmarks.row(
                Stream.concat(
                        Stream.of(m, rows.size()),
                        IntStream.range(0, 4)
                            .mapToObj(
                                h ->
                                    rows.stream().mapToLong(row -> row[h]).average().orElseThrow()))
                    .toArray()));
  }

  static void mip() {
    Benchmarks.header("problem", "starts", "arc flow", "disjunctive");
    for (Recipe recipe :
        List.of(
            Benchmarks.recipe(Family.JIT, 200, 5, 1),
            Benchmarks.recipe(Family.ALPHA, 30, 3, 1),
            Benchmarks.recipe(Family.IDENTICAL, 25, 2, 1),
            Benchmarks.recipe(Family.IDENTICAL, 50, 3, 1),
            Benchmarks.recipe(Family.UNRELATED, 40, 3, 1),
            Benchmarks.recipe(Family.UNIFORM, 30, 3, 1),
            Benchmarks.recipe(Family.UNIFORM, 60, 3, 1),
            Benchmarks.recipe(Family.IDENTICAL, 400, 4, 1))) {
      Instance instance = new Compilation(recipe.generate()).instance;
      Benchmarks.row(
          Benchmarks.name(recipe),
          new StartNetwork(instance, 1).arcs(),
          solveMip(instance, true),
          solveMip(instance, false));
    }
  }

  private static String solveMip(Instance instance, boolean arcFlow) {
    Incumbent incumbent = new Incumbent(instance);
    Budget budget = Budget.ofSeconds(8, () -> false);
    MipSearch.run(
        incumbent,
        () -> MipModel.of(instance, arcFlow),
        new SearchContext(budget, 1, 0, System.err::println));
    return incumbent.isSettled()
        ? String.format(Locale.ROOT, "proved in %.1f s", budget.elapsed())
        : String.format(Locale.ROOT, "gap %.1f%%", 100 * incumbent.gap());
  }

  static void pareto() {
    ParetoQuery sum = ParetoQuery.of(ParetoQuery.Measure.SUM);
    Benchmarks.header("weights to 100", "method", "points", "exact", "seconds", "peak MB");
    for (int seed = 1; seed <= 3; seed++) {
      front(
          "seed " + seed,
          Fixtures.generated(Family.TWO_AGENTS, 200, 3, seed),
          sum,
          UNHURRIED.withMethod("ssdp"),
          "ssdp");
    }
    front(
        "seed 1",
        Fixtures.generated(Family.TWO_AGENTS, 200, 3, 1),
        sum,
        Options.defaults().withMethod("cpsat").withTimeLimit(Duration.ofMinutes(1)),
        "cpsat");
    Benchmarks.header("weights to a million", "method", "points", "exact", "seconds", "peak MB");
    Problem problem =
        new Recipe(Family.TWO_AGENTS, 200, 3, 1, Map.of("max-weight", 1e6)).generate();
    front("seed 1", problem, sum, UNHURRIED.withMethod("ssdp"), "ssdp");
    for (double epsilon : new double[] {0.01, 0.05, 0.1, 0.3, 0.5, 0.9}) {
      front(
          "seed 1",
          problem,
          sum.withEpsilon(epsilon),
          UNHURRIED.withMethod("ssaa"),
          "ssaa " + epsilon);
    }
  }

  private static void front(
      String name, Problem problem, ParetoQuery query, Options options, String method) {
    Front[] front = new Front[1];
    double seconds = Benchmarks.seconds(() -> front[0] = Ontime.pareto(problem, query, options));
    Benchmarks.row(
        name,
        method,
        front[0].points().size(),
        front[0].isExact(),
        seconds,
        Benchmarks.megabytes(ProcessHandle.current().pid(), "VmHWM"));
  }

  /** Native memory is the resident size less the heap, which the JVM is free to grow. */
  static void leaks() {
    Benchmarks.header("solves, four at a time", "threads", "resident MB", "heap MB");
    List<String> methods = List.of("auto", "cpsat", "mip", "cpsat");
    for (int round = 1; round <= 20; round++) {
      Threads.forEach(
          1000,
          4,
          Budget.unlimited(),
          (budget, i) ->
              Ontime.solve(
                  new TinyProblems(i).plain(2, -1, -1, 9),
                  UNHURRIED.withMethod(methods.get(i % 4))));
      System.gc();
      if (round > 1 && round % 5 != 0) {
        continue;
      }
      Benchmarks.row(
          1000 * round,
          Thread.activeCount(),
          Benchmarks.megabytes(ProcessHandle.current().pid(), "VmRSS"),
          Runtime.getRuntime().totalMemory() >> 20);
    }
  }
}
