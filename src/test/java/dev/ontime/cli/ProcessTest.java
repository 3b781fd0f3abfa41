package dev.ontime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.experiment.Family;
import dev.ontime.model.Problem;
import dev.ontime.support.Cli;
import dev.ontime.support.Fixtures;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that only a process of its own can show. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  @TempDir Path folder;

  private Path hardProblem() throws IOException {
    return Files.writeString(
        folder.resolve("hard.json"),
        Fixtures.toJson(Fixtures.generated(Family.UNRELATED, 200, 5, 1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cpsat", "mip", "timefold"})
  void sigtermWritesTheBestSoFar(String method) throws IOException, InterruptedException {
    Path problem = hardProblem();
    Path result = folder.resolve("result.json");
    Process process =
        Cli.process(
                List.of("-Dontime.terminal=true"),
                "solve",
                problem,
                "--method",
                method,
                "--time-limit=1h",
                "-o",
                result)
            .start();
    assertThat(process.getErrorStream().read()).as("the first progress line").isEqualTo('\r');
    assertThat(process.waitFor(1500, TimeUnit.MILLISECONDS)).isFalse();
    process.toHandle().destroy();
    assertThat(Cli.await(process).exit()).isEqualTo(128 + 15);
    assertThat(Cli.run("check", problem, result).out()).matches("Valid: on-time weight [1-9].*\n");
  }

  @Test
  void withoutTheNativeLibraryAutoWarnsAndTheOthersExplain()
      throws IOException, InterruptedException {
    List<String> noTemp = List.of("-Djava.io.tmpdir=" + folder.resolve("missing"));
    Problem problem = Fixtures.generated(Family.UNRELATED, 200, 5, 1);
    // One job that is far shorter than a cell of the price grid leaves CP-SAT as the only prover.
    Path unpriced =
        Files.writeString(
            folder.resolve("fine.json"),
            Fixtures.toJson(problem.withJobs(problem.jobs().subList(0, 70)))
                .replaceFirst("\"M1\": \\d+", "\"M1\": 0.000001")
                .replaceAll("\"earliestFinish\": \\d+, \"due\": \\d+", "\"due\": 150"));
    Cli auto = Cli.await(Cli.process(noTemp, "solve", unpriced, "--work-limit=1.5").start());
    assertThat(auto.exit()).isZero();
    assertThat(auto.err()).contains("going on without CP-SAT", "java.io.tmpdir");
    for (String method : List.of("cpsat", "mip")) {
      Cli run =
          Cli.await(
              Cli.process(noTemp, "solve", "models/identical.json", "--method", method).start());
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains(method + " cannot run", "missing").doesNotContain("\tat ");
    }
  }

  @Test
  void aSmallProblemLoadsNeitherOrToolsNorTimefold() throws IOException, InterruptedException {
    assertThat(
            Cli.await(
                    Cli.process(List.of("-verbose:class"), "solve", "models/uniform.json").start())
                .out())
        .contains("Proved optimal")
        .doesNotContain("com.google.ortools", "ai.timefold", "org.jgrapht");
  }

  /** Writes the head and then the filler until there are so many megabytes. */
  @Test
  void timefoldOnAYearOfSecondsFitsASmallHeap() throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            folder.resolve("year.csv"),
            "duration,due,weight\n"
                + "12000001,31536000,30\n"
                + "12000000,31536000,20\n"
                + "12000000,31536000,20");
    Cli run =
        Cli.await(
            Cli.process(
                    List.of("-Xmx100m"),
                    "solve",
                    file,
                    "--machines=1",
                    "--method=timefold",
                    "--work-limit=0.05",
                    "--format=json")
                .start());
    assertThat(run.json().getInt("onTimeWeight")).isEqualTo(50);
  }

  private static void fill(OutputStream out, String head, String filler, int megabytes)
      throws IOException {
    out.write(head.getBytes(UTF_8));
    byte[] block = filler.repeat((1 << 20) / filler.length()).getBytes(UTF_8);
    for (int i = 0; i < megabytes; i++) {
      out.write(block);
    }
  }

  private void assertRefusedUnderASmallHeap(Path file, String message)
      throws IOException, InterruptedException {
    Cli run = Cli.await(Cli.process(List.of("-Xmx48m"), "solve", file, "--machines=1").start());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'id,p,d\n'|'x,1,2\n'|260|limit of 256 MB",
        "{\"name\": \"|x|100|exceeds the maximum",
        "{\"jobs\": |[|1|nesting depth",
        "{\"unit\": |7|100|exceeds the maximum",
        "{\"name\": [|0,|100|memory"
      })
  void packedBombs(String head, String filler, int megabytes, String message)
      throws IOException, InterruptedException {
    Path bomb = folder.resolve("bomb.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      fill(out, head, filler, megabytes);
    }
    assertRefusedUnderASmallHeap(bomb, message);
  }

  @Test
  void hugeFilesAndWorkbookBombs() throws IOException, InterruptedException {
    Path huge = folder.resolve("huge.json");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(2L << 30);
    }
    assertRefusedUnderASmallHeap(huge, "limit of 1024 MB");
    Path bomb = folder.resolve("bomb.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(bomb))) {
      out.setLevel(1);
      out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      fill(out, "<sst>", " ", 520);
    }
    assertRefusedUnderASmallHeap(bomb, "limit of 512 MB");
  }

  @Test
  void aFrontTooLargeForTheHeapIsCutShort() throws IOException, InterruptedException {
    Path problem =
        Files.writeString(
            folder.resolve("agents.json"),
            Fixtures.toJson(Fixtures.generated(Family.TWO_AGENTS, 120, 8, 1)));
    assertThat(
            Cli.await(Cli.process(List.of("-Xmx48m"), "pareto", problem, "--time-limit=1m").start())
                .out())
        .startsWith("Incomplete front");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskOrAClosedPipeIsACleanError() throws IOException, InterruptedException {
    Cli full =
        Cli.await(
            Cli.process(List.of(), "solve", "models/uniform.json")
                .redirectOutput(new File("/dev/full"))
                .start());
    assertThat(full)
        .isEqualTo(
            new Cli(2, "", "ontime: cannot write to standard output: No space left on device\n"));
    Process process = Cli.process(List.of(), "generate", "identical", "--jobs=20000").start();
    process.getInputStream().close();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
        .isEqualTo("ontime: cannot write to standard output: Broken pipe\n");
  }
}
