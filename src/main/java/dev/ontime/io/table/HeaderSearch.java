package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the row that names the columns, below any title and above the data. */
final class HeaderSearch {
  private final List<Field> fields;
  private final ReadSettings settings;

  /**
   * One that gives all that is needed wins by the fields that it names. Failing that, it is the
   * widest row of words.
   */
  private final Comparator<Header> ranking;

  HeaderSearch(List<Field> fields, ReadSettings settings) {
    this.fields = fields;
    this.settings = settings;
    Comparator<Header> complete =
        Comparator.comparingInt(Header::score).thenComparingInt(Header::width);
    ranking =
        (one, other) -> {
          if (isComplete(one) != isComplete(other)) {
            return isComplete(one) ? 1 : -1;
          }
          return isComplete(one)
              ? complete.compare(one, other)
              : Long.compare(likeness(one), likeness(other));
        };
  }

  private static long likeness(Header header) {
    return (looksLikeData(header.row) ? 0 : 2L * Row.MAX_COLUMNS)
        + filled(header.row)
        + (header.score() > 1 ? header.score() : 0);
  }

  private boolean isComplete(Header header) {
    if (fields.equals(Field.OF_MACHINES)) {
      return header.has(Field.MACHINE_ID);
    }
    if (fields.equals(Field.OF_RESOURCES)) {
      return header.has(Field.RESOURCE);
    }
    return fields.equals(Field.OF_SCHEDULE)
        ? fields.subList(0, 3).stream().allMatch(header::has)
        : header.givesJobs();
  }

  private static long filled(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  /**
   * Returns whether a row holds numbers or times. A few among many words can be headers, such as
   * years.
   */
  static boolean looksLikeData(Row row) {
    return 4
            * row.cells().stream()
                .filter(cell -> !cell.isEmpty() && ColumnSample.kindOf(cell).isValue())
                .count()
        >= filled(row);
  }

  /**
   * Returns the best of the first rows, or the header that the user gave for a file without one.
   */
  Optional<Header> find(List<Row> rows) {
    return candidates(rows).max(ranking);
  }

  private Stream<Header> candidates(List<Row> rows) {
    Stream<Row> first =
        settings.header.isEmpty()
            ? rows.stream().limit(Row.HEADER_ROWS)
            : Stream.of(Row.of(0, settings.header.stream().map(Words::trim).toList()));
    return first.map(row -> new Header(row, fields, settings.columns, (field, column) -> true));
  }

  /** Ranks the ways to split a text file. */
  Comparator<List<Row>> bySeparator() {
    if (!settings.header.isEmpty()) {
      return Comparator.<List<Row>>comparingLong(
              rows ->
                  rows.stream().filter(row -> row.cells().size() == settings.header.size()).count())
          .thenComparing(rows -> rows.stream().anyMatch(row -> row.cells().size() > 1));
    }
    // Titles and notes may hold any separator, but only a table's rows split alike.
    return Comparator.<List<Row>>comparingInt(this::score)
        .thenComparingLong(HeaderSearch::regularity);
  }

  private static long regularity(List<Row> rows) {
    return rows.stream()
        .filter(row -> row.cells().size() > 1)
        .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
        .entrySet()
        .stream()
        .mapToLong(alike -> alike.getValue() * Row.MAX_COLUMNS + alike.getKey())
        .max()
        .orElse(0);
  }

  /**
   * Returns the same for a sheet. One that lacks columns still counts, as a join or a flag may give
   * those.
   */
  int sheetScore(List<Row> rows) {
    int score = score(rows);
    return score > 0
        ? Row.MAX_COLUMNS + score
        : candidates(rows).mapToInt(Header::score).max().orElse(0);
  }

  /** Returns how much the rows look like a table of the wanted kind. */
  private int score(List<Row> rows) {
    return candidates(rows)
        .filter(this::isComplete)
        .mapToInt(header -> 1 + header.score())
        .max()
        .orElse(0);
  }
}
