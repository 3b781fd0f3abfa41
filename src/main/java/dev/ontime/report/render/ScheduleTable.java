package dev.ontime.report.render;

import dev.ontime.Result;
import dev.ontime.experiment.Grid;
import dev.ontime.io.time.TimeRounding;
import dev.ontime.model.Assignment;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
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
  static Grid of(Result result, TimeRounding rounding) {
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
              new Time(run.start(), problem.timeAxis()),
              new Time(run.end(), problem.timeAxis()),
              weight.apply(run.job()),
              "on time");
      rows.add(exact ? append(row, Json.fraction(run.start())) : row);
    }
    for (String id : result.late()) {
      List<Object> row = List.of(id, Grid.EMPTY, Grid.EMPTY, Grid.EMPTY, weight.apply(id), "late");
      rows.add(exact ? append(row, Grid.EMPTY) : row);
    }
    return new Grid("schedule", "", exact ? append(COLUMNS, "exactStart") : COLUMNS, rows);
  }

  private static <T> List<T> append(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
