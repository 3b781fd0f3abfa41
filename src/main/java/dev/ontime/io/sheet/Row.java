package dev.ontime.io.sheet;

import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table that is not empty.
 *
 * @param number where the user sees it, counting from 1
 * @param cells its trimmed text
 * @param untrimmed its text as the file has it
 * @param marks what a workbook says of some cells beyond their text
 * @param hidden whether a workbook hides it, or filters it out
 */
public record Row(
    long number,
    List<String> cells,
    List<String> untrimmed,
    Map<Integer, Mark> marks,
    boolean hidden) {
  /** The most columns in a table. */
  public static final int MAX_COLUMNS = 20_000;

  /** The header is looked for among this many rows, below any title. */
  public static final int HEADER_ROWS = 30;

  /** A workbook's cell that is not plain text of its own. */
  public enum Mark {
    /** Stored as a number, so its decimal mark is a point. */
    NUMBER,
    /** A formula that was saved without its value. */
    UNSAVED,
    /** Merged with the number above. */
    MERGED_NUMBER,
    /** Merged with the text above. */
    MERGED_TEXT
  }

  /** Returns a row of plain text. */
  public static Row of(long number, List<String> cells) {
    return new Row(number, cells, cells, Map.of(), false);
  }

  /** Adds a row to a list unless it is empty, within the limits on rows and columns. */
  static void add(
      List<Row> rows, long number, List<String> cells, Map<Integer, Mark> marks, boolean hidden) {
    if (cells.size() > MAX_COLUMNS) {
      throw new InvalidInputException(
          "row " + number + " has more than the limit of " + MAX_COLUMNS + " columns");
    }
    if (rows.size() > Problem.MAX_JOBS) {
      throw new InvalidInputException(
          "it has more than the limit of " + Problem.MAX_JOBS + " rows");
    }
    String[] texts = new String[cells.size()];
    boolean filled = false;
    for (int c = 0; c < texts.length; c++) {
      texts[c] = Words.trim(cells.get(c));
      filled |= !texts[c].isEmpty();
    }
    List<String> trimmed = Arrays.asList(texts);
    if (filled) {
      rows.add(new Row(number, trimmed, trimmed.equals(cells) ? trimmed : cells, marks, hidden));
    }
  }

  /** Returns a cell's trimmed text, which is empty if there is no such column. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns a cell's text as the file has it. */
  public String verbatim(int column) {
    return column < untrimmed.size() ? untrimmed.get(column) : "";
  }

  /** Returns whether a workbook stores the cell as a number. */
  public boolean isNumber(int column) {
    return is(column, Mark.NUMBER) || is(column, Mark.MERGED_NUMBER);
  }

  /** Returns whether the cell has text that it does not take from the row above. */
  public boolean hasOwn(int column) {
    return !cell(column).isEmpty()
        && !is(column, Mark.MERGED_NUMBER)
        && !is(column, Mark.MERGED_TEXT);
  }

  /** Returns whether the cell has this mark. */
  public boolean is(int column, Mark mark) {
    return !marks.isEmpty() && marks.get(column) == mark;
  }

  /** Returns this row with another text in one cell, which may lie beyond its end. */
  public Row with(int column, String text, @Nullable Mark mark) {
    Map<Integer, Mark> changed = marks;
    if (mark != null || marks.containsKey(column)) {
      changed = new HashMap<>(marks);
      changed.compute(column, (c, old) -> mark);
    }
    List<String> trimmed = replace(cells, column, text);
    return new Row(
        number,
        trimmed,
        cells.equals(untrimmed) ? trimmed : replace(untrimmed, column, text),
        changed,
        hidden);
  }

  private static List<String> replace(List<String> texts, int column, String text) {
    List<String> copy = new ArrayList<>(Math.max(texts.size(), column + 1));
    copy.addAll(texts);
    while (copy.size() <= column) {
      copy.add("");
    }
    copy.set(column, text);
    return copy;
  }

  /** Returns this row cut or filled to a width, and then some cells of another. */
  public Row joinedTo(int width, Row other, int[] columns) {
    String[] all = new String[width + columns.length];
    Arrays.setAll(all, c -> c < width ? cell(c) : other.cell(columns[c - width]));
    Map<Integer, Mark> both = marks;
    if (!marks.isEmpty() || !other.marks.isEmpty()) {
      both = new HashMap<>(marks);
      both.keySet().removeIf(c -> c >= width);
      for (int i = 0; i < columns.length; i++) {
        Mark mark = other.isNumber(columns[i]) ? Mark.NUMBER : other.marks.get(columns[i]);
        if (mark != null) {
          both.put(width + i, mark);
        }
      }
    }
    List<String> texts = Arrays.asList(all);
    return new Row(number, texts, texts, both, hidden);
  }
}
