package dev.ontime.report.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * A table of findings.
 *
 * @param key its name in JSON
 * @param title its heading for people
 * @param columns the column headings
 * @param rows cells that are text, numbers, or empty
 */
public record ReportTable(String key, String title, List<String> columns, List<List<Object>> rows) {
  /** A cell with nothing in it. */
  public static final String EMPTY = "";

  /** Returns a number rounded to so many places, or the empty cell if there is none. */
  public static Object rounded(double value, int places) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN)
        : EMPTY;
  }
}
