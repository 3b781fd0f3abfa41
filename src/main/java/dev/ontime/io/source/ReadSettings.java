package dev.ontime.io.source;

import dev.ontime.model.Changeovers;
import dev.ontime.model.Hours;
import dev.ontime.model.Machine;
import dev.ontime.model.Rational;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the readers are told about a file. The API's ReadOptions describes each value and builds
 * these. Change a copy only.
 */
public final class ReadSettings {
  /** A period of downtime as the user wrote it, for one machine or for all. */
  public record Downtime(@Nullable String machine, String from, String to) {}

  /**
   * An open period of a machine in a table of machines, with its place there. If both times share
   * one day, it may end on the next.
   */
  public record Opening(String machine, String from, String to, boolean sharesDay, String place) {}

  /** The families that jobs have, and those for which machines are set up. */
  public record FamiliesInUse(Set<String> ofJobs, Set<String> ofMachines) {}

  /** Tables of changeovers by machine, with those for all others under empty text. */
  @FunctionalInterface
  public interface ChangeoverSource {
    /** Reads them, given a reader of a duration in a column's unit, and the families in use. */
    Map<String, Changeovers> read(
        BiFunction<Object, Long, Rational> duration, FamiliesInUse families);
  }

  public List<Machine> machines = List.of();
  public @Nullable Path machinesFile;
  public List<Opening> openings = List.of();
  public @Nullable Hours hours;
  public Map<String, Rational> resources = Map.of();

  /**
   * Reads the capacities in the workbook's own sheet, if it has one. Its faults count only if a
   * column needs it.
   */
  public @Nullable Supplier<Map<String, Rational>> resourceSheet;

  public @Nullable String changeover;
  public @Nullable Path changeoversFile;

  /**
   * Reads the table of changeovers that a flag or the workbook's own sheet gives, once it is known
   * what times mean.
   */
  public @Nullable ChangeoverSource changeovers;

  public boolean pausable;
  public List<Machine> defaultMachines = List.of();
  public Map<String, String> columns = Map.of();
  public List<Downtime> downtime = List.of();
  public @Nullable String sheet;
  public @Nullable String unit;
  public @Nullable String start;
  public @Nullable String turnaround;
  public @Nullable Boolean dayFirst;
  public @Nullable ZoneId zone;
  public @Nullable Charset encoding;
  public @Nullable Character decimalMark;
  public Map<String, Rational> weights = Map.of();
  public List<String> header = List.of();
  public List<String> kept = List.of();
  public boolean alternatives;
  public boolean dayNumbers;
  public boolean dueEndOfDay;
  public boolean skipHidden;
  public Consumer<String> notes = note -> {};

  /**
   * Returns the settings for a table that goes with the problem, such as its machines. Its notes
   * begin with its name.
   */
  public ReadSettings forSideTable(@Nullable String itsSheet, String name) {
    ReadSettings own = new ReadSettings();
    own.sheet = itsSheet;
    own.encoding = encoding;
    own.decimalMark = decimalMark;
    own.skipHidden = skipHidden;
    own.dayNumbers = dayNumbers;
    own.notes =
        note -> {
          if (!note.startsWith("reading sheet")) {
            notes.accept(name + ": " + note.replaceFirst(" \\(--column.*", ""));
          }
        };
    return own;
  }

  /** Returns a changed copy. */
  public ReadSettings with(Consumer<ReadSettings> change) {
    ReadSettings copy = new ReadSettings();
    copy.machines = machines;
    copy.defaultMachines = defaultMachines;
    copy.columns = columns;
    copy.downtime = downtime;
    copy.sheet = sheet;
    copy.unit = unit;
    copy.start = start;
    copy.turnaround = turnaround;
    copy.dayFirst = dayFirst;
    copy.zone = zone;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.weights = weights;
    copy.header = header;
    copy.kept = kept;
    copy.alternatives = alternatives;
    copy.dayNumbers = dayNumbers;
    copy.dueEndOfDay = dueEndOfDay;
    copy.skipHidden = skipHidden;
    copy.machinesFile = machinesFile;
    copy.openings = openings;
    copy.hours = hours;
    copy.resources = resources;
    copy.resourceSheet = resourceSheet;
    copy.changeover = changeover;
    copy.changeoversFile = changeoversFile;
    copy.changeovers = changeovers;
    copy.pausable = pausable;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }
}
