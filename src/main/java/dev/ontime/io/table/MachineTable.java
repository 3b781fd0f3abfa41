package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.Hours;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import dev.ontime.text.Phrases;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Reads machines from a table: one a row, or one row for each of a machine's open periods. */
final class MachineTable {
  private final Table table;
  private final Header header;
  private final NumberStyle numbers;
  private final String name;
  private final Map<String, Machine> machines = new LinkedHashMap<>();

  /** Each group as it is first spelled, since a job's cell may name it in any case. */
  private final Map<String, String> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final Map<List<Object>, Row> statedIn = new HashMap<>();
  private final List<ReadSettings.Opening> openings = new ArrayList<>();

  private MachineTable(Table table, ReadSettings settings, String name) {
    this.table = table;
    this.name = name;
    header = table.header();
    numbers = new NumberStyle(table, settings);
  }

  /**
   * Returns the settings with the machines of the file that they name, or else of the problem's own
   * sheet named Machines, if no flag gives any.
   */
  static ReadSettings addTo(ReadSettings settings, SideTables tables) {
    Path file = settings.machinesFile;
    if (file != null && !settings.machines.isEmpty()) {
      throw new InvalidInputException(
          "give --machines-from, or --machines and --speeds, and not both");
    }
    Optional<SideTables.Side> found =
        file != null
            ? Optional.of(tables.named(file, "machines"))
            : settings.machines.isEmpty() ? tables.sheet("Machines") : Optional.empty();
    return found.map(side -> side.read(() -> read(settings, side))).orElse(settings);
  }

  private static ReadSettings read(ReadSettings settings, SideTables.Side side) {
    ReadSettings own = side.settings();
    Table table =
        new TableLoader(own, Field.OF_MACHINES, label -> false)
            .load(side.file(), columns -> new Evidence(columns, own).ofMachines(settings));
    MachineTable reader = new MachineTable(table, own, side.name());
    ColumnNotes.say(reader.header, own);
    if (settings.machinesFile == null && !reader.header.has(Field.MACHINE_ID)) {
      own.warn(
          side.name()
              + " is ignored, as no column is headed machine or id; --column machines.id=HEADER"
              + " names one");
      return settings;
    }
    return reader.addTo(settings);
  }

  private ReadSettings addTo(ReadSettings settings) {
    if (!header.has(Field.MACHINE_ID) || table.rows().isEmpty()) {
      throw new InvalidInputException(
          "no machine is listed under "
              + header.names()
              + " (row "
              + header.row.number()
              + "); list them in a column headed machine, or name theirs with --column"
              + " machines.id=HEADER");
    }
    table.rows().forEach(row -> numbers.see(row, header.column(Field.SPEED)));
    table.forEachRow(this::readRow);
    if (!groups.isEmpty()) {
      settings.notes.accept(
          name
              + ": the groups are "
              + Phrases.some(groups.values().stream().map(Words::quote).toList(), 10));
    }
    return settings.with(
        copy -> {
          copy.machines = List.copyOf(machines.values());
          copy.openings = List.copyOf(openings);
        });
  }

  private void readRow(Row row) {
    String id = cell(row, Field.MACHINE_ID);
    Machine machine =
        machines.getOrDefault(
            id, Place.at(table.place(header.column(Field.MACHINE_ID)), () -> Machine.of(id)));
    machine =
        state(
            row,
            Field.GROUP,
            machine,
            (each, text) -> each.withGroup(groups.computeIfAbsent(text, first -> first)));
    machine = state(row, Field.HOURS, machine, (each, text) -> each.withHours(Hours.parse(text)));
    machine =
        state(
            row,
            Field.SPEED,
            machine,
            (each, text) -> each.withSpeed(numbers.amount(row, header.column(Field.SPEED))));
    machine = state(row, Field.FAMILY, machine, Machine::withFamily);
    machines.put(id, machine);
    if (!cell(row, Field.START).isEmpty() || !cell(row, Field.END).isEmpty()) {
      openings.add(
          new ReadSettings.Opening(
              id,
              cell(row, Field.START),
              cell(row, Field.END),
              header.sharesDay(Field.END),
              name + ", row " + row.number()));
    }
  }

  /** Applies a cell that has text. A machine's further rows may repeat it or leave it empty. */
  private Machine state(
      Row row, Field field, Machine machine, BiFunction<Machine, String, Machine> change) {
    String text = cell(row, field);
    if (text.isEmpty()) {
      return machine;
    }
    Row first = statedIn.computeIfAbsent(List.of(machine.id(), field), key -> row);
    return Place.at(
        table.place(header.column(field)),
        () -> {
          if (!cell(first, field).equalsIgnoreCase(text)) {
            throw new InvalidInputException(
                Words.quote(text)
                    + " differs from row "
                    + first.number()
                    + " for the same machine; give it once");
          }
          return change.apply(machine, text);
        });
  }

  private String cell(Row row, Field field) {
    return row.cell(header.column(field));
  }
}
