package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Splits a column of ranges such as 10:00-11:30 into a start and an end. */
final class ClockRanges {
  private static final String CLOCK = "(\\d\\d?:\\d\\d(?: ?[ap]m)?)";
  private static final Pattern RANGE =
      Pattern.compile("(?i)" + CLOCK + " ?(?:[-\u2013]|to) ?" + CLOCK);

  private ClockRanges() {}

  /** Returns the only column that holds ranges, if there is one. */
  static OptionalInt find(Row header, IntFunction<ColumnSample> samples) {
    int[] found =
        IntStream.range(0, header.cells().size())
            .filter(
                c ->
                    !samples.apply(c).values().isEmpty()
                        && samples.apply(c).values().stream().allMatch(ClockRanges::isRange))
            .toArray();
    return found.length == 1 ? OptionalInt.of(found[0]) : OptionalInt.empty();
  }

  /** In 1:00-2:30 PM the start's half of the day is left open. */
  private static boolean isRange(String cell) {
    Matcher m = RANGE.matcher(cell);
    return m.matches()
        && Character.isDigit(cell.charAt(m.end(1) - 1))
            == Character.isDigit(cell.charAt(m.end(2) - 1));
  }

  /** Returns the row with a cell's two halves in the place of that cell and of a new column. */
  static Row split(Row row, int column, int newColumn) {
    Matcher m = RANGE.matcher(row.cell(column));
    // A row that is too long must still be found so.
    return m.matches() && row.cell(newColumn).isEmpty()
        ? row.with(column, m.group(1), null).with(newColumn, m.group(2), null)
        : row;
  }
}
