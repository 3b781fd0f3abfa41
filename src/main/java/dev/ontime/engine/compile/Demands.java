package dev.ontime.engine.compile;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Turns a problem's resources into whole amounts. */
public final class Demands {
  private Demands() {}

  /** Returns the resources of which a job needs more than there is. */
  public static List<String> excessive(Problem problem, Job job) {
    return job.uses().entrySet().stream()
        .filter(
            use ->
                use.getValue().compareTo(requireNonNull(problem.resources().get(use.getKey()))) > 0)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the resources that the jobs with options could exhaust. */
  static Resources compile(Problem problem, Instance options) {
    if (problem.resources().isEmpty()) {
      return Resources.NONE;
    }
    Map<String, Integer> index = new HashMap<>();
    List<Scale> scales = new ArrayList<>();
    problem
        .resources()
        .forEach(
            (name, capacity) -> {
              index.put(name, scales.size());
              scales.add(new Scale("amounts of the resource \"" + name + "\""));
              scales.get(scales.size() - 1).admit(capacity);
            });
    IntFunction<Stream<Map.Entry<String, Rational>>> needs =
        j ->
            problem.operations().get(j).uses().entrySet().stream()
                .filter(use -> options.fits(j) && use.getValue().signum() > 0);
    int[] jobs = Sorting.range(options.jobs());
    for (int j : jobs) {
      needs
          .apply(j)
          .forEach(
              use -> scales.get(requireNonNull(index.get(use.getKey()))).admit(use.getValue()));
    }
    Resources.Use[][] uses = new Resources.Use[jobs.length][];
    Arrays.setAll(
        uses,
        j ->
            needs
                .apply(j)
                .map(
                    use -> {
                      int r = requireNonNull(index.get(use.getKey()));
                      return new Resources.Use(r, units(scales.get(r), use.getValue()));
                    })
                .toArray(Resources.Use[]::new));
    List<Rational> capacities = List.copyOf(problem.resources().values());
    long[] capacity = new long[scales.size()];
    Arrays.setAll(capacity, r -> units(scales.get(r), capacities.get(r)));
    return new Resources(capacity, uses).among(jobs, options.machines());
  }

  private static long units(Scale scale, Rational amount) {
    return scale.whole(amount) / scale.grain();
  }
}
