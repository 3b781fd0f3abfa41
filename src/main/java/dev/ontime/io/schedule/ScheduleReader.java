package dev.ontime.io.schedule;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.json.JsonObject;
import dev.ontime.io.sheet.CellText;
import dev.ontime.io.sheet.ResultColumns;
import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.io.table.Field;
import dev.ontime.io.table.Header;
import dev.ontime.io.table.NumberStyle;
import dev.ontime.io.table.Table;
import dev.ontime.io.time.TimeReader;
import dev.ontime.io.time.TimeRounding;
import dev.ontime.io.time.TimeSurvey;
import dev.ontime.model.Assignment;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.LateRun;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.model.TimeAxis;
import dev.ontime.model.Verdict;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads anyone's schedule, and restores the exact times that a decimal could only approximate. */
public final class ScheduleReader {
  private static final Pattern FRACTION_OF_SECOND =
      Pattern.compile("(.*:\\d\\d:\\d\\d)[.,](\\d{1,9})(\\D.*)?");
  private static final Pattern LONG_DECIMAL = Pattern.compile("-?\\d{1,18}\\.\\d{3,80}");

  private final Problem problem;
  private final Source source;
  private final ReadSettings settings;
  private final TimeRounding rounding;
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<LateRun> late = new ArrayList<>();
  private final List<String> claims = new ArrayList<>();

  public ScheduleReader(Problem problem, Source source) {
    this.problem = problem;
    this.source = source;
    settings =
        new ReadSettings()
            .with(
                copy -> {
                  copy.zone = problem.timeAxis().zone().orElse(null);
                  // A problem with no days has no use for a schedule's.
                  copy.columns =
                      problem.timeAxis().hasDates() || problem.timeAxis().equals(TimeAxis.WEEK)
                          ? Map.of()
                          : Map.of("day", "");
                });
    rounding =
        source.isWorkbook() ? TimeRounding.ofWorkbook(problem) : TimeRounding.ofText(problem);
  }

  /** Returns the schedule. */
  public Schedule read() throws IOException {
    if (source.isJson()) {
      readJson();
    } else {
      readTable();
    }
    return new Schedule(assignments);
  }

  /**
   * Returns where the file that was read places late jobs. Their lateness is worked out again, as a
   * run may have been moved by hand.
   */
  public List<LateRun> lateSchedule() {
    return late;
  }

  /** Returns what the file that was read claims, and its schedule contradicts. */
  public List<String> falseClaims() {
    return claims;
  }

  private void readTable() throws IOException {
    NameIndex jobs =
        new NameIndex(
            problem::indexOfJob, problem.jobs().stream().map(Job::id), !source.isWorkbook());
    NameIndex machines =
        new NameIndex(
            problem::indexOfMachine,
            problem.machines().stream().map(Machine::id),
            !source.isWorkbook());
    Table table =
        Table.read(
            source,
            settings,
            Field.OF_SCHEDULE,
            label -> problem.indexOfJob(jobs.resolve(label)) >= 0);
    Header header = table.header();
    if (!Field.OF_SCHEDULE.subList(0, 3).stream().allMatch(header::has)) {
      throw new InvalidInputException("a schedule needs the columns job, machine and start");
    }
    NumberStyle numbers = new NumberStyle(table, settings);
    TimeSurvey survey = new TimeSurvey(settings);
    for (Row row : table.rows()) {
      for (int column : List.of(header.column(Field.START), header.column(Field.END))) {
        numbers.see(row, column);
        survey.see(FRACTION_OF_SECOND.matcher(row.cell(column)).replaceFirst("$1$3"));
      }
    }
    TimeReader times = TimeReader.ofSchedule(survey, problem.timeAxis(), settings);
    int lateColumn = header.row.cells().indexOf(ResultColumns.LATE_BY);
    int exactColumn = header.row.cells().indexOf(ResultColumns.EXACT_START);
    int stepColumn = stepColumn(header);
    Function<Row, String> jobOf = wholeText(header, Field.ID);
    Function<Row, String> machineOf = wholeText(header, Field.MACHINES);
    table.forEachRow(
        row -> {
          IntFunction<BigDecimal> time =
              column ->
                  Place.at(
                      table.place(column),
                      () ->
                          written(
                              isLongDecimal(row.cell(column))
                                  ? row.cell(column)
                                  : numbers.read(row, column),
                              times));
          String machine = machines.resolve(machineOf.apply(row));
          if (!machine.isEmpty()) {
            Assignment run =
                assignment(
                    jobs.resolve(jobOf.apply(row)),
                    source.isWorkbook()
                        ? row.cell(stepColumn)
                        : CellText.unguard(row.cell(stepColumn)),
                    machine,
                    time.apply(header.column(Field.START)),
                    row.cell(exactColumn).isEmpty()
                        ? null
                        : Place.at(
                            table.place(exactColumn), () -> Rational.parse(row.cell(exactColumn))),
                    row.cell(header.column(Field.END)).isEmpty()
                        ? null
                        : time.apply(header.column(Field.END)));
            if (row.cell(lateColumn).isEmpty() || row.cells().contains(ResultColumns.RUNS_LATE)) {
              assignments.add(run);
            } else {
              late.add(LateRun.of(problem, run));
            }
          }
        });
  }

