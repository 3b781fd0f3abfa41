package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.sheet.TableFile;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.text.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gathers the rows that jobs are read from: filtered, joined to other tables, and with their
 * defaults.
 */
final class JobTable {
  private JobTable() {}

  static Table load(TableFile file, SideTables tables, ReadSettings settings) {
    TableLoader loader = new TableLoader(settings, Field.OF_PROBLEM, label -> false);
    // The joined sheets are known first, so that none is taken for the jobs.
    List<UnaryOperator<Table>> joins =
        settings.joins.stream().map(join -> Joins.prepare(join, tables, settings)).toList();
    Table table = loader.plain(file);
    List<ReadSettings.Filter> pending = new ArrayList<>(settings.filters);
    for (UnaryOperator<Table> join : joins) {
      for (ReadSettings.Filter filter : List.copyOf(pending)) {
        if (table.header().find(filter.column()) >= 0) {
          table = filter(table, filter, settings);
          pending.remove(filter);
        }
      }
      table = join.apply(table);
    }
    for (ReadSettings.Filter filter : pending) {
      table = filter(table, filter, settings);
    }
    Map<String, String> mapped = new LinkedHashMap<>(settings.columns);
    table = withDefaultColumns(table, mapped, settings);
    table =
        new TableLoader(
                settings.with(copy -> copy.columns = mapped), Field.OF_PROBLEM, label -> false)
            .interpret(table, loader.isText(), columns -> new Evidence(columns, settings).ofJobs());
    table = table.with(StepRows.settle(table, settings));
    for (Map.Entry<String, String> value : settings.defaults.entrySet()) {
      table = fill(table, Field.named(value.getKey(), Field.OF_PROBLEM), value.getValue());
    }
    UnusedSheets.check(file, table, settings);
    return table;
  }

  private static Table filter(Table table, ReadSettings.Filter filter, ReadSettings settings) {
    int column = table.header().require(filter.column(), "--where");
    Set<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    table.rows().forEach(row -> present.add(row.cell(column)));
    Set<String> listed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    // A value that holds a comma wins over a list.
    String whole = String.join(",", filter.values());
    (present.contains(whole) ? Stream.of(whole) : filter.values().stream().map(Words::trim))
        .forEach(listed::add);
    listed.stream()
        .filter(value -> !present.contains(value))
        .forEach(
            value ->
                settings.warn(
                    "--where: no row has "
                        + Words.quote(value)
                        + " in "
                        + table.place(column)
                        + ", which holds "
                        + Phrases.some(present.stream().map(Words::quote).toList(), 8)));
    List<Row> kept =
        table.rows().stream()
            .filter(
                row ->
                    listed.contains(row.cell(column)) == filter.keeps()
                        || (column >= table.joinedFrom() && table.faults().has(row)))
            .toList();
    settings.notes.accept(
        "--where keeps "
            + kept.size()
            + " of "
            + Phrases.count(table.rows().size(), "row")
            + ", by "
            + table.place(column));
    settings.findings.consulted.add(table.header().name(column));
    settings.findings.sources.put(
        "where " + table.header().name(column),
        (filter.keeps() ? "is " : "is not ") + String.join(" or ", listed));
    return table.with(kept);
  }

  /** Gives each field that has a default and no column a column of its own. */
  private static Table withDefaultColumns(
      Table table, Map<String, String> mapped, ReadSettings settings) {
    Table wider = table;
    for (Map.Entry<String, String> value : settings.defaults.entrySet()) {
      Field field = Field.named(value.getKey(), Field.OF_PROBLEM);
      Row names = wider.header().row;
      Guesses quiet =
          new Guesses(
              names,
              c -> ColumnSample.of(table.rows(), c),
              settings.with(copy -> copy.notes = note -> {}));
      if (!new Header(names, Field.OF_PROBLEM, mapped, quiet::fits).has(field)) {
        int width = names.cells().size();

        mapped.put(field.label, "#" + (width + 1));
        // A merged cell says nothing about whether its row holds data.
        List<Row> rows =
            wider.rows().stream()
                .map(row -> row.with(width, value.getValue(), Row.Mark.MERGED_TEXT))
                .toList();
        wider =
            new Table(
                Header.plain(names.with(width, "--default " + field.label, null)),
                rows,
                table.semicolons(),
                table.faults(),
                table.joinedFrom());
      }
    }
    return wider;
  }

  /**
   * Puts a default into a field's empty cells. What holds for a job with steps is empty only if all
   * its rows are.
   */
  private static Table fill(Table table, Field field, String value) {
    Header header = table.header();
    int column = header.column(field);
    Set<String> stated =
        header.has(Field.STEP) && StepRows.OF_JOB.contains(field)
            ? table.rows().stream()
                .filter(row -> header.isFilled(row, field))
                .map(table::jobKey)
                .collect(Collectors.toSet())
            : Set.of();
    JoinedColumn withDay =
        header.sharesDay(field) ? new JoinedColumn(header, column, table.rows()) : null;
    return table.with(
        table.rows().stream()
            .map(
                row -> {
                  if (column < 0
                      || header.isFilled(row, field)
                      || stated.contains(table.jobKey(row))) {
                    return row;
                  }
                  Row timed =
                      withDay == null
                          ? row
                          : row.with(
                              header.parts(column).get(header.parts(column).size() - 1),
                              value,
                              null);
                  return timed.with(column, withDay == null ? value : withDay.text(timed), null);
                })
            .toList());
  }
}
