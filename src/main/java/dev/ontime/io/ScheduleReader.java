package dev.ontime.io;

import dev.ontime.model.Assignment;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.Window;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Reads anyone's schedule, and restores the exact times that a decimal could only approximate. */
final class ScheduleReader {
  private static final double TOLERANCE = 1e-6;

  private final Problem problem;
  private final ReadOptions options;
  private final List<Assignment> assignments = new ArrayList<>();
  private long grid;

  ScheduleReader(Problem problem) {
    this.problem = problem;
    options =
        problem
            .timeAxis()
            .zone()
            .map(ReadOptions.defaults()::withZone)
            .orElse(ReadOptions.defaults());
  }

  SavedSchedule read(Source source) throws IOException {
    if (source.isJson()) {
      return readJson(source);
    }
    Table table = Table.read(source, options, Field.OF_SCHEDULE);
    Header header = table.header();
    if (!Field.OF_SCHEDULE.subList(0, 3).stream().allMatch(header::has)) {
      throw new InvalidInputException("a schedule needs the columns job, machine and start");
    }
    NumberStyle numbers = new NumberStyle(table, options);
    TimeSurvey survey = new TimeSurvey(options);
    for (Row row : table.rows()) {
      for (int column : List.of(header.column(Field.START), header.column(Field.END))) {
        numbers.see(row, column);
        survey.see(row.cell(column));
      }
    }
    Times times = new Times(survey, problem.timeAxis(), 0, options);
    table.forEachRow(
        (row, faults) -> {
          Function<Integer, Rational> time =
              column ->
                  Place.at(
                      table.place(column),
                      () -> snap(times.time(numbers.read(row, column), 0, false)));
          String machine =
              unguard(row.cell(header.column(Field.MACHINES)), problem::indexOfMachine);
          if (!machine.isEmpty()) {
            add(
                unguard(row.cell(header.column(Field.ID)), problem::indexOfJob),
                machine,
                time.apply(header.column(Field.START)),
                row.cell(header.column(Field.END)).isEmpty()
                    ? null
                    : time.apply(header.column(Field.END)));
          }
        });
    return new SavedSchedule(new Schedule(assignments), List.of());
  }

  /** Takes off the apostrophe that keeps a name from being a formula. */
  private static String unguard(String name, ToIntFunction<String> index) {
    return name.startsWith("'") && index.applyAsInt(name) < 0 ? name.substring(1) : name;
  }

  private SavedSchedule readJson(Source source) throws IOException {
    Times times = new Times(new TimeSurvey(options), problem.timeAxis(), 0, options);
    JsonObject root =
        JsonObject.read(
            source,
            "schedule",
            item ->
                Place.at(
                    "schedule entry " + (assignments.size() + 1),
                    () -> {
                      JsonObject run = JsonObject.asObject(item);
                      Function<Object, Rational> time =
                          value -> snap(times.time(JsonObject.asScalar(value), 0, false));
                      Rational start = run.required("start", time);
                      Rational exact = run.optional("exactStart", JsonObject::asNumber);
                      return add(
                          run.required("job", JsonObject::asName),
                          run.required("machine", JsonObject::asName),
                          exact != null && isNear(exact, start) ? exact : start,
                          run.optional("end", time));
                    }));
    root.checkVersion();
    root.required("schedule", JsonObject::asList);
    Schedule schedule = new Schedule(assignments);
    return new SavedSchedule(schedule, falseClaims(root));
  }

  private List<String> falseClaims(JsonObject root) {
    Rational weight =
        assignments.stream()
            .map(run -> problem.indexOfJob(run.job()))
            .filter(j -> j >= 0)
            .distinct()
            .map(j -> problem.jobs().get(j).weight())
            .reduce(Rational.ZERO, Rational::plus);
    Rational claimed = root.optional("onTimeWeight", JsonObject::asNumber);
    Rational bound = root.optional("upperBound", JsonObject::asNumber);
    List<String> claims = new ArrayList<>();
    if (claimed != null && !isNear(claimed, weight)) {
      claims.add("onTimeWeight is " + claimed + ", but the scheduled jobs weigh " + weight);
    }
    if (bound != null && !isNear(bound, weight)) {
      if (bound.compareTo(weight) < 0) {
        claims.add("upperBound is " + bound + ", below the schedule's own weight of " + weight);
      } else if ("OPTIMAL".equals(root.fields.get("status"))) {
        claims.add(
            "status is OPTIMAL, but upperBound is " + bound + " and the schedule weighs " + weight);
      }
    }
    return claims;
  }

  private Assignment add(String job, String machine, Rational start, @Nullable Rational end) {
    int j = problem.indexOfJob(job);
    int k = problem.indexOfMachine(machine);
    Rational due =
        j < 0 || k < 0
            ? start
            : start.plus(
                problem.jobs().get(j).durationOn(problem.machines().get(k)).orElse(Rational.ZERO));
    Assignment assignment =
        new Assignment(job, machine, start, end == null || isNear(end, due) ? due : end);
    assignments.add(assignment);
    return assignment;
  }

  private static boolean isNear(Rational a, Rational b) {
    return a.equals(b)
        || a.toBigDecimal().subtract(b.toBigDecimal()).abs().doubleValue() < TOLERANCE;
  }

  /**
   * Moves a time that looks rounded to the nearest time that the problem's numbers can make, if
   * that is within the tolerance.
   */
  private Rational snap(Rational time) {
    if (time.denominator() == 1) {
      return time;
    }
    if (grid == 0) {
      grid = findGrid();
    }
    BigDecimal ticks =
        time.toBigDecimal().multiply(BigDecimal.valueOf(grid)).setScale(0, RoundingMode.HALF_EVEN);
    if (ticks.precision() > 18 || grid % time.denominator() == 0) {
      return time;
    }
    Rational snapped = Rational.of(ticks.longValue(), grid);
    // A workbook keeps times to the millisecond.
    boolean near =
        (problem.timeAxis().isNumeric() || snapped.isDecimal())
            ? isNear(snapped, time)
            : Math.abs(snapped.minus(time).doubleValue()) < 1e-3;
    return near ? snapped : time;
  }

  private long findGrid() {
    Set<Long> denominators = new HashSet<>(Set.of(problem.turnaround().denominator()));
    List<Rational> speeds = problem.machines().stream().map(Machine::speed).distinct().toList();
    for (Machine machine : problem.machines()) {
      for (Machine.Downtime period : machine.downtime()) {
        Collections.addAll(denominators, period.from().denominator(), period.to().denominator());
      }
    }
    for (Job job : problem.jobs()) {
      job.duration()
          .ifPresent(
              duration ->
                  speeds.forEach(
                      speed -> denominators.add(duration.dividedBy(speed).denominator())));
      job.durations().values().forEach(duration -> denominators.add(duration.denominator()));
      job.pin().ifPresent(pin -> denominators.add(pin.start().denominator()));
      for (Window window : job.windows()) {
        Collections.addAll(
            denominators,
            window.release().denominator(),
            window.earliestFinish().denominator(),
            window.due().denominator());
      }
    }
    BigInteger common =
        denominators.stream()
            .map(BigInteger::valueOf)
            .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
    return common.bitLength() < Long.SIZE ? common.longValue() : 1;
  }
}
