package dev.ontime.cli;
import java.util.ArrayList;
import java.nio.file.Files;
import java.io.IOException;
import dev.ontime.model.InvalidInputException;
import java.util.List;
import dev.ontime.Method;
import picocli.CommandLine.Option;
import dev.ontime.Options;
import java.nio.file.Path;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.net.URL;
import java.net.URLClassLoader;

/** The flag that loads users' methods from jars. */
final class PluginFlags {
  @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with methods of your own. May be repeated.")
  private List<Path> jars = new ArrayList<>();

  /** Returns the options with the jars' methods. The class loaders stay open, as the process soon ends. */
  Options addTo(Options base) throws IOException {
    Options options = base;
    for (Path jar : jars) {
      if (!Files.exists(jar)) throw new InvalidInputException("--plugin " + jar + ": no such file");
      ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Method.class.getClassLoader());
      try {
        List<Method> found = ServiceLoader.load(Method.class, loader).stream().filter(provider -> loader.equals(provider.type().getClassLoader())).map(ServiceLoader.Provider::get).toList();
        if (found.isEmpty()) throw new InvalidInputException("--plugin " + jar + ": it lists no class in META-INF/services/dev.ontime.Method");
        for (Method method : found) options = options.withPlugin(method);
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new InvalidInputException("--plugin " + jar + ": " + e.getMessage() + (e.getCause() == null ? "" : " (" + e.getCause() + ")"), e);
      }
    }
    return options;
  }
}
