package dev.ontime.io;

import static java.util.stream.Collectors.joining;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import dev.ontime.model.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a problem from a table with one job a row. */
final class TableProblemReader {
  private static final List<Field> TIMES =
      List.of(
          Field.RELEASE, Field.DUE, Field.EARLIEST_FINISH, Field.START, Field.END, Field.PIN_START);
  private static final Set<String> NOT_APPLICABLE = Set.of("-", "n/a", "na");

  private final Table table;
  private final Header header;
  private final ReadOptions options;
  private final NumberStyle numbers;
  private final Times times;
  private final Map<String, Machine> machines = new LinkedHashMap<>();
  private final Map<String, Long> rowOfId = new HashMap<>();
  private final Map<Integer, Long> units = new HashMap<>();

  TableProblemReader(Table table, ReadOptions options) {
    this.table = table;
    this.options = options;
    header = table.header();
    header.describe(options.notes);
    checkColumns();
    numbers = new NumberStyle(table, options);
    List<Integer> numeric = new ArrayList<>(header.durationsOn.values());
    Stream.concat(TIMES.stream(), Stream.of(Field.DURATION, Field.WEIGHT))
        .filter(header::has)
        .map(header::column)
        .forEach(numeric::add);
    for (int column : numeric) {
      units.put(column, header.unit(column));
    }
    for (Row row : table.rows()) {
      for (int column : numeric) {
        numbers.see(row, column);
      }
    }
    times = settleTimes();
    findMachines();
  }

