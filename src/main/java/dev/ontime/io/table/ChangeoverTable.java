package dev.ontime.io.table;

import dev.ontime.io.sheet.DelimitedText;
import dev.ontime.io.sheet.Row;
import dev.ontime.io.sheet.WorkbookReader;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.TimeReader;
import dev.ontime.model.Changeovers;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads changeovers from a square matrix, or from rows of from, to, time and perhaps machine. */
public final class ChangeoverTable {
  private static final String SHEET = "Changeovers";
  private static final List<Field> FIELDS =
      List.of(Field.FROM_FAMILY, Field.TO_FAMILY, Field.CHANGEOVER_TIME, Field.MACHINE_ID);

  private final Table table;
  private final Header header;
  private final NumberStyle numbers;
  private final BiFunction<Object, Long, Rational> duration;
  private final Map<String, Changeovers.Builder> byMachine = new LinkedHashMap<>();

  /** A matrix has millions of cells, and few different ones. */
  private final Map<String, Rational> wholeTimes = new HashMap<>();

  private ChangeoverTable(
      Table table, ReadSettings settings, BiFunction<Object, Long, Rational> duration) {
    this.table = table;
    this.duration = duration;
    header = table.header();
    numbers = new NumberStyle(table, settings);
  }

  /**
   * Returns the settings with the changeovers that a flag gives, or else those of the problem's own
   * sheet.
   */
  public static ReadSettings addTo(ReadSettings settings, Source problem) throws IOException {
    Path file = settings.changeoversFile;
    String time = settings.changeover;
    if (file != null && time != null) {
      throw new InvalidInputException("give --changeovers or --changeover, and not both");
    }
    ReadSettings.ChangeoverSource source = null;
    if (time != null) {
      source =
          (duration, families) ->
              Map.of(
                  "",
                  Place.at(
                      "--changeover",
                      () -> Changeovers.of(duration.apply(TimeReader.numberOrText(time), 0L))));
    } else if (file != null) {
      source =
          (duration, families) ->
              Source.read(
                  file,
                  each ->
                      read(
                          each.tableBytes(),
                          each.isWorkbook(),
                          settings.forSideTable(hasSheet(each) ? SHEET : null, file.toString()),
                          duration,
                          families));
    } else if (hasSheet(problem) && !SHEET.equalsIgnoreCase(settings.sheet)) {
      byte[] bytes = problem.tableBytes();
      String name = "sheet " + SHEET;
      source =
          (duration, families) ->
              Place.at(
                  name,
                  () -> read(bytes, true, settings.forSideTable(SHEET, name), duration, families));
    }
    ReadSettings.ChangeoverSource found = source;
    return settings.with(copy -> copy.changeovers = found);
  }

  private static boolean hasSheet(Source source) throws IOException {
    return source.isWorkbook() && WorkbookReader.hasBesideOthers(source.tableBytes(), SHEET);
  }