  private int stepColumn(Header header) {
    int column = header.row.cells().stream().map(Words::key).toList().indexOf(ResultColumns.STEP);
    if (problem.hasSteps() && column < 0) {
      throw new InvalidInputException(
          "the jobs have steps, so their schedule needs the column step");
    }
    return problem.hasSteps() ? column : -1;
  }

  /** Returns a field's text, untrimmed, and joined to the cells in which it is continued. */
  private static Function<Row, String> wholeText(Header header, Field field) {
    int first = header.column(field);
    int[] columns =
        IntStream.range(0, header.row.cells().size())
            .filter(
                c ->
                    c == first
                        || header
                            .row
                            .cell(c)
                            .startsWith(header.row.cell(first) + CellText.CONTINUED))
            .toArray();
    return row -> Arrays.stream(columns).mapToObj(row::verbatim).collect(joining());
  }

  private void readJson() throws IOException {
    TimeReader times =
        TimeReader.ofSchedule(new TimeSurvey(settings), problem.timeAxis(), settings);
    JsonObject root =
        JsonObject.read(
            source,
            "schedule",
            longestName(),
            item ->
                assignments.add(
                    Place.at(
                        "schedule entry " + (assignments.size() + 1), () -> entry(item, times))));
    late.addAll(root.list("lateSchedule", item -> LateRun.of(problem, entry(item, times))));
    root.checkVersion();
    root.required("schedule", JsonObject::asList);
    checkClaims(root);
  }

  private Assignment entry(Object item, TimeReader times) {
    Function<Object, BigDecimal> time =
        value -> written(isLongDecimal(value) ? value : JsonObject.asScalar(value), times);
    JsonObject run = JsonObject.asObject(item);
    return assignment(
        run.required("job", JsonObject::asName),
        Objects.requireNonNullElse(run.optional(ResultColumns.STEP, JsonObject::asName), ""),
        run.required("machine", JsonObject::asName),
        run.required("start", time),
        run.optional(ResultColumns.EXACT_START, JsonObject::asNumber),
        run.optional("end", time));
  }

  /** A table's ids can be longer than a JSON problem's. */
  private int longestName() {
    return Stream.concat(
            problem.jobs().stream().map(Job::id), problem.machines().stream().map(Machine::id))
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }

  /** Such a number may have more digits than a {@link Rational}. */
  private static boolean isLongDecimal(Object value) {
    return !(value instanceof Rational)
        && value.toString().length() > 18
        && LONG_DECIMAL.matcher(value.toString()).matches();
  }

