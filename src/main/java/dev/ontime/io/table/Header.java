package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column holds which field. What the user maps comes first, and the rest is guessed from
 * names.
 */
public final class Header {
  private static final Pattern PER_MACHINE = Pattern.compile("([^:]+):(.+)");
  private static final String ON_MACHINE = "duration:";

  /** The row that names the columns. */
  public final Row row;

  /** The column of each machine's own durations. */
  final Map<String, Integer> durationsOn = new LinkedHashMap<>();

  /** The columns that each further column is joined from. Those follow the row's own. */
  final List<List<Integer>> joins = new ArrayList<>();

  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private final Set<Field> flagged = EnumSet.noneOf(Field.class);
  private final List<String> faults = new ArrayList<>();
  private final List<String> keys;
  private final List<String> bareKeys;
  private boolean weightIsLength;

  /**
   * Matches a row's cells to fields. A guess is taken only if the column's values fit the field.
   */
  Header(
      Row row, List<Field> fields, Map<String, String> mapped, BiPredicate<Field, Integer> fits) {
    this.row = row;
    keys = row.cells().stream().map(Words::key).toList();
    bareKeys = row.cells().stream().map(cell -> Words.key(HeaderUnits.withoutUnit(cell))).toList();
    mapped.forEach(this::map);
    if (fields.contains(Field.DURATION)) {
      matchDurationsOnMachines();
    }
    for (Field field : fields) {
      for (String name : field.headers()) {
        if (!has(field) && !isFlagged(field)) {
          match(field, name, fits);
        }
      }
    }
    weightIsLength |=
        has(Field.WEIGHT)
            && !isFlagged(Field.DURATION)
            && column(Field.WEIGHT) == column(Field.DURATION);
  }

  private void matchDurationsOnMachines() {
    for (int c = 0; c < width(); c++) {
      Matcher perMachine = PER_MACHINE.matcher(row.cell(c));
      if (!perMachine.matches()
          || isUsed(c)
          || !Field.DURATION
              .headers()
              .contains(Words.key(HeaderUnits.withoutUnit(perMachine.group(1).strip())))) {
        continue;
      }
      String machine = perMachine.group(2).strip();
      if (machine.endsWith(")") && HeaderUnits.unitIn(machine) > 0) {
        machine = HeaderUnits.withoutUnit(machine);
      }
      if (durationsOn.put(machine, c) != null) {
        faults.add("two columns are headed " + Words.quote(row.cell(c)) + "; rename one");
      }
    }
  }

