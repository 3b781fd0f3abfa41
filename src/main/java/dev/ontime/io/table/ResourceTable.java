package dev.ontime.io.table;

import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads a workbook's sheet of resources: one a row, with its capacity. */
final class ResourceTable {
  private ResourceTable() {}

  /** Returns the settings with the problem's own sheet of resources, if it has one. */
  static ReadSettings addTo(ReadSettings settings, SideTables tables) {
    SideTables.Side side = tables.sheet("Resources").orElse(null);
    if (side == null) {
      return settings;
    }
    ReadSettings own = side.settings();
    Table table;
    try {
      table =
          side.read(
              () ->
                  new TableLoader(own, Field.OF_RESOURCES, label -> false)
                      .load(side.file(), columns -> {}));
    } catch (InvalidInputException e) {
      return settings.with(
          copy ->
              copy.resourceSheet =
                  () -> {
                    throw e;
                  });
    }
    int names = table.header().column(Field.RESOURCE);
    if (names < 0) {
      own.warn(
          side.name()
              + " is ignored, as no column is headed resource or name; --column"
              + " resources.resource=HEADER names one");
      return settings;
    }
    return settings.with(
        copy -> {
          copy.resourceSheet = () -> side.read(() -> read(table, own));
          copy.resourceNames =
              table.rows().stream().map(row -> row.cell(names)).collect(Collectors.toSet());
        });
  }

  private static Map<String, Rational> read(Table table, ReadSettings settings) {
    ColumnNotes.say(table.header(), settings);
    int column = table.header().column(Field.CAPACITY);
    NumberStyle numbers = new NumberStyle(table, settings);
    table.rows().forEach(row -> numbers.see(row, column));
    Map<String, Rational> capacities = new LinkedHashMap<>();
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    table.forEachRow(
        row -> {
          String name = row.cell(table.header().column(Field.RESOURCE));
          if (name.isEmpty() || !seen.add(name)) {
            throw new InvalidInputException(
                name.isEmpty()
                    ? "the capacity " + Words.quote(row.cell(column)) + " has no resource; name one"
                    : Words.quote(name) + " is listed twice; give it one row");
          }
          capacities.put(
              name,
              row.cell(column).isEmpty()
                  ? Rational.ONE
                  : Place.at(table.place(column), () -> numbers.amount(row, column)));
        });
    if (table.rows().stream().anyMatch(row -> row.cell(column).isEmpty())) {
      settings.notes.accept("a resource without a capacity has 1");
    }
    return capacities;
  }
}