  private static Map<String, Changeovers> read(
      byte[] bytes,
      boolean workbook,
      ReadSettings settings,
      BiFunction<Object, Long, Rational> duration,
      ReadSettings.FamiliesInUse families) {
    DelimitedText text =
        workbook
            ? null
            : new DelimitedText(bytes, settings, Comparator.comparingLong(ChangeoverTable::cells));
    List<Row> all =
        text == null
            ? WorkbookReader.read(bytes, settings, rows -> (int) cells(rows))
            : text.rows();
    // A title above the table has one cell.
    List<Row> rows =
        all.stream()
            .dropWhile(row -> row.cells().stream().skip(1).allMatch(String::isEmpty))
            .toList();
    if (rows.isEmpty()) {
      throw new InvalidInputException(
          "it has neither a matrix, nor columns headed from, to and time");
    }
    if (rows.size() == 1) {
      throw new InvalidInputException(
          "row " + rows.get(0).number() + ": no changeovers follow this header");
    }
    Header header = new Header(rows.get(0), FIELDS, Map.of(), (field, column) -> true);
    ChangeoverTable reader =
        new ChangeoverTable(
            new Table(header, rows.subList(1, rows.size()), text != null && text.delimiter == ';'),
            settings,
            duration);
    if (header.has(Field.FROM_FAMILY) && header.has(Field.TO_FAMILY)) {
      reader.readPairs(settings.notes);
    } else {
      reader.readMatrix(settings.notes, families);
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

  private void readPairs(Consumer<String> notes) {
    header.check();
    if (!header.has(Field.CHANGEOVER_TIME)) {
      throw new InvalidInputException(
          "row "
              + header.row.number()
              + ": there is no column headed time among "
              + header.names());
    }
    header.describe(notes);
    int column = header.column(Field.CHANGEOVER_TIME);
    table.rows().forEach(row -> numbers.see(row, column));
    table.forEachRow(
        row -> {
          String machine = row.cell(header.column(Field.MACHINE_ID));
          tableOf(machine)
              .put(
                  row.cell(header.column(Field.FROM_FAMILY)),
                  row.cell(header.column(Field.TO_FAMILY)),
                  time(row, column, header.unit(column)));
        });
    if (byMachine.size() > 1 && byMachine.containsKey("")) {
      notes.accept("a machine that has rows of its own takes none of the rows without a machine");
    }
  }

  private void readMatrix(Consumer<String> notes, ReadSettings.FamiliesInUse families) {
    int width = header.width();
    while (header.row.cell(width - 1).isEmpty()) {
      width--;
    }
    int columns = width;
    notes.accept("it is read as a matrix, from the family of a row to the family of a column");
    for (Row row : table.rows()) {
      for (int column = 1; column < columns; column++) {
        numbers.see(row, column);
      }
    }
    Set<String> heads = new LinkedHashSet<>(header.row.cells().subList(1, columns));
    table.forEachRow(
        row -> {
          checkSpelling(row.cell(0), heads);
          readMatrixRow(row, columns);
        });
    MatrixFamilies.check(
        table.rows().stream()
            .map(row -> row.cell(0))
            .collect(Collectors.toCollection(LinkedHashSet::new)),
        heads,
        families);
    if (!heads.contains(Changeovers.ANY)
        && table.rows().stream()
            .map(row -> row.cell(0))
            .noneMatch(family -> heads.contains(family) || family.equals(Changeovers.ANY))) {
      notes.accept(
          "no family has both a row and a column; the first column must name the family before");
    }
  }

  private void readMatrixRow(Row row, int columns) {
    if (row.cells().stream().skip(columns).anyMatch(cell -> !cell.isEmpty())) {
      throw new InvalidInputException(
          "it has more times than the header has families; make the rows equally long");
    }
    Changeovers.Builder all = tableOf("");
    long unit = header.unit(0);
    for (int column = 1; column < columns; column++) {
      String text = row.cell(column);
      Rational time = wholeTimes.get(text);
      if (time == null && !ColumnSample.isBlank(text)) {
        time = time(row, column, unit);
        if (NumberStyle.isWhole(text)) {
          wholeTimes.put(text, time);
        }
      }
      if (time != null) {
        all.put(row.cell(0), header.row.cell(column), time);
      } else if (!row.cell(0).equals(header.row.cell(column))) {
        throw new InvalidInputException(
            table.place(column)
                + ": there is no time from "
                + Words.quote(row.cell(0))
                + "; write one, or 0");
      }
    }
  }

  /** Read as two families, such a pair would silently lose its changeovers. */
  private static void checkSpelling(String family, Set<String> heads) {
    if (heads.contains(family)) {
      return;
    }
    for (String head : heads) {
      if (head.equalsIgnoreCase(family)) {
        throw new InvalidInputException(
            "the family "
                + Words.quote(family)
                + " is "
                + Words.quote(head)
                + " in the header; spell them alike");
      }
    }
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