  /** Returns a time on the problem's axis, with all the digits that the file gives. */
  private BigDecimal written(Object value, TimeReader times) {
    if (problem.timeAxis().isNumeric() && isLongDecimal(value)) {
      return new BigDecimal(value.toString());
    }
    Matcher split = value instanceof String text ? FRACTION_OF_SECOND.matcher(text) : null;
    if (split != null && split.matches()) {
      return written(split.group(1) + Objects.toString(split.group(3), ""), times)
          .add(new BigDecimal("0." + split.group(2)));
    }
    Rational time = times.time(value, 0, false);
    // A fraction keeps enough places to be told from its neighbours on any grid.
    return time.isDecimal()
        ? time.toBigDecimal()
        : new BigDecimal(time.numerator())
            .divide(new BigDecimal(time.denominator()), 40, RoundingMode.HALF_EVEN);
  }

  private void checkClaims(JsonObject root) {
    Verdict verdict =
        problem.hasLateCosts() ? ScheduleChecker.check(problem, new Schedule(assignments)) : null;
    Rational weight =
        verdict != null
            ? verdict.value()
            : assignments.stream()
                .map(run -> problem.indexOfJob(run.job()))
                .filter(j -> j >= 0)
                .distinct()
                .map(j -> problem.jobs().get(j).weight())
                .reduce(Rational.ZERO, Rational::plus);
    Rational onTime = verdict != null ? verdict.onTimeWeight() : weight;
    Function<Object, BigDecimal> amount =
        value ->
            isLongDecimal(value)
                ? new BigDecimal(value.toString())
                : JsonObject.asNumber(value).toBigDecimal();
    BigDecimal claimed = root.optional("onTimeWeight", amount);
    BigDecimal bound = root.optional("upperBound", amount);

    if (claimed != null && differs(claimed, onTime)) {
      claims.add(
          "onTimeWeight is "
              + claimed.toPlainString()
              + ", but the scheduled jobs weigh "
              + onTime);
    }
    BigDecimal value = verdict == null ? null : root.optional("value", amount);
    if (value != null && differs(value, weight)) {
      claims.add("value is " + value.toPlainString() + ", but the schedule is worth " + weight);
    }
    if (bound != null && differs(bound, weight)) {
      if (bound.compareTo(weight.toBigDecimal()) < 0) {
        claims.add(
            "upperBound is "
                + bound.toPlainString()
                + ", below the schedule's own weight of "
                + weight);
      } else if ("OPTIMAL".equals(root.fields.get("status"))) {
        claims.add(
            "status is OPTIMAL, but upperBound is "
                + bound.toPlainString()
                + " and the schedule weighs "
                + weight);
      }
    }
  }

  private static boolean differs(BigDecimal claimed, Rational weight) {
    return claimed.subtract(weight.toBigDecimal()).abs().doubleValue() >= 1e-6;
  }

  /** An exact start counts only while it matches the start, which someone may have edited. */
  private Assignment assignment(
      String job,
      String step,
      String machine,
      BigDecimal written,
      @Nullable Rational exact,
      @Nullable BigDecimal end) {
    Rational start =
        exact != null && rounding.isNear(written, exact) ? exact : rounding.restore(written);
    int j = problem.indexOfOperation(job, step);
    int k = problem.indexOfMachine(machine);
    List<Rational> ends =
        j < 0 || k < 0
            ? List.of(start)
            : ends(problem.operations().get(j), problem.machines().get(k), start);
    Rational exactEnd =
        end == null
            ? ends.get(0)
            : ends.stream()
                .filter(each -> rounding.isNear(end, each))
                .findFirst()
                .orElseGet(() -> rounding.restore(end));
    return new Assignment(job, machine, start, exactEnd, step);
  }

  /**
   * Returns where the job can end from this start: on time before late, soonest first, and last as
   * it usually would.
   */
  private List<Rational> ends(Job job, Machine machine, Rational start) {
    Function<Boolean, Stream<Rational>> inWindows =
        onTime ->
            job.windows().stream()
                .flatMap(
                    window ->
                        problem
                            .endOf(job, window, machine, start)
                            .filter(end -> onTime == (end.compareTo(window.due()) <= 0))
                            .stream())
                .sorted();
    return Stream.of(
            inWindows.apply(true),
            inWindows.apply(false),
            Stream.of(start.plus(job.durationOn(machine).orElse(Rational.ZERO))))
        .flatMap(each -> each)
        .toList();
  }
}
