package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.io.time.Moment;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One value from several cells of a row: a day and a clock time; a year, a month and a day; or the
 * terms of a sum.
 */
final class JoinedColumn {
  private static final Pattern CLOCK_AT_END =
      Pattern.compile("(?i)(?:(?<=\\d)t|,? +(?:at +)?)\\d{1,2}:\\d.*");
  private static final Pattern CLOCK_NUMBER =
      Pattern.compile("([01]?\\d|2[0-4])(?:[.h]?([0-5]\\d))?");
  private static final Pattern DAY_NUMBER = Pattern.compile("(?i)(?:day|tag|d)? ?(\\d{1,3})");

  private final Header header;
  private final List<Integer> parts;
  private final boolean time;
  private final boolean family;
  private final long firstDay;

  JoinedColumn(Header header, int column, List<Row> rows) {
    this.header = header;
    parts = header.parts(column);
    family = header.hasFamilyParts && header.column(Field.FAMILY) == column;
    time =
        Stream.concat(Field.TIMES.stream(), Stream.of(Field.DAY))
            .anyMatch(field -> header.column(field) == column);
    firstDay =
        time
                && parts.size() == 2
                && rows.stream().anyMatch(row -> dayNumber(row.cell(parts.get(0))) == 0)
            ? 0
            : 1;
  }

  /** Returns whether a plain number can be a time of day, such as 9, 930 or 9.30. */
  static boolean isClockNumber(String cell) {
    return CLOCK_NUMBER.matcher(cell).matches();
  }

  String text(Row row) {
    List<String> cells =
        parts.stream().map(row::cell).map(cell -> ColumnSample.isBlank(cell) ? "" : cell).toList();
    if (family) {
      return IntStream.range(0, cells.size())
          .mapToObj(
              i ->
                  cells.get(i).isEmpty()
                      ? (header.has(Field.MACHINE_ID) ? ChangeoverFlags.UNKNOWN : "-")
                      : cells.get(i))
          .collect(joining(ChangeoverFlags.SEPARATOR));
    }
    if (!time) {
      return terms(cells);
    }
    if (cells.size() == 2) {
      boolean clockFirst = cells.get(0).matches("\\d\\d?:\\d.*");
      return dayAndClock(cells.get(clockFirst ? 1 : 0), cells.get(clockFirst ? 0 : 1));
    }
    if (cells.subList(0, 3).stream().noneMatch(cell -> cell.matches("\\d{4}"))) {
      return String.join(" ", cells).strip();
    }
    return dayAndClock(
        date(cells), String.join(":", cells.subList(3, cells.size())).replaceFirst("^:+$", ""));
  }

  /**
   * Durations carry their headers' units, so that hours and minutes add up. Other text is put side
   * by side.
   */
  private String terms(List<String> cells) {
    boolean sum =
        cells.stream().allMatch(cell -> cell.matches("\\d{0,15}(\\.\\d{1,9})?"))
            && header.column(Field.ID) != header.width() + header.joins.indexOf(parts);
    if (!sum || cells.stream().allMatch(String::isEmpty)) {
      return String.join(" ", cells).strip();
    }
    boolean units = parts.stream().allMatch(c -> header.unit(c) > 0);
    BigDecimal total = BigDecimal.ZERO;
    for (int i = 0; i < cells.size(); i++) {
      total =
          total.add(
              new BigDecimal("0" + cells.get(i))
                  .multiply(BigDecimal.valueOf(units ? header.unit(parts.get(i)) : 1)));
    }
    return total.stripTrailingZeros().toPlainString() + (units ? " ms" : "");
  }

  private String date(List<String> cells) {
    int year = cells.get(0).matches("\\d{4}") ? 0 : 2;
    int first = year == 0 ? 1 : 0;
    int month =
        IntStream.of(first, first + 1)
            .filter(
                i ->
                    !cells.get(i).matches("\\d*")
                        || Words.key(header.name(parts.get(i)))
                            .matches(".*(month|monat|mois|mes).*"))
            .findFirst()
            .orElse(year == 0 ? 1 : -1);
    if (month < 0) {
      return cells.get(0) + "/" + cells.get(1) + "/" + cells.get(2);
    }
    String day = cells.get(2 * first + 1 - month);
    return cells.get(month).matches("\\d*")
        ? cells.get(year) + "-" + cells.get(month) + "-" + day
        : day + " " + cells.get(month) + " " + cells.get(year);
  }

  private String dayAndClock(String dayCell, String clockCell) {
    Matcher number = CLOCK_NUMBER.matcher(clockCell);
    String clock =
        number.matches()
            ? number.group(1) + ":" + Objects.toString(number.group(2), "00")
            : clockCell;
    String day = CLOCK_AT_END.matcher(dayCell).replaceFirst("");
    if (clock.isEmpty() || day.isEmpty()) {
      return day + clock;
    }
    Moment moment = Moment.parse(clock);
    if (moment != null && (moment.hasDate() || moment.weekday() >= 0)) {
      return clock;
    }
    Rational seconds = moment == null ? null : moment.clock();
    if (seconds != null && dayNumber(day) >= 0) {
      return TimeAxis.CLOCK.format(
          seconds.plus(Rational.of((dayNumber(day) - firstDay) * Durations.DAY)));
    }
    return day + " " + clock;
  }

  /** Returns the number in a cell such as "Day 2", or -1. */
  static long dayNumber(String cell) {
    Matcher m = DAY_NUMBER.matcher(cell);
    return m.matches() ? Long.parseLong(m.group(1)) : -1;
  }
}
