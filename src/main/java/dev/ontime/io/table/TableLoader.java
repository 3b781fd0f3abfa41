package dev.ontime.io.table;

import dev.ontime.io.sheet.DelimitedText;
import dev.ontime.io.sheet.ResultColumns;
import dev.ontime.io.sheet.Row;
import dev.ontime.io.sheet.WorkbookReader;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file into a {@link Table}: finds its header, its rows of data, and what its columns mean.
 */
final class TableLoader {
  private final List<Field> fields;
  private final Predicate<String> isJob;
  private final Map<Integer, ColumnSample> samples = new HashMap<>();
  private final ReadSettings settings;
  private List<Row> rows = List.of();
  private @Nullable DelimitedText text;

  TableLoader(ReadSettings settings, List<Field> fields, Predicate<String> isJob) {
    this.settings = settings;
    this.fields = fields;
    this.isJob = isJob;
  }

  Table load(Source source) throws IOException {
    source.refuseOtherFormats();
    HeaderSearch search = new HeaderSearch(fields, settings);
    if (source.isWorkbook()) {
      rows = WorkbookReader.read(source.tableBytes(), settings, search::score);
    } else {
      text = new DelimitedText(source.tableBytes(), settings, search.bySeparator());
      // A job's id may hold any character, and so may a result that lists it.
      if (!fields.equals(Field.OF_SCHEDULE)) {
        text.refuseBinary();
      }
      rows = text.rows();
    }
    Header byNames = search.find(rows).orElseThrow(() -> new InvalidInputException("it is empty"));

    DataRows data = new DataRows(settings, text == null);
    rows = data.below(byNames, rows, isJob);
    Row names =
        isProblem() && !byNames.has(Field.END) && !byNames.has(Field.DUE)
            ? splitRanges(byNames)
            : byNames.row;
    Header header = settle(names);
    if (settings.dayNumbers) {
      rows =
          DayNumbers.asDates(
              header, rows, new NumberStyle(new Table(header, rows, hasSemicolons()), settings));
      samples.clear();
    }
    if (!isOwnResult(names)) {
      new DayJoining(new ColumnSurvey(header, rows, this::sample), settings)
          .run(isProblem() && !hasCalendar());
    }
    rows = data.withData(header, rows);
    if (isProblem()) {
      rows = StepRows.settle(header, rows, settings);
    }
    checkRows(header);
    joinColumns(header);
    return new Table(header, rows, hasSemicolons());
  }

  private boolean isProblem() {
    return fields.equals(Field.OF_PROBLEM);
  }

  /** Hours and open periods need the date, even if all jobs are on one. */
  private boolean hasCalendar() {
    return settings.hours != null
        || !settings.openings.isEmpty()
        || settings.machines.stream().anyMatch(machine -> machine.hours().isPresent());
  }

  private boolean hasSemicolons() {
    return text != null && text.delimiter == ';';
  }

  private boolean isOwnResult(Row names) {
    return fields.equals(Field.OF_SCHEDULE)
        && Collections.indexOfSubList(names.cells(), ResultColumns.LEADING) == 0;
  }

  private ColumnSample sample(int column) {
    return samples.computeIfAbsent(column, c -> ColumnSample.of(rows, c));
  }

  /** Returns the header row, with a start and an end for a column that holds both. */
  private Row splitRanges(Header byNames) {
    Row names = byNames.row;
    int column = ClockRanges.find(names, this::sample).orElse(-1);
    if (column < 0
        || (byNames.has(Field.START)
            && !byNames.parts(byNames.column(Field.START)).contains(column))) {
      return names;
    }
    settings.notes.accept(
        "column " + Words.quote(names.cell(column)) + " is split into a start and an end");
    rows = rows.stream().map(row -> ClockRanges.split(row, column, byNames.width())).toList();
    samples.clear();
    return (byNames.has(Field.START) ? names : names.with(column, Field.START.label, null))
        .with(byNames.width(), Field.END.label, null);
  }

  private Header settle(Row names) {
    BiPredicate<Field, Integer> fits =
        isProblem()
            ? new Guesses(names, this::sample, settings)::fits
            : (field, column) -> !isOwnResult(names) || column < ResultColumns.LEADING.size();
    Header header = new Header(names, fields, settings.columns, fits);
    header.check();
    if (isProblem() && !header.givesJobs()) {
      throw MissingColumns.refusal(header, this::sample);
    }
    return header;
  }

  private void checkRows(Header header) {
    RowFaults faults = new RowFaults();
    int[] used = header.used();
    Row beside = null;
    for (Row row : rows) {
      boolean overlong =
          row.cells().size() > header.width()
              && row.cells().stream().skip(header.width()).anyMatch(cell -> !cell.isEmpty());
      int folded = text != null && isProblem() ? text.foldedColumn(row) : -1;
      if (overlong && text != null) {
        faults.add(
            row,
            "",
            "it has more cells than the header, the last being "
                + Words.quote(row.cell(row.cells().size() - 1))
                + "; "
                + (settings.header.isEmpty()
                    ? "quote any value that holds the separator"
                    : "name every column in --header"));
      } else if (overlong && beside == null) {
        beside = row;
      }
      if (folded >= 0) {
        faults.add(
            row,
            header.name(folded),
            Words.quote(row.cell(folded))
                + " runs over what look like further rows; remove the quotation mark before it");
      }
      for (int c : used) {
        if (row.is(c, Row.Mark.UNSAVED)) {
          faults.add(
              row,
              header.name(c),
              Words.quote(row.cell(c))
                  + " is a formula with no saved value; open the workbook in a spreadsheet,"
                  + " recalculate it, and save it");
        }
      }
    }
    faults.throwIfAny();
    if (beside != null) {
      settings.notes.accept(
          "cells beside the table, as in row " + beside.number() + ", are ignored");
    }
  }

  private void joinColumns(Header header) {
    for (int i = 0; i < header.joins.size(); i++) {
      int column = header.width() + i;
      JoinedColumn joined = new JoinedColumn(header, column, rows);
      rows = rows.stream().map(row -> row.with(column, joined.text(row), null)).toList();
    }
  }
}
