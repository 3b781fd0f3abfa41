package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.model.InvalidInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which column holds which field. */
public final class Header {
  private static final Pattern UNIT =
      Pattern.compile(
          "(.+?)(?:\\s*[(\\[]([^)\\]]*)[)\\]]|(?:[\\s_,/-]+in)?[\\s_,/-]+(\\p{L}+)\\.?)");
  private static final Pattern PER_MACHINE = Pattern.compile("([^:]+):(.+)");

  public final Row row;
  final Map<Field, Integer> columns = new EnumMap<>(Field.class);

  /** The column of each machine's own durations. */
  final Map<String, Integer> durationsOn = new LinkedHashMap<>();

  private final List<String> faults = new ArrayList<>();

  /** Matches a row's cells to fields, starting with the mappings that the user gave. */
  Header(Row row, List<Field> fields, Map<String, String> mapped) {
    this.row = row;
    mapped.forEach(this::map);
    List<String> keys = row.cells().stream().map(Words::key).toList();
    List<String> bareKeys =
        IntStream.range(0, keys.size()).mapToObj(c -> Words.key(withoutUnit(row.cell(c)))).toList();
    for (int c = 0; c < keys.size(); c++) {
      Matcher perMachine = PER_MACHINE.matcher(row.cell(c));
      if (isUsed(c)
          || !perMachine.matches()
          || !Field.DURATION
              .headers()
              .contains(Words.key(withoutUnit(perMachine.group(1).strip())))) {
        continue;
      }
      String machine = perMachine.group(2).strip();
      if (machine.endsWith(")") && unitIn(machine) > 0) {
        machine = withoutUnit(machine);
      }
      if (durationsOn.put(machine, c) != null) {
        faults.add("two columns are headed " + Words.quote(row.cell(c)));
      }
    }
    for (Field field : fields) {
      for (String name : field.headers()) {
        match(field, name, keys, bareKeys);
      }
    }
  }

  private void match(Field field, String name, List<String> keys, List<String> bareKeys) {
    if (columns.containsKey(field)) {
      return;
    }
    int[] found =
        IntStream.range(0, keys.size())
            .filter(c -> !isUsed(c) && (keys.get(c).equals(name) || bareKeys.get(c).equals(name)))
            .toArray();
    if (found.length > 0) {
      columns.put(field, found[0]);
    }
    if (found.length > 1) {
      faults.add(
          "columns "
              + (found[0] + 1)
              + " and "
              + (found[1] + 1)
              + ", "
              + Words.quote(row.cell(found[0]))
              + " and "
              + Words.quote(row.cell(found[1]))
              + ", could both be "
              + field.label
              + "; rename one, or choose with --column");
    }
  }

  private void map(String name, String header) {
    int column = row.cells().indexOf(Words.trim(header));
    if (column < 0) {
      column = row.cells().stream().map(Words::key).toList().indexOf(Words.key(header));
    }
    if (column < 0) {
      faults.add(
          "--column "
              + name
              + ": there is no column "
              + Words.quote(header)
              + "; did you mean "
              + Words.quote(Words.nearest(header, row.cells()))
              + "?");
    } else if (name.toLowerCase(Locale.ROOT).startsWith("duration:")) {
      durationsOn.put(name.substring("duration:".length()), column);
    } else {
      columns.put(
          Field.OF_PROBLEM.stream()
              .filter(field -> field.headers().contains(Words.key(name)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "--column: "
                              + Words.quote(name)
                              + " is not a field; the fields are "
                              + Field.OF_PROBLEM.stream()
                                  .map(field -> field.label)
                                  .collect(joining(", "))
                              + " and duration:MACHINE")),
          column);
    }
  }

  /** Drops a remark in brackets, or a unit of time, from the end of a header. */
  private static String withoutUnit(String header) {
    Matcher m = UNIT.matcher(header.substring(0, Math.min(200, header.length())));
    return m.matches() && (m.group(2) != null || Durations.unitOrZero(m.group(3)) > 0)
        ? m.group(1)
        : header;
  }

  private static long unitIn(String header) {
    Matcher m = UNIT.matcher(header.substring(0, Math.min(200, header.length())));
    if (!m.matches()) {
      return Durations.unitOrZero(header.length() > 3 ? header : "");
    }
    return Durations.unitOrZero(
        m.group(2) == null ? m.group(3) : m.group(2).strip().replaceAll("(?i)^in |\\.$", ""));
  }

  /** Returns the milliseconds in the unit that a column's header names, or 0. */
  long unit(int column) {
    String text = row.cell(column);
    if (!durationsOn.containsValue(column) || !text.contains(":")) {
      return unitIn(text);
    }
    return Math.max(
        text.endsWith(")") ? unitIn(text) : 0,
        unitIn(text.substring(0, text.indexOf(':')).strip()));
  }

  public int column(Field field) {
    return columns.getOrDefault(field, -1);
  }

  public boolean has(Field field) {
    return columns.containsKey(field);
  }

  private boolean isUsed(int column) {
    return columns.containsValue(column) || durationsOn.containsValue(column);
  }

  /** Returns whether a row has text in any column that is used. */
  boolean usesAnyOf(Row other) {
    return IntStream.range(0, other.cells().size())
        .anyMatch(c -> !other.cell(c).isEmpty() && isUsed(c));
  }

  /** Returns how much this row looks like the header. */
  int score() {
    return columns.size() + durationsOn.size();
  }

  /** Throws if the header is ambiguous or lacks a mapped column. */
  void check() {
    if (!faults.isEmpty()) {
      throw new InvalidInputException("row " + row.number() + ": " + String.join("; ", faults));
    }
  }

  /** Says which columns are used as what, and which are ignored. */
  void describe(Consumer<String> notes) {
    SortedMap<Integer, String> used = new TreeMap<>();
    BiConsumer<String, Integer> add =
        (label, c) ->
            used.merge(
                c,
                Words.key(row.cell(c)).equals(Words.key(label))
                    ? label
                    : Words.quote(row.cell(c)) + " as " + label,
                (one, other) -> one + ", " + other);
    columns.forEach((field, c) -> add.accept(field.label, c));
    durationsOn.forEach((machine, c) -> add.accept("duration:" + machine, c));
    notes.accept("columns used: " + (used.isEmpty() ? "none" : String.join(", ", used.values())));
    String ignored =
        IntStream.range(0, row.cells().size())
            .filter(c -> !isUsed(c) && !row.cell(c).isEmpty())
            .mapToObj(c -> Words.quote(row.cell(c)))
            .collect(joining(", "));
    if (!ignored.isEmpty()) {
      notes.accept("columns ignored: " + ignored + " (--column FIELD=HEADER uses one)");
    }
  }
}
