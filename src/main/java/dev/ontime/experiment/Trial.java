package dev.ontime.experiment;

import dev.ontime.BoundMethod;
import dev.ontime.MethodInfo;
import dev.ontime.Ontime;
import dev.ontime.Options;
import dev.ontime.Result;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One problem of a batch.
 *
 * @param name unique in the batch
 * @param problem makes or reads the problem when its turn comes
 * @param methods the methods to run, which may include the bounds {@code flow} and {@code
 *     flow-improved}; if empty, all that fit
 */
public record Trial(String name, Supplier<Problem> problem, List<String> methods) {
  private static final String REFERENCE = "auto";
  private static final Map<String, BoundMethod> BOUNDS =
      Map.of("flow", BoundMethod.FLOW, "flow-improved", BoundMethod.FLOW_IMPROVED);
  private static final Set<String> SLOW = Set.of("cpsat", "mip", "timefold", "jit-dp", "subset-dp");

  /**
   * Runs each method, and {@code auto} for the optimum or a bound. Methods from papers get {@code
   * unhurried} options.
   */
  List<Measurement> run(Options options, Options unhurried, Consumer<String> notes) {
    Problem solved = problem.get();
    List<String> fitting = Ontime.methods(solved, options).stream().map(MethodInfo::name).toList();
    Set<String> names =
        new LinkedHashSet<>(
            methods.isEmpty()
                ? fitting.stream().filter(method -> !SLOW.contains(method)).toList()
                : methods);
    names.add(REFERENCE);
    List<Measurement> measurements = new ArrayList<>();
    for (String method : names) {
      long began = System.nanoTime();
      Rational value = null;
      Rational bound = null;
      try {
        if (BOUNDS.containsKey(method)) {
          bound = Ontime.bound(solved, BOUNDS.get(method), unhurried).upperBound();
        } else {
          Result result =
              Ontime.solve(
                  solved, (method.equals(REFERENCE) ? options : unhurried).withMethod(method));
          value = result.status().hasSchedule() ? result.value() : null;
          bound = result.upperBound();
        }
      } catch (InvalidInputException e) {
        if (!BOUNDS.containsKey(method)
            && Ontime.methods(options).stream().noneMatch(known -> known.name().equals(method))) {
          throw e;
        }
        notes.accept(name + ": " + e.getMessage());
      }
      measurements.add(
          new Measurement(
              name, method, value, bound, solved.totalWeight(), (System.nanoTime() - began) / 1e9));
    }
    return measurements;
  }
}
