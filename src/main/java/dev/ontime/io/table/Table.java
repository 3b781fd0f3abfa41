package dev.ontime.io.table;

import dev.ontime.io.sheet.DelimitedText;
import dev.ontime.io.sheet.Row;
import dev.ontime.io.sheet.WorkbookReader;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The rows of a CSV file or a sheet below their header.
 *
 * @param header the row that names the columns
 * @param rows the rows after it
 * @param semicolons whether the file was separated by semicolons, which hints at decimal commas
 */
public record Table(Header header, List<Row> rows, boolean semicolons) {
  private static final int MAX_REPORTED = 20;
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt");

  public static Table read(Source source, ReadSettings settings, List<Field> fields)
      throws IOException {
    if (source.isOldWorkbook()) {
      throw new InvalidInputException(
          "this is an old .xls or a password-protected workbook; save it as .xlsx or CSV");
    }
    Function<List<Row>, Optional<Header>> findHeader =
        rows ->
            rows.stream()
                .limit(Row.HEADER_ROWS)
                .map(row -> new Header(row, fields, settings.columns))
                .max(Comparator.comparingInt(Header::score));
    ToIntFunction<List<Row>> score =
        rows ->
            findHeader
                .apply(rows)
                .map(header -> Row.MAX_COLUMNS * header.score() + header.row.cells().size())
                .orElse(0);
    List<Row> rows;
    boolean semicolons = false;
    if (source.isWorkbook()) {
      rows = WorkbookReader.read(source.tableBytes(), settings, score);
    } else {
      DelimitedText text = new DelimitedText(source.tableBytes(), settings, score);
      // A job's id may hold any character, and so may a result that lists it.
      if (fields.equals(Field.OF_PROBLEM)) {
        text.refuseBinary();
      }
      semicolons = text.delimiter == ';';
      rows = text.rows();
    }
    Header header =
        findHeader.apply(rows).orElseThrow(() -> new InvalidInputException("it is empty"));
    header.check();
    // Pasted-together exports repeat their header.
    Map<Boolean, List<Row>> below =
        rows.stream()
            .filter(
                row ->
                    row.number() > header.row.number() && !row.cells().equals(header.row.cells()))
            .collect(Collectors.partitioningBy(header::usesAnyOf));
    List<Row> skipped = below.getOrDefault(false, List.of());
    if (!skipped.isEmpty()) {
      settings.notes.accept(
          "rows with text only in ignored columns are skipped: "
              + skipped.size()
              + ", the first being row "
              + skipped.get(0).number());
    }
    return new Table(header, below.getOrDefault(true, List.of()), semicolons);
  }

  /** A row of sums at the bottom can pass for a job. */
  public Table withoutTotal(Predicate<String> isJob, ReadSettings settings) {
    if (rows.size() < 2) {
      return this;
    }
    Row last = rows.get(rows.size() - 1);
    String label = last.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    if (!TOTALS.contains(Words.key(label)) || isJob.test(label)) {
      return this;
    }
    settings.notes.accept(
        "the last row, "
            + last.number()
            + ", is labelled "
            + Words.quote(label)
            + " and is skipped; if it is a job, rename it");
    return new Table(header, rows.subList(0, rows.size() - 1), semicolons);
  }

  /** Runs the action on every row, and then reports all the rows that failed together. */
  public void forEachRow(BiConsumer<Row, Consumer<String>> action) {
    List<String> faults = new ArrayList<>();
    int badRows = 0;
    for (Row row : rows) {
      List<String> own = new ArrayList<>();
      try {
        if (row.cells().stream()
            .skip(header.row.cells().size())
            .anyMatch(cell -> !cell.isEmpty())) {
          own.add(
              "it has more cells than the header, the last being "
                  + Words.quote(row.cell(row.cells().size() - 1))
                  + "; quote any value that holds the separator");
        } else {
          action.accept(row, own::add);
        }
      } catch (InvalidInputException e) {
        own.add(String.valueOf(e.getMessage()));
      }
      if (!own.isEmpty() && ++badRows <= MAX_REPORTED) {
        for (String fault : own) {
          faults.add("row " + row.number() + ", " + fault);
        }
      }
    }
    if (badRows > MAX_REPORTED) {
      faults.add("and " + (badRows - MAX_REPORTED) + " more rows");
    }
    if (faults.size() == 1) {
      throw new InvalidInputException(faults.get(0));
    }
    if (badRows > 0) {
      throw new InvalidInputException(
          badRows
              + (badRows == 1 ? " bad row" : " bad rows")
              + "\n  "
              + String.join("\n  ", faults));
    }
  }

  /** Returns a column's name for a message. */
  public String place(int column) {
    return "column " + Words.quote(header.row.cell(column));
  }
}
