package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a table's columns are called and what they hold, for deciding which belong together. */
final class ColumnSurvey {
  private static final Pattern DAY_OR_TIME_WORDS =
      Pattern.compile(
          "dayofweek|weekday|wochentag|datum|date|uhrzeit|zeit|time|days?|tag|hour|heure|jour|fecha|hora");

  private static final Pattern DAY_WORD =
      Pattern.compile("(?!all)(.* )?((week)?day|date|datum|jour|fecha)( .*)?");

  /** A day that cannot be read, such as one without its year or in another language. */
  private static final Pattern ROUGH_DAY =
      Pattern.compile(
          "(?iu)(\\p{L}+[.,]* )?(\\d\\d?[./-]\\d\\d?[./]?|\\d\\d?(st|nd|rd|th|\\.)?[ -]?MONTH|MONTH ?\\d\\d?(st|nd|rd|th)?),?( \\d{2,4})?|day ?\\d+"
              .replace(
                  "MONTH",
                  "(jan|f[eé][bv]|m[aä]r|a[pvb]r|ma[yi]|ju[nli]|a[uo][gû]|sep|o[ck]t|nov|d[eé][cz])\\p{L}*\\.?"));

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

  /** Returns whether a column's values or its header say that it holds days, readable or not. */
  boolean mayHoldDays(int column) {
    String words =
        header
            .name(column)
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|\\P{L}+", " ")
            .strip()
            .toLowerCase(Locale.ROOT);
    boolean rough =
        kind(column) == ColumnSample.Kind.TEXT
            && sample(column).values().stream()
                .allMatch(value -> ROUGH_DAY.matcher(value).matches());
    return kind(column).hasDay()
        || rough
        || (kind(column) != ColumnSample.Kind.CLOCK && DAY_WORD.matcher(words).matches());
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

  /**
   * Returns the spare columns whose values are, but for a few slips, among some names. Numbers show
   * nothing.
   */
  List<Integer> naming(Collection<String> names) {
    Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    known.addAll(names);
    return known.isEmpty()
        ? List.of()
        : spare(
            c ->
                kind(c) != ColumnSample.Kind.NUMBER
                    && !kind(c).isTime()
                    && 10
                            * sample(c).values().stream()
                                .filter(
                                    value ->
                                        known.contains(value)
                                            || Stream.of(value.split("[,;|]", -1))
                                                .map(Words::trim)
                                                .allMatch(known::contains))
                                .count()
                        >= 9L * sample(c).values().size());
  }
}
