package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.time.Durations;
import dev.ontime.io.time.Moment;
import dev.ontime.io.time.Weekdays;
import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Some of a column's values, and the kind that most of them are.
 *
 * @param values the first filled cells, and others from all over the table
 * @param kind what most of them are
 */
record ColumnSample(List<String> values, Kind kind) {
  private static final int SIZE = 50;
  private static final Set<String> BLANKS =
      Set.of("-", "\u2013", "n/a", "na", "none", "null", "tbd", "unknown");

  /** What a cell holds. */
  enum Kind {
    EMPTY,
    TEXT,
    UNIT,
    WEEKDAY,
    NUMBER,
    CLOCK,
    WEEKDAY_AND_CLOCK,
    DATE,
    DATE_AND_CLOCK;

    boolean isValue() {
      return this == NUMBER || (isTime() && this != WEEKDAY);
    }

    boolean isTime() {
      return this == CLOCK || hasDay();
    }

    boolean hasDay() {
      return isDay() || this == WEEKDAY_AND_CLOCK || this == DATE_AND_CLOCK;
    }

    boolean hasDate() {
      return this == DATE || this == DATE_AND_CLOCK;
    }

    boolean isDay() {
      return this == WEEKDAY || this == DATE;
    }
  }

  static ColumnSample of(List<Row> rows, int column) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < rows.size(); i += values.size() < SIZE ? 1 : 1 + rows.size() / SIZE) {
      if (!isBlank(rows.get(i).cell(column))) {
        values.add(rows.get(i).cell(column));
      }
    }
    Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    values.forEach(value -> counts.merge(kindOf(value), 1, Integer::sum));
    return new ColumnSample(
        values,
        counts.entrySet().stream()
            .max(Map.Entry.<Kind, Integer>comparingByValue().thenComparing(Map.Entry::getKey))
            .map(Map.Entry::getKey)
            .orElse(Kind.EMPTY));
  }

  /** Returns whether a cell is empty, or says that it has no value. */
  static boolean isBlank(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 7
            && !Character.isDigit(cell.charAt(0))
            && BLANKS.contains(cell.toLowerCase(Locale.ROOT)));
  }

  static Kind kindOf(String cell) {
    if (NumberStyle.isNumber(cell)) {
      return Kind.NUMBER;
    }
    Moment moment = cell.length() > 100 ? null : Moment.parse(cell);
    if (moment == null) {
      if (Weekdays.of(cell) >= 0) {
        return Kind.WEEKDAY;
      }
      return Durations.unitOrZero(cell) > 0 ? Kind.UNIT : Kind.TEXT;
    }
    if (!moment.hasDate()) {
      return moment.weekday() < 0 ? Kind.CLOCK : Kind.WEEKDAY_AND_CLOCK;
    }
    return moment.clock() == null ? Kind.DATE : Kind.DATE_AND_CLOCK;
  }

  /** Returns whether the values are days, also if each is written with the time 00:00. */
  boolean isDays() {
    return kind.isDay()
        || (kind == Kind.DATE_AND_CLOCK && values.stream().allMatch(ColumnSample::isMidnight));
  }

  /** Returns whether a cell is a date with the time 00:00. */
  static boolean isMidnight(String cell) {
    Moment moment = Moment.parse(cell);
    return moment != null && moment.hasDate() && Rational.ZERO.equals(moment.clock());
  }
}