  private void checkColumns() {
    boolean hasDuration = header.has(Field.DURATION) || !header.durationsOn.isEmpty();
    String missing =
        header.has(Field.START)
            ? (hasDuration || header.has(Field.END) ? "" : "end")
            : !header.has(Field.DUE) ? "due" : hasDuration ? "" : "duration";
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "no column gives "
              + missing
              + " among "
              + header.row.cells().stream().limit(30).map(Words::quote).collect(joining(", "))
              + " (row "
              + header.row.number()
              + "). A table needs duration and due, or start with end or duration; name one with"
              + " --column "
              + missing
              + "=HEADER");
    }
  }

  private Times settleTimes() {
    TimeSurvey survey = new TimeSurvey(options);
    List<Object> releases = new ArrayList<>();
    List<Object> others = new ArrayList<>();
    for (Row row : table.rows()) {
      for (Field field : TIMES) {
        String text = row.cell(header.column(field));
        if (text.isEmpty()) {
          continue;
        }
        boolean isMoment = !text.chars().allMatch(Character::isDigit) && Moment.parse(text) != null;
        survey.see(isMoment ? text : Rational.ZERO);
        if (isMoment) {
          (field == Field.RELEASE || field == Field.START ? releases : others).add(text);
        }
      }
    }
    long unit =
        TIMES.stream()
            .mapToLong(field -> unitOf(header.column(field)))
            .filter(seconds -> seconds > 0)
            .findFirst()
            .orElse(0);
    Times settled = new Times(survey, survey.axis(), unit, options);
    settled.settleStart(releases, others);
    return settled;
  }

  private long unitOf(int column) {
    return units.getOrDefault(column, 0L);
  }

  private void findMachines() {
    List<Machine> found =
        options.machines.isEmpty()
            ? header.durationsOn.keySet().stream().map(Machine::of).toList()
            : options.machines;
    if (found.isEmpty()) {
      found = options.defaultMachines;
    }
    if (found.isEmpty()) {
      throw new InvalidInputException(
          "a table does not say what machines there are; use --machines 3, --machines A,B or"
              + " --speeds 3,2,1");
    }
    for (Machine machine : found) {
      if (machines.put(machine.id(), machine) != null) {
        throw new InvalidInputException("machine " + machine.id() + ", id: used twice");
      }
    }
    header.durationsOn.forEach(
        (name, column) -> Place.at(table.place(column), () -> machine(name)));
  }

  Problem read() {
    Problem.Builder problem = Problem.builder();
    int[] count = {0};
    table.forEachRow(
        (row, faults) -> new RowReader(row, faults).read(++count[0]).ifPresent(problem::job));
    return times.finish(problem, List.copyOf(machines.values()));
  }

  private String machine(String name) {
    if (machines.containsKey(name)) {
      return name;
    }
    return machines.keySet().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "there is no machine "
                        + Words.quote(name)
                        + "; the machines are "
                        + machines.keySet().stream().limit(10).collect(joining(", "))));
  }

  private List<String> machineList(String text) {
    if (machines.containsKey(text)) {
      return List.of(text);
    }
    return Stream.of(text.split(text.matches("(?s).*[,;|].*") ? "[,;|]" : "\\s+", -1))
        .map(Words::trim)
        .filter(name -> !name.isEmpty())
        .map(this::machine)
        .toList();
  }

  /** Reads one row, and reports each of its bad cells. */
  private final class RowReader {
    private final Row row;
    private final Consumer<String> faults;
    private boolean failed;

    RowReader(Row row, Consumer<String> faults) {
      this.row = row;
      this.faults = faults;
    }

    Optional<Job> read(int number) {
      String id =
          header.has(Field.ID) ? row.cell(header.column(Field.ID)) : Integer.toString(number);
      Long earlier = rowOfId.putIfAbsent(id, row.number());
      if (id.isBlank()) {
        fault(Field.ID, "it is empty");
      } else if (earlier != null) {
        fault(Field.ID, Words.quote(id) + " is also the id of row " + earlier);
      }
      Job.Builder job = Job.builder(id.isBlank() ? "?" : id);
      text(
              Field.WEIGHT,
              text ->
                  Times.notNegative(
                      JsonObject.asNumber(numbers.read(row, header.column(Field.WEIGHT)))))
          .ifPresent(job::weight);
      text(Field.AGENT, Field::agent).ifPresent(job::agent);
      text(Field.REQUIRED, Field::flag).ifPresent(job::required);
      text(Field.MACHINES, TableProblemReader.this::machineList).ifPresent(job::machines);
      readPin(job);
      readTiming(job);
      return failed ? Optional.empty() : Optional.of(job.build());
    }

    private void readPin(Job.Builder job) {
      Optional<String> machine = text(Field.PIN_MACHINE, TableProblemReader.this::machine);
      Optional<Rational> start =
          time(isFilled(Field.PIN_START) || machine.isEmpty() ? Field.PIN_START : Field.START);
      if (machine.isPresent() && start.isPresent()) {
        job.pin(machine.get(), start.get());
      } else if (!failed && (machine.isPresent() || start.isPresent())) {
        fault(
            machine.isPresent() ? Field.PIN_MACHINE : Field.PIN_START,
            "a pin needs both pin_machine and pin_start");
      }
    }

    private void readTiming(Job.Builder job) {
      Map<String, Rational> durations = new LinkedHashMap<>();
      header.durationsOn.forEach(
          (name, column) -> {
            if (!NOT_APPLICABLE.contains(row.cell(column).toLowerCase(Locale.ROOT))) {
              duration(column).ifPresent(value -> durations.put(machine(name), value));
            }
          });
      durations.forEach(job::durationOn);
      Rational duration = duration(header.column(Field.DURATION)).orElse(null);
      if (duration != null && !durations.isEmpty()) {
        fault(Field.DURATION, "give one duration or one for each machine, not both");
      }
      if (isFilled(Field.START) || !header.has(Field.DUE)) {
        readBooking(job, duration, durations);
        return;
      }
      Optional<Rational> release = time(Field.RELEASE);
      Optional<Rational> earliestFinish = time(Field.EARLIEST_FINISH);
      time(Field.DUE)
          .ifPresent(
              due ->
                  text(
                          Field.DUE,
                          text ->
                              times.window(release.orElse(null), earliestFinish.orElse(null), due))
                      .ifPresent(job::window));
      if (!isFilled(Field.DUE)) {
        fault(Field.DUE, "it is empty");
      }
      if (duration != null) {
        job.duration(duration);
      } else if (durations.isEmpty() && !failed) {
        fault(Field.DURATION, "it is empty");
      }
    }

    /** A booking runs exactly from its start. */
    private void readBooking(
        Job.Builder job, @Nullable Rational given, Map<String, Rational> durations) {
      Rational start = time(Field.START).orElse(null);
      Rational end = time(Field.END).orElse(null);
      if (!isFilled(Field.START)) {
        fault(Field.START, "it is empty");
      } else if (isFilled(Field.DUE) || isFilled(Field.RELEASE)) {
        fault(
            Field.START,
            Words.quote(row.cell(header.column(Field.START)))
                + " fixes the job, but the row also has a release or due time; if it is the"
                + " earliest start, use --column release="
                + header.row.cell(header.column(Field.START)));
      }
      if (failed || start == null) {
        return;
      }
      if (end != null && end.compareTo(start) < 0 && times.axis.equals(TimeAxis.CLOCK)) {
        times.note(
            "an end before its start, as in row " + row.number() + ", is read as the next day");
        end = end.plus(Rational.of(Durations.DAY));
      }
      Rational duration = end == null ? given : end.minus(start);
      if (duration == null ? durations.isEmpty() : !durations.isEmpty()) {
        fault(
            header.has(Field.END) ? Field.END : Field.DURATION,
            duration == null ? "it is empty" : "an end cannot go with a duration for each machine");
      } else if (duration == null) {
        durations.forEach(
            (machine, own) -> job.window(Window.of(start, start.plus(own)).on(machine)));
      } else if (duration.signum() < 0) {
        fault(Field.END, Words.quote(row.cell(header.column(Field.END))) + " is before the start");
      } else if (given != null && !given.equals(duration)) {
        fault(
            Field.DURATION,
            Words.quote(row.cell(header.column(Field.DURATION)))
                + " is not the time from start to end; if those are a window, map them with"
                + " --column release=... --column due=...");
      } else {
        fixAt(job, start, duration, end != null);
      }
    }

    /**
     * With speeds, a stated end holds on every machine, and a stated duration is divided as usual.
     */
    private void fixAt(Job.Builder job, Rational start, Rational duration, boolean endStated) {
      if (machines.values().stream().allMatch(machine -> machine.speed().equals(Rational.ONE))) {
        job.duration(duration).window(Window.of(start, start.plus(duration)));
      } else if (endStated) {
        machines
            .keySet()
            .forEach(
                machine ->
                    job.durationOn(machine, duration)
                        .window(Window.of(start, start.plus(duration)).on(machine)));
      } else {
        machines
            .values()
            .forEach(
                machine ->
                    job.duration(duration)
                        .window(
                            Window.of(start, start.plus(duration.dividedBy(machine.speed())))
                                .on(machine.id())));
      }
    }

    private boolean isFilled(Field field) {
      return !row.cell(header.column(field)).isEmpty();
    }

    private Optional<Rational> time(Field field) {
      int column = header.column(field);
      return cell(
          column,
          text -> times.time(numbers.read(row, column), unitOf(column), field == Field.DUE));
    }

    private Optional<Rational> duration(int column) {
      return cell(
          column,
          text ->
              times.duration(
                  numbers.read(row, column),
                  row.numeric().contains(column) && text.contains(":") ? 0 : unitOf(column)));
    }

    private <T> Optional<T> text(Field field, Function<String, T> reader) {
      return cell(header.column(field), reader);
    }

    private <T> Optional<T> cell(int column, Function<String, T> reader) {
      try {
        return row.cell(column).isEmpty()
            ? Optional.empty()
            : Optional.of(reader.apply(row.cell(column)));
      } catch (InvalidInputException e) {
        failed = true;
        faults.accept(table.place(column) + ": " + e.getMessage());
        return Optional.empty();
      }
    }

    private void fault(Field field, String message) {
      failed = true;
      faults.accept(
          (header.has(field) ? table.place(header.column(field)) : field.label) + ": " + message);
    }
  }
}
