package dev.ontime.io;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file does not say about itself. Immutable: each {@code with} method returns a changed
 * copy.
 */
public final class ReadOptions {
  /** Which of the first two numbers in a date such as 03/04/2025 is the day. */
  public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY
  }

  /** A period of downtime as the user wrote it, for one machine or for all. */
  record Downtime(@Nullable String machine, String from, String to) {}

  List<Machine> machines = List.of();
  List<Machine> defaultMachines = List.of();
  Map<String, String> columns = Map.of();
  List<Downtime> downtime = List.of();
  @Nullable String sheet;
  @Nullable String unit;
  @Nullable String start;
  @Nullable String turnaround;
  @Nullable DateOrder dateOrder;
  @Nullable ZoneId zone;
  @Nullable Charset encoding;
  @Nullable Character decimalMark;
  Consumer<String> notes = note -> {};

  private ReadOptions() {}

  /** Returns the options that take everything from the file. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.machines = machines;
    copy.defaultMachines = defaultMachines;
    copy.columns = columns;
    copy.downtime = downtime;
    copy.sheet = sheet;
    copy.unit = unit;
    copy.start = start;
    copy.turnaround = turnaround;
    copy.dateOrder = dateOrder;
    copy.zone = zone;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }

  /** Gives a table its machines, or replaces those of a JSON file. */
  public ReadOptions withMachines(List<Machine> value) {
    return with(copy -> copy.machines = List.copyOf(value));
  }

  /** Gives machines to a table that names none of its own. */
  public ReadOptions withDefaultMachines(List<Machine> value) {
    return with(copy -> copy.defaultMachines = List.copyOf(value));
  }

  /**
   * Reads a field, such as {@code due} or {@code duration:M1}, from the column with this header.
   */
  public ReadOptions withColumn(String field, String header) {
    Map<String, String> all = new LinkedHashMap<>(columns);
    all.put(field, header);
    return with(copy -> copy.columns = all);
  }

  /** Adds downtime, in the file's form of time, to one machine, or to all if the id is null. */
  public ReadOptions withDowntime(@Nullable String machineId, String from, String to) {
    return with(
        copy ->
            copy.downtime =
                Stream.concat(downtime.stream(), Stream.of(new Downtime(machineId, from, to)))
                    .toList());
  }

  /** Chooses a workbook's sheet by name, or by number from 1. */
  public ReadOptions withSheet(String value) {
    return with(copy -> copy.sheet = value);
  }

  /**
   * Sets the unit of plain numbers: ms, seconds, minutes, hours, days or weeks, or an abbreviation.
   */
  public ReadOptions withUnit(String value) {
    Durations.unit(value);
    return with(copy -> copy.unit = value);
  }

  /** Sets the release of jobs that have none, in the file's form of time. */
  public ReadOptions withStart(String value) {
    return with(copy -> copy.start = value);
  }

  /** Sets the least gap between two jobs on a machine, in any form of duration. */
  public ReadOptions withTurnaround(String value) {
    return with(copy -> copy.turnaround = value);
  }

  /** Settles dates such as 03/04/2025. */
  public ReadOptions withDateOrder(DateOrder value) {
    return with(copy -> copy.dateOrder = value);
  }

  /**
   * Sets the zone of times that have no offset, so that clock changes count. Results are written in
   * it.
   */
  public ReadOptions withZone(ZoneId value) {
    return with(copy -> copy.zone = value);
  }

  /** Sets the encoding of a text table that has no byte-order mark. */
  public ReadOptions withEncoding(Charset value) {
    return with(copy -> copy.encoding = value);
  }

  /** Settles numbers such as 1,234 in a table. The mark is a point or a comma. */
  public ReadOptions withDecimalMark(char value) {
    if (value != '.' && value != ',') {
      throw new InvalidInputException(
          "the decimal mark must be a point or a comma, not \"" + value + "\"");
    }
    return with(copy -> copy.decimalMark = value);
  }

  /**
   * Sets who hears how the file was read: the columns used and ignored, and every assumption made.
   */
  public ReadOptions withNotes(Consumer<String> value) {
    return with(copy -> copy.notes = value);
  }
}
