package dev.ontime.report.render;

import dev.ontime.Result;
import dev.ontime.io.time.TimeRounding;
import dev.ontime.model.Assignment;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.TimeCell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A result as one row for each job, which {@code check} reads back. */
final class ScheduleTable {
  private static final List<String> COLUMNS =
      List.of("job", "machine", "start", "end", "weight", "status");

  private ScheduleTable() {}

  /** Returns the table, with a column of exact starts if the file's rounding would lose one. */
  static ReportTable of(Result result, TimeRounding rounding) {
    Problem problem = result.problem();
    Function<String, Rational> weight = id -> problem.jobs().get(problem.indexOfJob(id)).weight();
    List<Assignment> runs = result.schedule().assignments();
    boolean exact = !runs.stream().map(Assignment::start).allMatch(rounding::canRestore);
    List<List<Object>> rows = new ArrayList<>();
    for (Assignment run : runs) {
      List<Object> row =
          List.of(
              run.job(),
              run.machine(),
              new TimeCell(run.start(), problem.timeAxis()),
              new TimeCell(run.end(), problem.timeAxis()),
              weight.apply(run.job()),
              "on time");
      rows.add(exact ? append(row, JsonOutput.fraction(run.start())) : row);
    }
    for (String id : result.late()) {
      List<Object> row =
          List.of(
              id,
              ReportTable.EMPTY,
              ReportTable.EMPTY,
              ReportTable.EMPTY,
              weight.apply(id),
              "late");
      rows.add(exact ? append(row, ReportTable.EMPTY) : row);
    }
    return new ReportTable("schedule", "", exact ? append(COLUMNS, "exactStart") : COLUMNS, rows);
  }

  private static <T> List<T> append(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
