package dev.ontime.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A batch's results so far. In its file each trial is one appended line, so an interruption can
 * tear only the last, which is dropped on resuming. The first line says what batch it is.
 */
public final class Journal {
  private static final String MAGIC = "ontime-batch-1";
  private static final int FIELDS_PER_METHOD = 4;

  private final List<String> title;
  private final @Nullable Path file;
  private final Map<String, List<Measurement>> byProblem = new LinkedHashMap<>();

  private Journal(List<String> title, @Nullable Path file) {
    this.title = title;
    this.file = file;
  }

  static Journal open(@Nullable Path file, String kind, String signature, int trials)
      throws IOException {
    Journal journal = new Journal(List.of(MAGIC, kind, signature, Integer.toString(trials)), file);
    if (file != null && Files.exists(file) && Files.size(file) > 0) {
      long intact = journal.load(file);
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.truncate(intact);
      }
    } else {
      journal.append(journal.title);
    }
    return journal;
  }

  /** Returns the results of several shards of one batch together. */
  public static Journal merge(List<Path> files) throws IOException {
    Journal journal = new Journal(fields(text(files.get(0)).lines().findFirst().orElse("")), null);
    for (Path file : files) {
      journal.load(file);
    }
    return journal;
  }

  private static String text(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(file + ": no such file");
    }
    return new String(Files.readAllBytes(file), UTF_8);
  }

  /** Adds a file's whole lines, and returns their length in bytes. */
  private long load(Path source) throws IOException {
    String text = text(source);
    String whole = text.substring(0, text.lastIndexOf('\n') + 1);
    List<String> lines = whole.lines().toList();
    List<String> own = fields(lines.isEmpty() ? "" : lines.get(0));
    if (own.size() != 4 || !own.get(0).equals(MAGIC) || !own.get(3).matches("\\d{1,9}")) {
      throw new InvalidInputException(source + ": this is not a journal of ontime results");
    }
    if (!own.equals(title)) {
      throw new InvalidInputException(
          source
              + ": it holds results of \""
              + own.get(1)
              + " "
              + own.get(2)
              + "\", not of \""
              + title.get(1)
              + " "
              + title.get(2)
              + "\"");
    }
    for (int line = 1; line < lines.size(); line++) {
      try {
        List<String> cells = fields(lines.get(line));
        List<Measurement> measurements = new ArrayList<>();
        for (int i = 2; i < cells.size(); i += FIELDS_PER_METHOD) {
          measurements.add(
              new Measurement(
                  cells.get(0),
                  cells.get(i),
                  number(cells.get(i + 1)),
                  number(cells.get(i + 2)),
                  Rational.parse(cells.get(1)),
                  Double.parseDouble(cells.get(i + 3))));
        }
        byProblem.put(measurements.get(0).problem(), measurements);
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        throw new InvalidInputException(
            source + ": line " + (line + 1) + " is damaged; delete it, and its trial is run again",
            e);
      }
    }
    return whole.getBytes(UTF_8).length;
  }

  private static List<String> fields(String line) {
    return List.of(line.split("\t", -1));
  }

  private static @Nullable Rational number(String text) {
    return text.isEmpty() ? null : Rational.parse(text);
  }

  void add(List<Measurement> measurements) throws IOException {
    List<String> cells =
        new ArrayList<>(
            List.of(measurements.get(0).problem(), measurements.get(0).total().toString()));
    for (Measurement each : measurements) {
      Collections.addAll(
          cells,
          each.method(),
          Objects.toString(each.value(), ""),
          Objects.toString(each.bound(), ""),
          String.format(Locale.ROOT, "%.6f", each.seconds()));
    }
    append(cells);
    byProblem.put(measurements.get(0).problem(), measurements);
  }

  private void append(List<String> cells) throws IOException {
    if (file != null) {
      Files.writeString(
          file,
          cells.stream()
              .map(cell -> cell.replaceAll("\\p{Cntrl}", " "))
              .collect(joining("\t", "", "\n")),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
  }

  boolean holds(String problem) {
    return byProblem.containsKey(problem);
  }

  /** Returns {@code compare}, or the name of a study. */
  public String kind() {
    return title.get(1);
  }

  /** Returns how many trials the whole batch has. */
  public int expected() {
    return Integer.parseInt(title.get(3));
  }

  /** Returns each finished trial, in an order that does not depend on sharding. */
  public List<Outcome> outcomes() {
    return byProblem.values().stream()
        .map(Outcome::new)
        .sorted(
            Comparator.comparingInt((Outcome outcome) -> outcome.problem().length())
                .thenComparing(Outcome::problem))
        .toList();
  }
}
