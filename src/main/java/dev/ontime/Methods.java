package dev.ontime;

import static java.util.stream.Collectors.joining;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Precondition;
import dev.ontime.engine.run.Algorithm;
import dev.ontime.methods.BuiltInAlgorithms;
import dev.ontime.model.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds methods by name, among the built-in ones and the plug-ins. */
final class Methods {
  private Methods() {}

  static List<Algorithm> all(Options options) {
    Map<String, Algorithm> byName = new LinkedHashMap<>();
    for (Algorithm algorithm : BuiltInAlgorithms.ALL) {
      byName.put(algorithm.profile().name(), algorithm);
    }
    Set<Class<?>> given = new HashSet<>();
    List<Method> plugins = new ArrayList<>(options.plugins);
    for (Method plugin : plugins) {
      given.add(plugin.getClass());
    }
    try {
      ServiceLoader.load(Method.class).stream()
          .filter(provider -> !given.contains(provider.type()))
          .forEach(provider -> plugins.add(provider.get()));
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new OntimeException("a plug-in could not be loaded: " + e.getMessage(), e);
    }
    for (Method plugin : plugins) {
      Algorithm algorithm = new Plugin(plugin);
      if (byName.put(algorithm.profile().name(), algorithm) != null) {
        throw new OntimeException(
            "the plug-in "
                + plugin.getClass().getName()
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
  static Algorithm find(String name, Compilation compilation, Options options) {
    Predicate<Algorithm> named = algorithm -> algorithm.profile().name().equals(name);
    Algorithm found =
        BuiltInAlgorithms.ALL.stream()
            .filter(named)
            .findFirst()
            .or(() -> all(options).stream().filter(named).findFirst())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "there is no method \""
                            + name
                            + "\"; choose from "
                            + names(all(options).stream())));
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

  static Stream<Algorithm> fitting(Compilation compilation, List<Algorithm> algorithms) {
    return algorithms.stream()
        .filter(
            algorithm ->
                Precondition.firstFailure(algorithm.profile().scope(), compilation).isEmpty());
  }

  private static String names(Stream<Algorithm> algorithms) {
    return algorithms.map(algorithm -> algorithm.profile().name()).collect(joining(", "));
  }
}
