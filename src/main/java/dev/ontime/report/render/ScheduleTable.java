package dev.ontime.report.render;

import dev.ontime.Result;
import dev.ontime.io.sheet.CellText;
import dev.ontime.io.sheet.ResultColumns;
import dev.ontime.io.time.TimeRounding;
import dev.ontime.model.Assignment;
import dev.ontime.model.Job;
import dev.ontime.model.LateRun;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.TimeCell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result as one row for each job or step, which {@code check} reads back. */
final class ScheduleTable {
  private static final List<String> LATE_COLUMNS = List.of(ResultColumns.LATE_BY, "reason");

  private final Result result;
  private final Problem problem;
  private final boolean exact;
  private final List<String> labels;

  private ScheduleTable(Result result, TimeRounding rounding) {
    this.result = result;
    problem = result.problem();
    exact =
        !Stream.concat(
                result.schedule().assignments().stream(),
                result.lateSchedule().stream().map(LateRun::assignment))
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
    return new ReportTable("schedule", "", table.columns(), table.rows());
  }

  /** A label that is named like one of the table's own columns gives way. */
  private List<String> columns() {
    List<String> columns = new ArrayList<>(ResultColumns.LEADING);
    if (problem.hasSteps()) {
      columns.add(ResultColumns.STEP);
    }
    if (result.hasLateSchedule() || problem.hasLateCosts()) {
      columns.addAll(LATE_COLUMNS);
    }
    if (exact) {
      columns.add(ResultColumns.EXACT_START);
    }
    for (String label : labels) {
      boolean taken =
          ResultColumns.LEADING.contains(label.toLowerCase(Locale.ROOT))
              || LATE_COLUMNS.contains(label)
              || (problem.hasSteps() && label.equalsIgnoreCase(ResultColumns.STEP))
              || label.equals(ResultColumns.EXACT_START)
              || label.contains(CellText.CONTINUED);
      columns.add(taken ? "input " + label : label);
    }
    return columns;
  }

  private List<List<Object>> rows() {
    List<List<Object>> rows = new ArrayList<>();
    result.schedule().assignments().forEach(run -> rows.add(row(run)));
    result
        .lateSchedule()
        .forEach(
            late ->
                rows.add(
                    row(
                        late.assignment().job(),
                        late.assignment(),
                        "late",
                        TimeCell.ofLength(late.lateBy(), problem.timeAxis()))));
    (result.hasLateSchedule() ? result.unplaced().keySet() : result.late())
        .forEach(id -> rows.add(row(id, null, "late", ReportTable.EMPTY)));
    return rows;
  }

  private List<Object> row(Assignment run) {
    Rational lateBy = problem.hasLateCosts() ? run.lateBy(problem) : Rational.ZERO;
    return lateBy.signum() == 0
        ? row(run.job(), run, "on time", ReportTable.EMPTY)
        : row(
            run.job(), run, ResultColumns.RUNS_LATE, TimeCell.ofLength(lateBy, problem.timeAxis()));
  }

  private List<Object> row(String id, @Nullable Assignment run, String status, Object lateBy) {
    Job job = problem.jobs().get(problem.indexOfJob(id));
    List<Object> row = new ArrayList<>(ResultColumns.LEADING.size() + labels.size());
    row.add(id);
    row.addAll(
        run == null
            ? Collections.nCopies(3, ReportTable.EMPTY)
            : List.of(
                run.machine(),
                new TimeCell(run.start(), problem.timeAxis()),
                new TimeCell(run.end(), problem.timeAxis())));
    // A job's weight stands once, so that the column adds up.
    boolean last =
        run == null || problem.indexOfOperation(id, run.step()) == problem.indexOfLastOperation(id);
    Collections.addAll(row, last ? job.weight() : ReportTable.EMPTY, status);
    if (problem.hasSteps()) {
      row.add(run == null ? ReportTable.EMPTY : run.step());
    }
    if (result.hasLateSchedule() || problem.hasLateCosts()) {
      Collections.addAll(row, lateBy, result.unplaced().getOrDefault(id, ReportTable.EMPTY));
    }
    if (exact) {
      row.add(run == null ? ReportTable.EMPTY : JsonOutput.fraction(run.start()));
    }
    labels.forEach(label -> row.add(job.labels().getOrDefault(label, ReportTable.EMPTY)));
    return row;
  }
}
