package dev.ontime.cli.flags;

import dev.ontime.Method;
import dev.ontime.Options;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import picocli.CommandLine.Option;

/** The flag that loads users' methods from jars. */
public final class PluginFlags {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with methods of your own. May be repeated.")
  private List<Path> jars = new ArrayList<>();

  /**
   * Returns the options with the jars' methods. The class loaders stay open, as the process soon
   * ends.
   */
  public Options addTo(Options base) throws IOException {
    Options options = base;
    for (Path jar : jars) {
      if (!Files.exists(jar)) {
        throw new InvalidInputException("--plugin " + jar + ": no such file");
      }
      ClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, Method.class.getClassLoader());
      try {
        List<Method> found =
            ServiceLoader.load(Method.class, loader).stream()
                .filter(provider -> loader.equals(provider.type().getClassLoader()))
                .map(ServiceLoader.Provider::get)
                .toList();
        if (found.isEmpty()) {
          throw new InvalidInputException(
              "--plugin " + jar + ": it lists no class in META-INF/services/dev.ontime.Method");
        }
        for (Method method : found) {
          options = options.withPlugin(method);
        }
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new InvalidInputException(
            "--plugin "
                + jar
                + ": "
                + e.getMessage()
                + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
            e);
      }
    }
    return options;
  }
}
