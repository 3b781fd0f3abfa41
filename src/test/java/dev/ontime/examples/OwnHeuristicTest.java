package dev.ontime.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.Method;
import dev.ontime.Ontime;
import dev.ontime.OntimeException;
import dev.ontime.Options;
import dev.ontime.Result;
import dev.ontime.Status;
import dev.ontime.model.Assignment;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.support.Cli;
import dev.ontime.support.Fixtures;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's heuristic, found and used in each way, and each way in which it can go wrong. */
class OwnHeuristicTest {
  private static final Problem PROBLEM = Fixtures.model("identical.json");

  /** Builds the example as a user's jar, in a package that is not on the class path. */
  private static Path jar(Path folder) throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/dev/ontime/examples/HeaviestFirst.java"))
            .replace("package dev.ontime.examples;", "");
    Path file = Files.writeString(folder.resolve("HeaviestFirst.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    file.toString()))
        .isZero();
    Path jar = folder.resolve("mine.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("HeaviestFirst.class"));
      out.write(Files.readAllBytes(folder.resolve("HeaviestFirst.class")));
      out.putNextEntry(new JarEntry("META-INF/services/dev.ontime.Method"));
      out.write("HeaviestFirst".getBytes(UTF_8));
    }
    return jar;
  }

  @Test
  void aJarIsFoundByServiceLoaderAndByTheFlag(@TempDir Path folder) throws IOException {
    Path jar = jar(folder);
    assertThat(Cli.run("compare", "models/identical.json", "--plugin", jar).out())
        .containsPattern("heaviest-first +\\d+ +\\d+ +optimum");
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      assertThat(Ontime.solve(PROBLEM, Fixtures.method("heaviest-first")).schedule().assignments())
          .containsExactlyInAnyOrderElementsOf(new HeaviestFirst().schedule(PROBLEM).assignments());
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  @Test
  void itCanSeedTheSearch() {
    List<String> stages = new ArrayList<>();
    Result result =
        Ontime.solve(
            PROBLEM,
            Options.defaults()
                .withPlugin(new HeaviestFirst())
                .withStartMethod("heaviest-first")
                .withListener(progress -> stages.add(progress.stage())));
    assertThat(stages).startsWith("heaviest-first");
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  private record Faulty(String name, Supplier<Schedule> body) implements Method {
    @Override
    public Schedule schedule(Problem problem) {
      return body.get();
    }
  }

  private static Result solveWith(Supplier<Schedule> body, Options options) {
    return Ontime.solve(PROBLEM, options.withPlugin(new Faulty("mine", body)).withMethod("mine"));
  }

  @Test
  void itsFaultsAreNamed() {
    Map<String, Supplier<Schedule>> faults =
        Map.of(
            "StackOverflowError",
                () -> {
                  throw new StackOverflowError();
                },
            "returned null", () -> null,
            "invalid schedule: job J1",
                () ->
                    new Schedule(
                        List.of(
                            new Assignment("J1", "M1", Rational.of(9999), Rational.of(10_000)))));
    faults.forEach(
        (message, body) ->
            assertThatThrownBy(() -> solveWith(body, Options.defaults()))
                .isInstanceOf(OntimeException.class)
                .hasMessageContainingAll("Faulty", message));
    assertThatThrownBy(
            () ->
                Ontime.methods(
                    Options.defaults().withPlugin(new Faulty("h3", () -> Schedule.EMPTY))))
        .hasMessageContaining("another method already");
  }

  @Test
  void oneThatNeverReturnsIsLeftBehind() {
    Semaphore gate = new Semaphore(0);
    Result result =
        solveWith(
            () -> {
              gate.acquireUninterruptibly();
              return Schedule.EMPTY;
            },
            Options.defaults().withTimeLimit(Duration.ofMillis(50)));
    gate.release();
    assertThat(result.warnings()).singleElement().asString().contains("mine did not return");
  }
}