  private void match(Field field, String name, BiPredicate<Field, Integer> fits) {
    int[] found =
        IntStream.range(0, width())
            .filter(
                c ->
                    (keys.get(c).equals(name) || bareKeys.get(c).equals(name))
                        && (!isUsed(c) || (field == Field.DURATION && c == column(Field.WEIGHT)))
                        && fits.test(field, c))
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
              + "; choose one, as in "
              + field.column(reference(found[0])));
    }
  }

  private void map(String name, String header) {
    Field field = name.toLowerCase(Locale.ROOT).startsWith(ON_MACHINE) ? null : Field.named(name);
    if (field != null) {
      flagged.add(field);
    }
    if (header.isBlank()) {
      return;
    }
    List<Integer> parts =
        find(header) >= 0
            ? List.of(find(header))
            : Stream.of(header.split("\\+", -1)).map(this::find).toList();
    if (parts.contains(-1)
        && field == Field.WEIGHT
        && Words.key(header).equals(Field.DURATION.label)) {
      weightIsLength = true;
    } else if (parts.contains(-1)) {
      String unknown = header.split("\\+", -1)[parts.indexOf(-1)];
      faults.add(
          "there is no column "
              + Words.quote(unknown)
              + " among "
              + names()
              + "; did you mean "
              + Words.flag(
                  "--column",
                  name + "=" + header.replace(unknown, Words.nearest(unknown, row.cells())))
              + "?");
    } else if (field == null) {
      durationsOn.put(name.substring(ON_MACHINE.length()), columnOf(parts));
    } else {
      join(field, parts);
    }
  }

  /** Returns the column with this header or this number after a #, or -1. */
  int find(String header) {
    String text = Words.trim(header);
    int column = row.cells().indexOf(text);
    if (column < 0 && text.matches("#[1-9]\\d{0,4}")) {
      return Integer.parseInt(text.substring(1)) <= width()
          ? Integer.parseInt(text.substring(1)) - 1
          : -1;
    }
    // "Start+Time" is a join, though it has the same letters as "Start Time".
    return column >= 0 || text.contains("+") || text.isEmpty()
        ? column
        : keys.indexOf(Words.key(text));
  }

  /** Reads a field from one column, or from several joined. */
  void join(Field field, List<Integer> parts) {
    columns.put(field, columnOf(parts));
  }

  /** Leaves a field without its column, and says why. */
  void drop(Field field, String reason, Consumer<String> notes) {
    if (has(field)) {
      notes.accept(
          "column "
              + Words.quote(name(column(field)))
              + " is not read as "
              + field.label
              + ", because "
              + reason);
      columns.remove(field);
    }
  }

  /** Returns a row with another's value of a field. */
  Row copy(Field field, Row from, Row into) {
    Row row = into;
    for (int c :
        has(field)
            ? Stream.concat(Stream.of(column(field)), parts(column(field)).stream()).toList()
            : List.<Integer>of()) {
      row = row.cell(c).equals(from.cell(c)) ? row : row.with(c, from.cell(c), from.marks().get(c));
    }
    return row;
  }

  private int columnOf(List<Integer> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    joins.add(parts);
    return width() + joins.size() - 1;
  }

  /** Returns the columns of the file that a column is made of. */
  List<Integer> parts(int column) {
    return column < width() ? List.of(column) : joins.get(column - width());
  }

  /** Returns whether a field's clock time takes its day from the same column as another's. */
  boolean sharesDay(Field field) {
    List<Integer> own = column(field) < width() ? List.of() : parts(column(field));
    return !own.isEmpty()
        && own.size() != 3
        && Field.TIMES.stream()
            .anyMatch(other -> other != field && parts(column(other)).get(0).equals(own.get(0)));
  }

  /** Returns the number of columns in the file. */
  int width() {
    return row.cells().size();
  }

  /** Returns a column's header. That of a joined one is its parts' with a + between. */
  String name(int column) {
    return parts(column).stream().map(row::cell).collect(joining("+"));
  }

  /** Returns what --column must say to choose this column. */
  String reference(int column) {
    return parts(column).stream()
        .map(
            c ->
                row.cell(c).isEmpty() || Collections.frequency(row.cells(), row.cell(c)) > 1
                    ? "#" + (c + 1)
                    : row.cell(c))
        .collect(joining("+"));
  }

  /** Returns the headers, for a message. */
  String names() {
    return Phrases.some(
        row.cells().stream().filter(cell -> !cell.isEmpty()).map(Words::quote).toList(), 30);
  }

  /** Returns the milliseconds in the unit that a column's header names, or 0. */
  long unit(int column) {
    String text = row.cell(column);
    if (!durationsOn.containsValue(column) || !text.contains(":")) {
      return HeaderUnits.unitIn(text);
    }
    return Math.max(
        text.endsWith(")") ? HeaderUnits.unitIn(text) : 0,
        HeaderUnits.unitIn(text.substring(0, text.indexOf(':')).strip()));
  }

  /** Returns a field's column, or -1. */
  public int column(Field field) {
    return columns.getOrDefault(field, -1);
  }

  /** Returns whether a field has a column. */
  public boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** Returns whether the user said where a field is, or that it has no column. */
  boolean isFlagged(Field field) {
    return flagged.contains(field);
  }

  boolean weightIsLength() {
    return weightIsLength;
  }

  boolean hasDuration() {
    return has(Field.DURATION) || !durationsOn.isEmpty();
  }

  /** Returns whether there are enough columns to make jobs of. */
  boolean givesJobs() {
    return has(Field.START) ? hasDuration() || has(Field.END) : has(Field.DUE) && hasDuration();
  }

  /** Returns the columns of the file that are used, in order. */
  int[] used() {
    return Stream.concat(columns.values().stream(), durationsOn.values().stream())
        .flatMap(c -> parts(c).stream())
        .mapToInt(c -> c)
        .distinct()
        .sorted()
        .toArray();
  }

  /** Returns the columns that have a header and are not used. */
  int[] ignored() {
    int[] used = used();
    return IntStream.range(0, width())
        .filter(c -> Arrays.binarySearch(used, c) < 0 && !row.cell(c).isEmpty())
        .toArray();
  }

  private boolean isUsed(int column) {
    return columns.containsValue(column)
        || durationsOn.containsValue(column)
        || joins.stream().anyMatch(parts -> parts.contains(column));
  }

  /** Returns how many fields the row names. */
  int score() {
    return columns.size() + durationsOn.size();
  }

  /** Throws if the header is ambiguous or lacks a mapped column. */
  void check() {
    if (!faults.isEmpty()) {
      throw new InvalidInputException("row " + row.number() + ": " + String.join("\n  ", faults));
    }
  }

  /** Says which columns are used as what, and which are ignored. */
  void describe(Consumer<String> notes) {
    SortedMap<Integer, String> used = new TreeMap<>();
    BiConsumer<String, Integer> add =
        (label, c) ->
            used.merge(
                parts(c).get(parts(c).size() - 1),
                Words.key(name(c)).equals(Words.key(label))
                    ? label
                    : Words.quote(name(c)) + " as " + label,
                (one, other) -> one + ", " + other);
    columns.forEach((field, c) -> add.accept(field.label, c));
    durationsOn.forEach((machine, c) -> add.accept(ON_MACHINE + machine, c));
    notes.accept("columns used: " + (used.isEmpty() ? "none" : String.join(", ", used.values())));
    if (ignored().length > 0) {
      notes.accept(
          "columns ignored: "
              + quoted(Arrays.stream(ignored()))
              + " (--column FIELD=HEADER uses one)");
    }
  }

  /** Returns some columns' headers, for a message. */
  String quoted(IntStream some) {
    return some.mapToObj(c -> Words.quote(name(c))).collect(joining(", "));
  }
}
