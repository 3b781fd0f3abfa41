package dev.ontime.report.render;

import dev.ontime.Result;
import dev.ontime.io.sheet.CellText;
import dev.ontime.io.time.TimeRounding;
import dev.ontime.model.Assignment;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.TimeCell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A result as one row for each job, which {@code check} reads back. */
final class ScheduleTable {
  private static final List<String> COLUMNS =
      List.of("job", "machine", "start", "end", "weight", "status");
  private static final String EXACT_START = "exactStart";

  private final Problem problem;
  private final boolean exact;
  private final List<String> labels;

  private ScheduleTable(Result result, TimeRounding rounding) {
    problem = result.problem();
    exact =
        !result.schedule().assignments().stream()
            .map(Assignment::start)
            .allMatch(rounding::canRestore);
    labels =
        problem.jobs().stream().flatMap(job -> job.labels().keySet().stream()).distinct().toList();
  }

  /**
   * Returns the table, with the jobs' labels, and with exact starts if the file's rounding would
   * lose one.
   */
  static ReportTable of(Result result, TimeRounding rounding) {
    ScheduleTable table = new ScheduleTable(result, rounding);
    return new ReportTable(
        "schedule",
        "",
        table.columns(),
        Stream.concat(
                result.schedule().assignments().stream().map(table::onTime),
                result.late().stream().map(table::late))
            .toList());
  }

  /** A label that is named like one of the table's own columns gives way. */
  private List<String> columns() {
    List<String> columns = new ArrayList<>(COLUMNS);
    if (exact) {
      columns.add(EXACT_START);
    }
    for (String label : labels) {
      boolean taken =
          COLUMNS.contains(label.toLowerCase(Locale.ROOT))
              || label.equals(EXACT_START)
              || label.contains(CellText.CONTINUED);
      columns.add(taken ? "input " + label : label);
    }
    return columns;
  }

  private List<Object> onTime(Assignment run) {
    return row(
        run.job(),
        List.of(
            run.machine(),
            new TimeCell(run.start(), problem.timeAxis()),
            new TimeCell(run.end(), problem.timeAxis())),
        "on time",
        exact ? JsonOutput.fraction(run.start()) : ReportTable.EMPTY);
  }

  private List<Object> late(String id) {
    return row(id, Collections.nCopies(3, ReportTable.EMPTY), "late", ReportTable.EMPTY);
  }

  private List<Object> row(String id, List<Object> place, String status, String exactStart) {
    Job job = problem.jobs().get(problem.indexOfJob(id));
    List<Object> row = new ArrayList<>(COLUMNS.size() + labels.size());
    row.add(id);
    row.addAll(place);
    Collections.addAll(row, job.weight(), status);
    if (exact) {
      row.add(exactStart);
    }
    labels.forEach(label -> row.add(job.labels().getOrDefault(label, ReportTable.EMPTY)));
    return row;
  }
}
