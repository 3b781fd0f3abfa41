package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.io.time.TimeReader;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import dev.ontime.model.Window;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one row, and reports each of its bad cells. */
final class RowReader {
  private static final Set<String> NOT_APPLICABLE = Set.of("-", "n/a", "na");

  private final TableProblemReader reader;
  private final Header header;
  private final TimeReader times;
  private final Row row;
  private final Consumer<String> faults;
  private boolean failed;

  RowReader(TableProblemReader reader, Row row, Consumer<String> faults) {
    this.reader = reader;
    header = reader.table.header();
    times = reader.times;
    this.row = row;
    this.faults = faults;
  }

  Optional<Job> read(int number) {
    String id = header.has(Field.ID) ? row.cell(header.column(Field.ID)) : Integer.toString(number);
    Long earlier = reader.rowOfId.putIfAbsent(id, row.number());
    if (id.isBlank()) {
      fault(Field.ID, "it is empty");
    } else if (earlier != null) {
      fault(Field.ID, Words.quote(id) + " is also the id of row " + earlier);
    }
    Job.Builder job = Job.builder(id.isBlank() ? "?" : id);
    text(
            Field.WEIGHT,
            text -> TimeReader.notNegative(reader.numbers.number(row, header.column(Field.WEIGHT))))
        .ifPresent(job::weight);
    if (header.has(Field.WEIGHT) && !isFilled(Field.WEIGHT)) {
      times.note("an empty weight is read as 1");
    }
    text(Field.AGENT, Field::agent).ifPresent(job::agent);
    text(Field.REQUIRED, Field::flag).ifPresent(job::required);
    text(Field.MACHINES, reader::machineList).ifPresent(job::machines);
    readPin(job);
    readTiming(job);
    return failed ? Optional.empty() : Optional.of(job.build());
  }

  private void readPin(Job.Builder job) {
    Optional<String> machine = text(Field.PIN_MACHINE, reader::machine);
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
            duration(column).ifPresent(value -> durations.put(reader.machine(name), value));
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
    if (reader.machines.values().stream()
        .allMatch(machine -> machine.speed().equals(Rational.ONE))) {
      job.duration(duration).window(Window.of(start, start.plus(duration)));
    } else if (endStated) {
      reader
          .machines
          .keySet()
          .forEach(
              machine ->
                  job.durationOn(machine, duration)
                      .window(Window.of(start, start.plus(duration)).on(machine)));
    } else {
      reader
          .machines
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
        text ->
            times.time(
                reader.numbers.read(row, column), reader.unitOf(column), field == Field.DUE));
  }

  private Optional<Rational> duration(int column) {
    return cell(
        column,
        text ->
            times.duration(
                reader.numbers.read(row, column),
                row.numeric().contains(column) && text.contains(":") ? 0 : reader.unitOf(column)));
  }

  private <T> Optional<T> text(Field field, Function<String, T> parser) {
    return cell(header.column(field), parser);
  }

  private <T> Optional<T> cell(int column, Function<String, T> parser) {
    try {
      return row.cell(column).isEmpty()
          ? Optional.empty()
          : Optional.of(parser.apply(row.cell(column)));
    } catch (InvalidInputException e) {
      failed = true;
      faults.accept(reader.table.place(column) + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  private void fault(Field field, String message) {
    failed = true;
    faults.accept(
        (header.has(field) ? reader.table.place(header.column(field)) : field.label)
            + ": "
            + message);
  }
}
