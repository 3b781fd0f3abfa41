package dev.ontime.report.render;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.Progress;
import dev.ontime.Result;
import dev.ontime.Status;
import dev.ontime.io.time.TimeRounding;
import dev.ontime.model.Assignment;
import dev.ontime.model.Changeover;
import dev.ontime.model.LateRun;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.TimeAxis;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.TextTable;
import dev.ontime.report.table.TimeCell;
import dev.ontime.text.Phrases;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The result of a solve.
 *
 * @param result what to report
 * @param doubts what casts doubt on the reading of its problem
 * @param skippedRows the rows that were left out of that, and why
 */
public record ResultDocument(Result result, List<String> doubts, Map<Long, String> skippedRows)
    implements Document {
  /** A schedule with no more jobs than this is listed in full. */
  private static final int MAX_JOBS_IN_FULL = 60;

  private static final int JOBS_PER_MACHINE = 4;
  private static final int MAX_MACHINES = 12;
  static final int MAX_NAMES = 25;

  /** Reports a result whose problem was not read from a file. */
  public ResultDocument(Result result) {
    this(result, List.of(), Map.of());
  }

  /** Returns the one sentence that says how good the result is. */
  public String verdict() {
    return Verdicts.of(result, Rational::toString);
  }

  private String summary() {
    long late =
        result.problem().hasLateCosts()
            ? result.schedule().assignments().stream()
                .filter(run -> run.lateBy(result.problem()).signum() > 0)
                .count()
            : 0;
    return (result.schedule().jobs().size() - late)
        + " of "
        + Phrases.count(result.problem().jobs().size(), "job")
        + " on time"
        + (late > 0 ? ", and " + late + " late at a cost," : "")
        + " on "
        + Phrases.count(result.problem().machines().size(), "machine")
        + " ("
        + result.method()
        + ", "
        + ReportTable.rounded(seconds(), 2)
        + " s)."
        + changeovers()
        + (skippedRows.isEmpty()
            ? ""
            : " Skipped as bad: "
                + Phrases.some(
                    skippedRows.keySet().stream().map(row -> "row " + row).toList(), MAX_NAMES)
                + ".");
  }

  private String changeovers() {
    List<Changeover> all = Changeover.allIn(result.problem(), result.schedule().assignments());
    Rational time = all.stream().map(Changeover::time).reduce(Rational.ZERO, Rational::plus);
    return all.isEmpty()
        ? ""
        : " "
            + Phrases.count(all.size(), "changeover")
            + ", "
            + TimeCell.ofLength(time, result.problem().timeAxis())
            + " in all.";
  }

  private double seconds() {
    return result.elapsed().toNanos() / 1e9;
  }

  @Override
  public String text() {
    if (!result.status().hasSchedule()) {
      return verdict() + "\n";
    }
    return verdict()
        + "\n"
        + summary()
        + "\n"
        + describe(result.problem(), result.schedule(), result.fitsNowhere())
        + describeLate();
  }

  private String describeLate() {
    TimeAxis axis = result.problem().timeAxis();
    List<List<Object>> rows =
        result.lateSchedule().stream()
            .limit(MAX_NAMES)
            .map(
                late ->
                    List.<Object>of(
                        late.assignment().name(),
                        late.assignment().machine(),
                        new TimeCell(late.assignment().start(), axis),
                        "to",
                        new TimeCell(late.assignment().end(), axis),
                        late.lateBy().signum() == 0
                            ? ""
                            : "late by " + TimeCell.ofLength(late.lateBy(), axis)))
            .toList();
    int more = result.lateSchedule().size() - rows.size();
    return (rows.isEmpty()
            ? ""
            : "\nPlaced late:\n"
                + TextTable.align(rows, "  ")
                + (more > 0 ? "  and " + more + " more\n" : ""))
        + result.unplaced().entrySet().stream()
            .limit(MAX_NAMES)
            .map(
                each ->
                    TextTable.safe(
                        "No place for " + each.getKey() + ": " + each.getValue() + ".\n"))
            .collect(joining())
        + (result.unplaced().size() > MAX_NAMES
            ? "No place for " + (result.unplaced().size() - MAX_NAMES) + " more.\n"
            : "");
  }

  /** Returns each machine's jobs and then those left out, with long lists summarised. */
  static String describe(Problem problem, Schedule schedule, List<String> fitsNowhere) {
    Map<String, List<Assignment>> byMachine =
        schedule.assignments().stream().collect(Collectors.groupingBy(Assignment::machine));
    boolean inFull = schedule.assignments().size() <= MAX_JOBS_IN_FULL;
    List<Machine> shown =
        problem.machines().stream()
            .filter(
                machine ->
                    problem.machines().size() <= MAX_MACHINES
                        || byMachine.containsKey(machine.id()))
            .limit(inFull ? MAX_JOBS_IN_FULL : MAX_MACHINES)
            .toList();
    StringBuilder text = new StringBuilder();
    for (Machine machine : shown) {
      List<Assignment> runs = byMachine.getOrDefault(machine.id(), List.of());
      text.append('\n')
          .append(TextTable.safe(machine.id()))
          .append(": ")
          .append(Phrases.count(runs.size(), problem.hasSteps() ? "step" : "job"))
          .append('\n');
      List<List<Object>> rows =
          runs.stream()
              .limit(inFull ? runs.size() : JOBS_PER_MACHINE)
              .map(
                  run ->
                      List.<Object>of(
                          run.name(),
                          new TimeCell(run.start(), problem.timeAxis()),
                          "to",
                          new TimeCell(run.end(), problem.timeAxis()),
                          run.lateBy(problem).signum() == 0
                              ? ""
                              : "late by " + problem.timeAxis().formatLength(run.lateBy(problem))))
              .toList();
      text.append(TextTable.align(rows, "  "))
          .append(
              rows.size() < runs.size() ? "  and " + (runs.size() - rows.size()) + " more\n" : "");
    }
    if (shown.size() < problem.machines().size()) {
      text.append("\nand ")
          .append(
              Phrases.count(
                  problem.machines().size() - shown.size(),
                  inFull ? "idle machine" : "more machine"))
          .append('\n');
    }
    List<String> late = schedule.late(problem);
    text.append('\n')
        .append(
            late.isEmpty()
                ? "No job is left out."
                : "Left out (" + late.size() + "): " + TextTable.some(late, MAX_NAMES))
        .append('\n');
    if (!fitsNowhere.isEmpty()) {
      text.append("Of those, with no room even on idle machines: ")
          .append(TextTable.some(fitsNowhere, MAX_NAMES))
          .append('\n');
    }
    if (!inFull || late.size() > MAX_NAMES) {
      text.append("--format csv lists every job.\n");
    }
    return text.toString();
  }

  @Override
  public void json(JsonGenerator json) throws IOException {
    json.writeStringField("status", result.status().name());
    JsonOutput.field(json, "onTimeWeight", result.onTimeWeight());
    JsonOutput.field(json, "upperBound", result.upperBound());
    JsonOutput.field(json, "totalWeight", result.problem().totalWeight());
    JsonOutput.field(json, "value", result.value());
    JsonOutput.field(json, "lateCost", result.lateCost());
    JsonOutput.field(json, "method", result.method());
    JsonOutput.schedule(json, result.schedule(), result.problem());
    JsonOutput.texts(json, "late", result.late());
    if (result.hasLateSchedule()) {
      JsonOutput.lateSchedule(json, result);
    }
    if (!result.fitsNowhere().isEmpty()) {
      JsonOutput.texts(json, "fitsNowhere", result.fitsNowhere());
    }
    if (result.status() == Status.INFEASIBLE) {
      JsonOutput.texts(json, "conflict", result.conflict());
    }
    List<String> warnings = Stream.concat(doubts.stream(), result.warnings().stream()).toList();
    if (!warnings.isEmpty()) {
      JsonOutput.texts(json, "warnings", warnings);
    }
    JsonOutput.skippedRows(json, skippedRows);
  }

  @Override
  public List<ReportTable> tables() {
    return List.of(ScheduleTable.of(result, TimeRounding.ofText(result.problem())));
  }

  @Override
  public List<ReportTable> sheets() {
    ReportTable schedule = ScheduleTable.of(result, TimeRounding.ofWorkbook(result.problem()));
    return skippedRows.isEmpty()
        ? List.of(schedule)
        : List.of(
            schedule,
            new ReportTable(
                "skipped rows",
                "",
                List.of("row", "reason"),
                skippedRows.entrySet().stream()
                    .map(row -> List.<Object>of(row.getKey(), row.getValue()))
                    .toList()));
  }

  @Override
  public void page(JsonGenerator json) throws IOException {
    Page.heading(json, "plan", Verdicts.of(result, Page::grouped), summary());
    JsonOutput.texts(json, "warnings", doubts);
    Page.problem(
        json,
        result.problem(),
        Stream.concat(
                result.schedule().assignments().stream(),
                result.lateSchedule().stream().map(LateRun::assignment))
            .map(Assignment::end)
            .reduce(Rational.ZERO, Rational::max));
    Page.runs(json, result.problem(), result.schedule());
    Page.groupLoads(json, result.problem(), result.schedule());
    Page.changeovers(
        json,
        result.problem(),
        Stream.concat(
                result.schedule().assignments().stream(),
                result.lateSchedule().stream().map(LateRun::assignment))
            .toList());
    if (result.hasLateSchedule()) {
      Page.lateRuns(json, result);
    }
    JsonOutput.texts(json, "fitsNowhere", result.fitsNowhere());
    json.writeArrayFieldStart("history");
    for (Progress step : result.history()) {
      Page.numbers(
          json,
          step.elapsed().toNanos() / 1e9,
          step.onTimeWeight().doubleValue(),
          step.upperBound().doubleValue());
    }
    Page.numbers(json, seconds(), result.value().doubleValue(), result.upperBound().doubleValue());
    json.writeEndArray();
  }
}
