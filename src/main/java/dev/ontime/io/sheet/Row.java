package dev.ontime.io.sheet;

import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import java.util.List;
import java.util.Set;

/**
 * One row of a table that is not empty.
 *
 * @param number where the user sees it, counting from 1
 * @param cells its trimmed text
 * @param numeric the columns that a workbook stores as numbers, whose decimal mark is always a
 *     point
 * @param untrimmed its text as the file has it
 */
public record Row(long number, List<String> cells, Set<Integer> numeric, List<String> untrimmed) {
  public static final int MAX_COLUMNS = 20_000;

  /** The header is looked for among this many rows, below any title. */
  public static final int HEADER_ROWS = 30;

  /** Adds a row to a list unless it is empty, within the limits on rows and columns. */
  static void add(List<Row> rows, long number, List<String> cells, Set<Integer> numeric) {
    if (cells.size() > MAX_COLUMNS) {
      throw new InvalidInputException(
          "row " + number + " has more than the limit of " + MAX_COLUMNS + " columns");
    }
    if (rows.size() > Problem.MAX_JOBS) {
      throw new InvalidInputException(
          "it has more than the limit of " + Problem.MAX_JOBS + " rows");
    }
    List<String> trimmed = cells.stream().map(Words::trim).toList();
    if (trimmed.stream().anyMatch(cell -> !cell.isEmpty())) {
      rows.add(new Row(number, trimmed, numeric, trimmed.equals(cells) ? trimmed : cells));
    }
  }

  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  public String verbatim(int column) {
    return column < untrimmed.size() ? untrimmed.get(column) : "";
  }
}
