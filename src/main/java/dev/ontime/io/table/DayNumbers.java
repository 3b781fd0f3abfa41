package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the day numbers that a spreadsheet writes for dates and times when their format is lost.
 */
final class DayNumbers {
  private static final LocalDateTime DAY_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final long YEAR_1971 = 25_934;

  private static final long YEAR_9999 = 2_958_100;

  /** The days from 2009 to 2050. */
  private static final Pattern RECENT = Pattern.compile("(4\\d|5[0-4])\\d{3}([.,]\\d+)?");

  private DayNumbers() {}

  /** Returns whether a column's values would be recent dates as day numbers. */
  static boolean areLikely(ColumnSample sample) {
    return 2 * sample.values().stream().filter(value -> RECENT.matcher(value).matches()).count()
        > sample.values().size();
  }

  /**
   * Returns the rows with dates and clock times for the numbers in their columns of time, and in
   * those that may be joined to them.
   */
  static List<Row> asDates(Header header, List<Row> rows, NumberStyle numbers) {
    IntStream own =
        Stream.concat(Field.TIMES.stream(), Stream.of(Field.DAY, Field.TIME))
            .filter(header::has)
            .flatMap(field -> header.parts(header.column(field)).stream())
            .mapToInt(c -> c);
    IntStream beside =
        Arrays.stream(header.ignored())
            .filter(c -> Words.key(header.name(c)).matches(".*(date|day|time|datum|zeit)"));
    int[] columns = IntStream.concat(own, beside).distinct().toArray();
    rows.forEach(row -> Arrays.stream(columns).forEach(c -> numbers.see(row, c)));
    List<Row> changed = new ArrayList<>(rows);
    for (int c : columns) {
      Function<Row, Object> value =
          row ->
              Place.at(
                  "row " + row.number() + ", column " + Words.quote(header.name(c)),
                  () -> numbers.read(row, c));
      boolean wholeDays =
          rows.stream()
              .map(value)
              .noneMatch(each -> each instanceof Rational days && days.denominator() > 1);
      changed.replaceAll(
          row ->
              value.apply(row) instanceof Rational days
                  ? row.with(c, text(days, wholeDays, row.cell(c)), null)
                  : row);
    }
    return changed;
  }

  /** Spreadsheets print too few digits for anything finer than a second. */
  private static String text(Rational days, boolean wholeDays, String original) {
    long seconds = Math.round(days.doubleValue() * Durations.DAY);
    if (days.signum() >= 0 && seconds <= Durations.DAY) {
      return TimeAxis.CLOCK.format(Rational.of(seconds));
    }
    if (days.longValue() < YEAR_1971 || days.longValue() > YEAR_9999) {
      return original;
    }
    return wholeDays
        ? DAY_ZERO.plusSeconds(seconds).toLocalDate().toString()
        : DAY_ZERO.plusSeconds(seconds).toString();
  }
}
