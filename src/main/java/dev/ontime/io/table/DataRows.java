package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.text.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells a table's data from its titles, sums, notes and hidden rows, and says what it skips. */
final class DataRows {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt");

  private final ReadSettings settings;
  private final boolean workbook;

  DataRows(ReadSettings settings, boolean workbook) {
    this.settings = settings;
    this.workbook = workbook;
  }

  /** Returns the rows below the header, without those that the user does not mean as data. */
  List<Row> below(Header header, List<Row> all, Predicate<String> isJob) {
    // Pasted-together exports repeat their header.
    List<Row> rows =
        all.stream()
            .filter(
                row ->
                    row.number() > header.row.number() && !row.cells().equals(header.row.cells()))
            .toList();
    if (!settings.header.isEmpty()) {
      rows =
          withoutPreamble(
              skip(rows, row -> row.cell(0).startsWith("#"), "comments"), header.width());
    }
    if (settings.skipHidden) {
      rows = skip(rows, Row::hidden, "hidden rows");
    }
    List<String> hidden =
        rows.stream().filter(Row::hidden).map(row -> Long.toString(row.number())).toList();
    if (!hidden.isEmpty()) {
      settings.notes.accept(
          "hidden or filtered-out rows are read too: "
              + Phrases.some(hidden, 3)
              + "; --skip-hidden leaves them out");
    }
    Row last = rows.size() < 2 ? null : rows.get(rows.size() - 1);
    if (last == null || !TOTALS.contains(Words.key(label(last))) || isJob.test(label(last))) {
      return rows;
    }
    settings.notes.accept(
        "the last row, "
            + last.number()
            + ", is labelled "
            + Words.quote(label(last))
            + " and is skipped; if it is a job, rename it");
    return rows.subList(0, rows.size() - 1);
  }

  /** Research files often begin with the number of jobs, and perhaps that of machines. */
  private List<Row> withoutPreamble(List<Row> rows, int width) {
    List<String> first =
        rows.isEmpty()
            ? List.of()
            : rows.get(0).cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (rows.isEmpty()
        || rows.get(0).cells().size() >= width
        || !first.stream().allMatch(cell -> cell.matches("\\d{1,9}"))) {
      return rows;
    }
    if (first.stream().noneMatch(cell -> Integer.parseInt(cell) == rows.size() - 1)) {
      throw new InvalidInputException(
          "row "
              + rows.get(0).number()
              + ": "
              + Words.quote(String.join(" ", first))
              + " looks like a count, but "
              + Phrases.count(rows.size() - 1, "row")
              + " follow; keep one problem in the file, or delete that row");
    }
    settings.notes.accept("row " + rows.get(0).number() + " is the count, and is skipped");
    return rows.subList(1, rows.size());
  }

  /** Returns the rows that say something in the columns that are used. */
  List<Row> withData(Header header, List<Row> all) {
    int[] used = header.used();
    List<Row> rows = skip(all, row -> !hasOwn(row, used), "rows with text only in ignored columns");
    if (workbook) {
      rows = withoutFootnotes(rows, used);
    }
    if (!header.hasDeadline()) {
      return rows;
    }
    // A row of sums has no due time, and would otherwise be a job without a deadline.
    Row unlabelled = sumAtEnd(rows, header.column(Field.DURATION));
    int[] times =
        Field.TIMES.stream()
            .filter(header::has)
            .flatMap(field -> header.parts(header.column(field)).stream())
            .mapToInt(c -> c)
            .toArray();
    return skip(
        rows,
        row ->
            !hasOwn(row, times)
                && (row.equals(unlabelled)
                    || Words.key(label(row))
                        .matches("(sub|grand)?total.*|.*total|(zwischen)?summe|sum|gesamt")),
        "rows of sums");
  }

  private static boolean hasOwn(Row row, int[] columns) {
    for (int c : columns) {
      if (row.hasOwn(c)) {
        return true;
      }
    }
    return false;
  }

  /** A note below a workbook's table stands alone in its row, after an empty one. */
  private List<Row> withoutFootnotes(List<Row> rows, int[] used) {
    int end = rows.size();
    for (int i = end - 1;
        i > 0 && Arrays.stream(used).filter(rows.get(i)::hasOwn).count() == 1;
        i--) {
      if (rows.get(i).number() > rows.get(i - 1).number() + 1) {
        end = i;
      }
    }
    long first = end == rows.size() ? Long.MAX_VALUE : rows.get(end).number();
    return skip(rows, row -> row.number() >= first, "notes below the table");
  }

  /**
   * Returns the last row if it has no other label than a duration that is the sum of those above.
   */
  private static @Nullable Row sumAtEnd(List<Row> rows, int duration) {
    Row last = rows.size() < 3 ? null : rows.get(rows.size() - 1);
    if (last == null
        || !NumberStyle.isNumber(label(last))
        || last.cells().stream().limit(Math.max(0, duration)).anyMatch(cell -> !cell.isEmpty())) {
      return null;
    }
    double sum =
        rows.stream()
            .map(row -> row.cell(duration).replace(',', '.'))
            .mapToDouble(
                cell -> cell.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(cell) : Double.NaN)
            .sum();
    return Double.isNaN(sum)
            || Math.abs(sum / 2 - Double.parseDouble(last.cell(duration).replace(',', '.'))) > 1e-6
        ? null
        : last;
  }

  private static String label(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  private List<Row> skip(List<Row> rows, Predicate<Row> test, String what) {
    Row first = rows.stream().filter(test).findFirst().orElse(null);
    if (first == null) {
      return rows;
    }
    List<Row> kept = rows.stream().filter(test.negate()).toList();
    settings.notes.accept(
        what
            + " are skipped: "
            + (rows.size() - kept.size())
            + ", the first being row "
            + first.number());
    return kept;
  }
}
