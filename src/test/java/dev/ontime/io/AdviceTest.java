package dev.ontime.io;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.model.Machine;
import dev.ontime.model.Rational;
import dev.ontime.support.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the {@code try:} lines of refusals on random tables, which must never lead to another
 * problem than the one written.
 */
class AdviceTest {
  private static final List<List<String>> SCALES =
      List.of(
          List.of("Low", "Med", "High"),
          List.of("minor", "normal", "urgent"),
          List.of("C", "B", "A"),
          List.of("Urgent", "Critical", "Emergency"),
          List.of("P3", "P2", "P1"));
  private static final LocalDateTime MONDAY = LocalDateTime.of(2026, 5, 4, 8, 0);

  @TempDir Path folder;

  /** A job in hours from Monday morning. */
  private record Written(int release, int duration, int due, int weight) {}

  private static String pick(SplittableRandom random, String... names) {
    return names[random.nextInt(names.length)];
  }

  private static Map<String, IntFunction<Object>> columns(
      List<Written> jobs, boolean bookings, SplittableRandom random) {
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    boolean foreign = random.nextBoolean();
    columns.put(
        foreign ? pick(random, "Beginn", "arrival", "t0") : bookings ? "Start" : "Ready",
        j -> MONDAY.plusHours(jobs.get(j).release));
    columns.put(
        foreign ? pick(random, "Schluss", "leaves", "t1") : bookings ? "End" : "Due",
        j -> MONDAY.plusHours(jobs.get(j).due));
    switch (random.nextInt(4)) {
      case 0 -> columns.put(bookings && !foreign ? "Stay" : "Dauer", j -> jobs.get(j).duration);
      case 1 -> columns.put("Duration (h)", j -> jobs.get(j).duration);
      case 2 -> columns.put("duration", j -> jobs.get(j).duration + "h");
      default -> columns.put("Run time", j -> 60 * jobs.get(j).duration);
    }
    List<String> scale = SCALES.get(random.nextInt(SCALES.size()));
    columns.put("Priority", j -> scale.get(jobs.get(j).weight - 1));
    if (random.nextBoolean()) {
      columns.put("Line no.", j -> j + 1);
    }
    if (random.nextBoolean()) {
      columns.put("Ordered", j -> MONDAY.minusHours(3L * j + 50));
    }
    if (random.nextBoolean()) {
      columns.put("Qty", j -> 7 * j + 2);
    }
    return columns;
  }

  @Test
  void adviceNeverLeadsToAnotherProblem() throws IOException {
    int advised = 0;
    for (int seed = 0; seed < 500; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      boolean bookings = random.nextBoolean();
      List<Written> jobs =
          IntStream.range(0, random.nextInt(3, 8))
              .mapToObj(
                  j -> {
                    int release = random.nextInt(30);
                    int duration = random.nextInt(1, 9);
                    return new Written(
                        release,
                        duration,
                        release + duration + (bookings ? 0 : random.nextInt(4)),
                        1 + j % 3);
                  })
              .toList();
      Map<String, IntFunction<Object>> columns = columns(jobs, bookings, random);
      List<String> headers = new ArrayList<>(columns.keySet());
      Collections.shuffle(headers, new Random(seed));
      String table =
          String.join(",", headers)
              + IntStream.range(0, jobs.size())
                  .mapToObj(
                      j ->
                          " // "
                              + headers.stream()
                                  .map(name -> columns.get(name).apply(j).toString())
                                  .collect(joining(",")))
                  .collect(joining());
      String flags = "";
      Cli run = inspect(table, flags);
      for (int tries = 0; tries < 3 && run.err().contains("\ntry: "); tries++) {
        flags += " " + run.err().substring(run.err().indexOf("\ntry: ") + 6).strip();
        run = inspect(table, flags);
      }
      assertThat(run.exit()).as(table + run.err()).isIn(0, 2);
      if (run.exit() == 0) {
        assertThat(read(flags)).as(table + flags).isEqualTo(jobs);
        advised++;
      }
    }
    assertThat(advised).isGreaterThan(80);
  }

  private Cli inspect(String table, String flags) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of("inspect", Cli.file(folder.resolve("jobs.csv"), table), "--machines=1"),
                Cli.words(flags).stream())
            .toArray());
  }

  private List<Written> read(String flags) {
    ReadOptions options = ReadOptions.defaults().withMachines(List.of(Machine.of("M")));
    List<String> words = Cli.words(flags);
    for (int i = 0; i < words.size(); i += 2) {
      for (String pair : words.get(i + 1).split(",", -1)) {
        String[] sides = pair.split("=", 2);
        options =
            words.get(i).equals("--column")
                ? options.withColumn(sides[0], sides[1])
                : options.withWeight(sides[0], Integer.parseInt(sides[1]));
      }
    }
    ToIntFunction<Rational> hour =
        time -> (int) ((time.longValue() - MONDAY.toEpochSecond(ZoneOffset.UTC)) / 3600);
    return ProblemFiles.read(folder.resolve("jobs.csv"), options).jobs().stream()
        .map(
            job ->
                new Written(
                    hour.applyAsInt(job.windows().get(0).release()),
                    job.duration().orElseThrow().intValue() / 3600,
                    hour.applyAsInt(job.windows().get(0).due()),
                    job.weight().intValue()))
        .toList();
  }
}
