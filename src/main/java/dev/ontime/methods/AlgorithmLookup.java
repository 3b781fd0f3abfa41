package dev.ontime.methods;

import static java.util.stream.Collectors.joining;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Precondition;
import dev.ontime.engine.run.Algorithm;
import dev.ontime.engine.run.ExternalFailureException;
import dev.ontime.model.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds methods by name, among the built-in ones and the plug-ins. */
public final class AlgorithmLookup {
  private AlgorithmLookup() {}

  /** Returns the built-in methods and then the plug-ins, or throws if two share a name. */
  public static List<Algorithm> all(List<Algorithm> plugins) {
    Map<String, Algorithm> byName = new LinkedHashMap<>();
    for (Algorithm algorithm :
        Stream.concat(BuiltInAlgorithms.ALL.stream(), plugins.stream()).toList()) {
      if (byName.put(algorithm.profile().name(), algorithm) != null) {
        throw new ExternalFailureException(
            "the "
                + algorithm.profile().source()
                + " is named \""
                + algorithm.profile().name()
                + "\", which another method already is",
            null);
      }
    }
    return List.copyOf(byName.values());
  }

  /**
   * Returns the method, or throws if there is none of that name or the problem is outside its
   * scope.
   */
  public static Algorithm find(
      String name, Compilation compilation, Supplier<List<Algorithm>> plugins) {
    Predicate<Algorithm> named = algorithm -> algorithm.profile().name().equals(name);
    Algorithm found =
        BuiltInAlgorithms.ALL.stream()
            .filter(named)
            .findFirst()
            .or(() -> all(plugins.get()).stream().filter(named).findFirst())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "there is no method \""
                            + name
                            + "\"; choose from "
                            + names(all(plugins.get()).stream())));
    Optional<String> failure = Precondition.firstFailure(found.profile().scope(), compilation);
    if (failure.isPresent()) {
      throw new InvalidInputException(
          name
              + " "
              + failure.get()
              + ". Methods that fit this problem: "
              + names(fitting(compilation, BuiltInAlgorithms.ALL)));
    }
    return found;
  }

  public static Stream<Algorithm> fitting(Compilation compilation, List<Algorithm> algorithms) {
    return algorithms.stream()
        .filter(
            algorithm ->
                Precondition.firstFailure(algorithm.profile().scope(), compilation).isEmpty());
  }

  private static String names(Stream<Algorithm> algorithms) {
    return algorithms.map(algorithm -> algorithm.profile().name()).collect(joining(", "));
  }
}
