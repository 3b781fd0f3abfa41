package dev.ontime.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.Ontime;
import dev.ontime.Options;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Schedule;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.report.Reports;
import dev.ontime.support.Cli;
import dev.ontime.support.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, the answer is a result or a clear error. */
class DamagedInputTest {
  private static final List<String> SPLINTERS =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "{",
          "}",
          "[",
          "]",
          ":",
          "-",
          ".",
          "/",
          "0",
          "99999999999999999999",
          "1e308",
          "null",
          "\u0000",
          "é",
          " ",
          "T",
          "h",
          "999999999999999",
          "0.000000001",
          "+18:30",
          "P");

  private static byte[] damage(byte[] original, Random random) {
    byte[] bytes = original;
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int kind = random.nextInt(8);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      if (kind < 5) {
        out.writeBytes(SPLINTERS.get(random.nextInt(SPLINTERS.size())).getBytes(UTF_8));
      }
      if (kind == 5) {
        out.write(random.nextInt(256));
      }
      int resume =
          kind == 6
              ? random.nextInt(bytes.length + 1)
              : Math.min(bytes.length, at + random.nextInt(4));
      out.write(bytes, resume, bytes.length - resume);
      bytes = out.toByteArray();
    }
    return bytes;
  }

  private static void assertClean(byte[] original, int variants, Consumer<byte[]> use) {
    for (int seed = 0; seed < variants; seed++) {
      byte[] bytes = damage(original, new Random(new SplittableRandom(seed).nextLong()));
      try {
        use.accept(bytes);
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception", "java.");
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + ":\n" + new String(bytes, UTF_8), e);
      }
    }
  }

  @Test
  void problems() throws IOException {
    List<byte[]> originals =
        new ArrayList<>(
            Stream.of(
                    Samples.ORDERS,
                    Samples.TALKS,
                    Samples.MIXED_DURATIONS,
                    Samples.ROOMS,
                    Fixtures.toJson(
                        Fixtures.read(
                            Samples.MIXED_DURATIONS,
                            ReadOptions.defaults().withMachines(List.of(Machine.of("M"))))))
                .map(text -> text.getBytes(UTF_8))
                .toList());
    originals.add(Files.readAllBytes(Path.of("models/workshop.json")));
    originals.add(TableReadingTest.workbook());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(originals.get(0));
    }
    originals.add(packed.toByteArray());
    ReadOptions options = ReadOptions.defaults().withDefaultMachines(List.of(Machine.of("M")));
    for (byte[] original : originals) {
      assertClean(
          original,
          1200,
          bytes -> {
            try {
              Reports.write(
                  Ontime.solve(
                      Fixtures.read(bytes, options),
                      Fixtures.method("greedy").withWorkLimit(0.001)),
                  Reports.Format.TEXT,
                  OutputStream.nullOutputStream());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv"})
  void results(String format) {
    Problem problem = Fixtures.model("workshop.json");
    assertClean(
        Cli.run("solve", "models/workshop.json", "--format", format).out().getBytes(UTF_8),
        2000,
        bytes -> {
          Schedule schedule =
              SavedSchedule.read(new ByteArrayInputStream(bytes), "result", problem).schedule();
          ScheduleChecker.check(problem, schedule);
          Ontime.solve(
              problem, Options.defaults().withTimeLimit(Duration.ZERO).withWarmStart(schedule));
        });
  }
}
