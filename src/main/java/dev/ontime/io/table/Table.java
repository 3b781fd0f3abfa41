package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The rows of a CSV file or a sheet below their header, each with its joined columns at the end.
 *
 * @param header which column holds which field
 * @param rows the rows that hold data
 * @param semicolons whether the file was separated by semicolons, which hints at decimal commas
 */
public record Table(Header header, List<Row> rows, boolean semicolons) {
  /**
   * Reads a table that has these fields. The test tells a job that is named Total from a row of
   * sums.
   */
  public static Table read(
      Source source, ReadSettings settings, List<Field> fields, Predicate<String> isJob)
      throws IOException {
    return new TableLoader(settings, fields, isJob).load(source);
  }

  /** Runs the action on every row, and then reports all the faults together. */
  public void forEachRow(Consumer<Row> action) {
    RowFaults faults = new RowFaults();
    for (Row row : rows) {
      try {
        action.accept(row);
      } catch (InvalidInputException e) {
        faults.add(row, "", String.valueOf(e.getMessage()));
      }
    }
    faults.throwIfAny();
  }

  /** Returns a column's name for a message. */
  public String place(int column) {
    return "column " + Words.quote(header.name(column));
  }
}
