package dev.ontime.io.table;

import static java.util.Objects.requireNonNull;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import dev.ontime.model.Machine;
import dev.ontime.model.Rational;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads several rows of one job or step as its choice of machines, each with a duration of its own.
 */
final class MachineChoice {
  private MachineChoice() {}

  /**
   * Returns the duration on each machine that any of the rows allows. Faults go to the first row's
   * cells.
   */
  static Map<String, Rational> read(TableProblemReader reader, Cells first, List<Row> rows) {
    Header header = reader.table.header();
    Map<String, Rational> durations = new LinkedHashMap<>();
    if (!header.has(Field.MACHINES) || !header.has(Field.DURATION)) {
      first.fault(
          Field.ID,
          "it has "
              + rows.size()
              + " matching rows, and no columns of machines and durations or of steps tell them"
              + " apart; name those, or match on more columns, or choose with --where");
      return durations;
    }
    for (Row row : rows) {
      header.columns.forEach(
          (field, column) -> {
            boolean own =
                field == Field.MACHINES
                    || field == Field.DURATION
                    || (field == Field.WEIGHT && header.weightIsLength());
            if (!own
                && !row.cell(column).isEmpty()
                && !row.cell(column).equals(first.text(field))) {
              first.fault(
                  field,
                  Words.quote(row.cell(column))
                      + " and "
                      + Words.quote(first.text(field))
                      + " differ between its choices of machine, as only the duration may; make"
                      + " them the same");
            }
          });
      Cells cells = new Cells(reader, row);
      Rational work = cells.duration(Field.DURATION, header.column(Field.DURATION)).orElse(null);
      if (work == null) {
        reader.times.note("a choice of machine without a duration is no choice");
      }
      for (Machine machine :
          work == null ? List.<Machine>of() : reader.machines.allowed(cells.text(Field.MACHINES))) {
        if (durations.put(machine.id(), requireNonNull(work).dividedBy(machine.speed())) != null) {
          first.fault(
              Field.MACHINES,
              "it has several matching rows for the machine "
                  + Words.quote(machine.id())
                  + "; keep one, or name the column of steps");
        }
      }
      if (cells.failed()) {
        first.fail();
      }
    }
    return durations;
  }
}
