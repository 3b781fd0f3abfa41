package dev.ontime.io.table;

import dev.ontime.io.sheet.TableFile;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.TablePath;
import dev.ontime.model.InvalidInputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables that go with a problem: in files that flags name, or in sheets of its own
 * workbook.
 */
public final class SideTables {
  /** A table, the settings to read it with, and its name in messages. */
  record Side(TableFile file, ReadSettings settings, String name) {
    /** Returns what is made of it, with its name before any error. */
    <T> T read(Supplier<T> reading) {
      return Place.at(name, reading);
    }
  }

  private static final List<String> KINDS = List.of("machines", "changeovers", "resources");

  private final @Nullable TableFile own;
  private final ReadSettings given;
  private final Set<String> found = new HashSet<>();

  /** Takes the jobs' file, unless that is JSON. */
  public SideTables(@Nullable TableFile own, ReadSettings given) {
    this.own = own;
    this.given = given;
  }

  /**
   * Returns the settings with the changeovers, machines, resources and holidays that such tables
   * give.
   */
  public ReadSettings read() {
    ReadSettings settings =
        HolidayTable.addTo(
            ResourceTable.addTo(MachineTable.addTo(ChangeoverFlags.addTo(given, this), this), this),
            this);
    Map<String, String> ofJobs = new LinkedHashMap<>();
    given.columns.forEach(
        (field, header) -> {
          String kind = field.toLowerCase(Locale.ROOT).split("\\.", -1)[0];
          if (!field.contains(".") || !KINDS.contains(kind)) {
            ofJobs.put(field, header);
          } else if (!found.contains(kind)) {
            throw new InvalidInputException("--column " + field + ": there is no table of " + kind);
          }
        });
    return settings.with(copy -> copy.columns = ofJobs);
  }

  /**
   * Returns the table that a flag names. In a workbook, a sheet that is named for its kind is the
   * default.
   */
  Side named(Path path, String kind) {
    TablePath table = TablePath.of(path);
    TableFile file = table.file() == null ? own : Source.read(table.file(), TableFile::new);
    if (file == null) {
      throw new InvalidInputException(path + ": the jobs are in no workbook; write FILE#SHEET");
    }
    return side(
        file,
        table.sheet() == null && file.hasBesideOthers(kind) ? kind : table.sheet(),
        table.file() == null ? "sheet " + table.sheet() : path.toString(),
        kind);
  }

  /** Returns the sheet of this name in the jobs' workbook, unless it holds the jobs. */
  Optional<Side> sheet(String name) {
    return own == null || !own.hasBesideOthers(name) || name.equalsIgnoreCase(given.sheet)
        ? Optional.empty()
        : Optional.of(side(own, name, "sheet " + name, name.toLowerCase(Locale.ROOT)));
  }

  private Side side(TableFile file, @Nullable String sheet, String name, String kind) {
    found.add(kind);
    return new Side(file, given.forSideTable(sheet, name, kind), name);
  }
}
