package dev.ontime.io;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.time.Durations;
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

  final ReadSettings settings;

  private ReadOptions(ReadSettings settings) {
    this.settings = settings;
  }

  /** Returns the options that take everything from the file. */
  public static ReadOptions defaults() {
    return new ReadOptions(new ReadSettings());
  }

  private ReadOptions with(Consumer<ReadSettings> change) {
    return new ReadOptions(settings.with(change));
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
    Map<String, String> all = new LinkedHashMap<>(settings.columns);
    all.put(field, header);
    return with(copy -> copy.columns = all);
  }

  /** Adds downtime, in the file's form of time, to one machine, or to all if the id is null. */
  public ReadOptions withDowntime(@Nullable String machineId, String from, String to) {
    return with(
        copy ->
            copy.downtime =
                Stream.concat(
                        settings.downtime.stream(),
                        Stream.of(new ReadSettings.Downtime(machineId, from, to)))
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
    return with(copy -> copy.unit = Durations.checkUnit(value));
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
    return with(copy -> copy.dayFirst = value == DateOrder.DMY);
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
