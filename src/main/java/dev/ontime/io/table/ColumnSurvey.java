package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What a table's columns are called and what they hold, for deciding which belong together. */
final class ColumnSurvey {
  private static final Pattern DAY_OR_TIME_WORDS =
      Pattern.compile(
          "dayofweek|weekday|wochentag|datum|date|uhrzeit|zeit|time|days?|tag|hour|heure|jour|fecha|hora");

  final Header header;
  final List<Row> rows;
  private final IntFunction<ColumnSample> samples;

  ColumnSurvey(Header header, List<Row> rows, IntFunction<ColumnSample> samples) {
    this.header = header;
    this.rows = rows;
    this.samples = samples;
  }

  ColumnSample sample(int column) {
    return samples.apply(column);
  }

  ColumnSample.Kind kind(int column) {
    return sample(column).kind();
  }

  String key(int column) {
    return Words.key(header.name(column));
  }

  /** Returns the header without its words for day and time. */
  String stem(int column) {
    return DAY_OR_TIME_WORDS.matcher(key(column)).replaceAll("");
  }

  /** "Start Date" belongs with "Start Time", and "Deadline day" with any column of due times. */
  boolean belongsTo(Field field, int column) {
    return !stem(column).isEmpty()
        && (stem(column).equals(stem(header.column(field)))
            || field.headers().contains(stem(column)));
  }

  /** Returns the columns that have values, are not used so far, and pass a test. */
  List<Integer> spare(IntPredicate test) {
    return Arrays.stream(header.ignored())
        .filter(c -> kind(c) != ColumnSample.Kind.EMPTY)
        .filter(test)
        .boxed()
        .toList();
  }

  /** Returns the fields of time that have one column, whose values pass a test. */
  List<Field> fieldsOf(Predicate<ColumnSample> test) {
    return Field.TIMES.stream()
        .filter(
            field ->
                header.has(field)
                    && header.column(field) < header.width()
                    && test.test(sample(header.column(field))))
        .toList();
  }

  /** Returns whether these columns hold more than one value between them. */
  boolean varies(List<Integer> columns) {
    return rows.stream()
            .flatMap(row -> columns.stream().map(row::cell))
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /** Returns whether rows that agree in one column agree in the others. */
  boolean determines(int column, List<Integer> others) {
    Map<String, List<String>> seen = new HashMap<>();
    return rows.stream()
        .filter(row -> !row.cell(column).isEmpty())
        .allMatch(
            row -> {
              List<String> cells = others.stream().map(row::cell).toList();
              return seen.computeIfAbsent(row.cell(column), text -> cells).equals(cells);
            });
  }

  /** Returns the row, header and text of a column's first value, for a message. */
  String place(int column) {
    return place(column, sample(column).values().get(0));
  }

  String place(int column, String value) {
    long row =
        rows.stream()
            .filter(each -> each.cell(column).equals(value))
            .findFirst()
            .orElseThrow()
            .number();
    return "row "
        + row
        + ", column "
        + Words.quote(header.name(column))
        + ": "
        + Words.quote(value);
  }
}
