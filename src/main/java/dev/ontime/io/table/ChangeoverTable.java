package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.sheet.TableFile;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.Changeovers;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads changeovers from a square matrix, or from rows of from, to, time and perhaps machine. */
final class ChangeoverTable {

  static final List<Field> FIELDS =
      List.of(Field.FROM_FAMILY, Field.TO_FAMILY, Field.CHANGEOVER_TIME, Field.MACHINE_ID);

  private final Table table;
  private final Header header;
  private final NumberStyle numbers;
  private final BiFunction<Object, Long, Rational> duration;
  private final Map<String, Changeovers.Builder> byMachine = new LinkedHashMap<>();

  /** A matrix has millions of cells, and few different ones. */
  private final Map<String, Rational> wholeTimes = new HashMap<>();

  private final Set<String> inUse = new LinkedHashSet<>();
  private final Set<String> cased;
  private final Map<String, String> spelling = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private ChangeoverTable(
      Table table, ReadSettings settings, BiFunction<Object, Long, Rational> duration) {
    this.table = table;
    this.duration = duration;
    header = table.header();
    numbers = new NumberStyle(table, settings);
    cased =
        table.rows().stream()
            .map(row -> row.cell(Math.max(0, header.column(Field.FROM_FAMILY))))
            .distinct()
            .collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT)))
            .values()
            .stream()
            .filter(alike -> alike.size() > 1)
            .flatMap(List::stream)
            .collect(Collectors.toSet());
  }

  static TableFile.Grid load(SideTables.Side side) {
    return side.file()
        .read(
            side.settings(),
            rows -> (int) cells(rows),
            Comparator.comparingLong(ChangeoverTable::cells));
  }

  /** A title above the table has one cell. */
  private static List<Row> untitled(List<Row> rows) {
    return rows.stream()
        .dropWhile(row -> row.cells().stream().skip(1).allMatch(String::isEmpty))
        .toList();
  }

  /** Returns the words in a table that may be families. */
  static Set<String> names(List<Row> all) {
    List<Row> rows = untitled(all);
    return Stream.concat(
            rows.stream().limit(1).flatMap(row -> row.cells().stream()),
            rows.stream().flatMap(row -> row.cells().stream().limit(FIELDS.size())))
        .collect(Collectors.toSet());
  }

  /** Returns whether some rows are pairs of families with a time, or a square matrix. */
  static boolean looksLikeOne(List<Row> all) {
    List<Row> rows = untitled(all);
    if (rows.size() < 2) {
      return false;
    }
    Header header = header(rows.get(0), Map.of());
    if (hasPairs(header)) {
      return header.has(Field.CHANGEOVER_TIME)
          && !ColumnSample.kindOf(rows.get(1).cell(header.column(Field.FROM_FAMILY))).isValue();
    }
    return rows.size() > 2
        && rows.stream()
            .skip(1)
            .limit(2)
            .allMatch(
                row ->
                    !row.cell(0).isEmpty()
                        && header.row.cells().stream()
                            .skip(1)
                            .anyMatch(row.cell(0)::equalsIgnoreCase));
  }

  private static boolean hasPairs(Header header) {
    return header.has(Field.FROM_FAMILY) && header.has(Field.TO_FAMILY);
  }

  /** From and to may go with any one word, as in from_sku and to_sku. */
  private static Header header(Row row, Map<String, String> mapped) {
    Header header = new Header(row, FIELDS, mapped, (field, column) -> true);
    List<String> keys = row.cells().stream().map(Words::key).toList();
    for (int from = 0; from < keys.size() && !hasPairs(header); from++) {
      int to =
          keys.get(from).matches("from.+|.+from")
              ? keys.indexOf(keys.get(from).replaceFirst("^from|from$", "to"))
              : -1;
      if (to >= 0) {
        header.join(Field.FROM_FAMILY, List.of(from));
        header.join(Field.TO_FAMILY, List.of(to));
      }
    }
    return header;
  }

  static Map<String, Changeovers> read(
      TableFile.Grid grid,
      ReadSettings settings,
      BiFunction<Object, Long, Rational> duration,
      ReadSettings.FamiliesInUse families) {
    List<Row> rows = untitled(grid.rows());
    if (rows.isEmpty()) {
      throw new InvalidInputException(
          "it has neither a matrix, nor columns headed from, to and time");
    }
    if (rows.size() == 1) {
      throw new InvalidInputException(
          "row " + rows.get(0).number() + ": no changeovers follow this header");
    }
    Header header = header(rows.get(0), settings.columns);
    ChangeoverTable reader =
        new ChangeoverTable(
            new Table(header, rows.subList(1, rows.size()), grid.hasSemicolons()),
            settings,
            duration);
    Stream.concat(families.ofJobs().stream(), families.ofMachines().stream())
        .forEach(reader.inUse::add);
    reader.inUse.forEach(family -> reader.spelling.putIfAbsent(family, family));
    if (hasPairs(header) || !settings.columns.isEmpty()) {
      reader.readPairs(settings);
    } else {
      reader.readMatrix(settings, families);
    }
    Map<String, Changeovers> tables = new LinkedHashMap<>();
    reader.byMachine.forEach((machine, builder) -> tables.put(machine, builder.build()));
    return tables;
  }

  /** The right separator splits every row, where a decimal comma splits only some. */
  private static long cells(List<Row> rows) {
    return rows.stream()
        .filter(row -> row.cells().size() > 1)
        .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
        .values()
        .stream()
        .max(Comparator.naturalOrder())
        .orElse(0L);
  }

  private void readPairs(ReadSettings settings) {
    header.check();
    for (Field field : FIELDS.subList(0, 3)) {
      if (!header.has(field)) {
        throw new InvalidInputException(
            "row "
                + header.row.number()
                + ": there is no column headed "
                + field.label
                + " among "
                + header.names()
                + "; name it with --column changeovers."
                + field.label
                + "=HEADER");
      }
    }
    ColumnNotes.say(header, settings);
    int column = header.column(Field.CHANGEOVER_TIME);
    table.rows().forEach(row -> numbers.see(row, column));
    table.forEachRow(
        row -> {
          String machine = row.cell(header.column(Field.MACHINE_ID));
          tableOf(machine)
              .put(
                  family(row.cell(header.column(Field.FROM_FAMILY))),
                  family(row.cell(header.column(Field.TO_FAMILY))),
                  time(row, column, header.unit(column)));
        });
    if (byMachine.size() > 1 && byMachine.containsKey("")) {
      settings.notes.accept(
          "a machine that has rows of its own takes none of the rows without a machine");
    }
  }

  private void readMatrix(ReadSettings settings, ReadSettings.FamiliesInUse families) {
    settings.notes.accept(
        "it is read as a matrix, from the family of a row to the family of a column");
    Set<String> rows =
        table.rows().stream()
            .map(row -> family(row.cell(0)))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Map<Integer, String> heads = new LinkedHashMap<>();
    for (int c = 1; c < header.width(); c++) {
      String head = family(header.row.cell(c));
      if (rows.contains(head) || inUse.contains(head) || holdsTimes(c)) {
        heads.put(c, head);
      } else if (!head.isEmpty()) {
        settings.notes.accept(table.place(c) + " is no family, and is ignored");
      }
    }
    int[] columns = heads.keySet().stream().mapToInt(c -> c).toArray();
    String[] names = heads.values().toArray(String[]::new);
    table.rows().forEach(row -> Arrays.stream(columns).forEach(c -> numbers.see(row, c)));
    table.forEachRow(row -> readMatrixRow(row, columns, names));
    MatrixFamilies.check(rows, new LinkedHashSet<>(heads.values()), families);
    if (!rows.contains(Changeovers.ANY)
        && heads.values().stream()
            .noneMatch(head -> rows.contains(head) || head.equals(Changeovers.ANY))) {
      settings.warn(
          "in the changeovers, no family has both a row and a column among "
              + header.names()
              + "; the first column must name the family before, or if each row is a pair, name the"
              + " columns with --column changeovers.from=HEADER, changeovers.to and"
              + " changeovers.time");
    }
  }

  private boolean holdsTimes(int column) {
    List<String> values = ColumnSample.of(table.rows(), column).values();
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                value ->
                    Character.isDigit(value.charAt(0)) || value.matches("(?i)PT?\\d.*|[-.]\\d.*"));
  }

  private void readMatrixRow(Row row, int[] columns, String[] heads) {
    if (row.cells().stream().skip(header.width()).anyMatch(cell -> !cell.isEmpty())
        || (heads.length > 0 && heads[heads.length - 1].isEmpty())) {
      throw new InvalidInputException(
          "it has more times than the header has families; make the rows equally long");
    }
    Changeovers.Builder all = tableOf("");
    long unit = header.unit(0);
    String from = family(row.cell(0));
    for (int i = 0; i < columns.length; i++) {
      String text = row.cell(columns[i]);
      Rational time = wholeTimes.get(text);
      if (time == null && !ColumnSample.isBlank(text)) {
        time = time(row, columns[i], unit);
        if (NumberStyle.isWhole(text)) {
          wholeTimes.put(text, time);
        }
      }
      if (time != null) {
        all.put(from, heads[i], time);
      } else if (!from.equals(heads[i])) {
        throw new InvalidInputException(
            table.place(columns[i])
                + ": there is no time from "
                + Words.quote(row.cell(0))
                + "; write one, or 0");
      }
    }
  }

  /**
   * Returns a name as the jobs spell it. Case tells families apart only if the jobs or the table's
   * first column do that.
   */
  private String family(String name) {
    return inUse.contains(name) || cased.contains(name)
        ? name
        : spelling.computeIfAbsent(name, first -> first);
  }

  private Changeovers.Builder tableOf(String machine) {
    return byMachine.computeIfAbsent(machine, first -> Changeovers.builder());
  }

  private Rational time(Row row, int column, long unit) {
    try {
      if (row.cell(column).isEmpty()) {
        throw new InvalidInputException("it is empty; write a time, or 0");
      }
      return duration.apply(
          numbers.read(row, column),
          row.isNumber(column) && row.cell(column).contains(":") ? 0 : unit);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(table.place(column) + ": " + e.getMessage(), e);
    }
  }
}
