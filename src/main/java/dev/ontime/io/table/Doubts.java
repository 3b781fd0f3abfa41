package dev.ontime.io.table;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.TimeAxis;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * Points out columns that may mean something else than they are read as, before anything is proved
 * about them.
 */
final class Doubts {
  private final Table table;
  private final Header header;
  private final ReadSettings settings;
  private final TimeAxis axis;

  Doubts(Table table, ReadSettings settings, TimeAxis axis) {
    this.table = table;
    this.settings = settings;
    this.axis = axis;
    header = table.header();
  }

  void check() {
    queryTimes();
    if (header.has(Field.DURATION)) {
      queryDuration(header.column(Field.DURATION));
    }
    if (header.has(Field.WEIGHT)
        && !header.weightIsLength()
        && header.column(Field.WEIGHT) < header.width()) {
      queryWeight(header.column(Field.WEIGHT));
    }
    if (!axis.isNumeric() || header.unit(header.column(Field.DUE)) > 0) {
      header.formulas.forEach(
          (column, formula) -> {
            if (column == header.column(Field.DURATION)
                || header.durationsOn.containsValue(column)) {
              queryUnit(formula);
            }
          });
    }
  }

  private void queryTimes() {
    ColumnSample last =
        ColumnSample.of(
            table.rows(), header.column(header.has(Field.DUE) ? Field.DUE : Field.START));
    if (axis.isNumeric() && DayNumbers.areLikely(last)) {
      settings.warn(
          "times are read as plain numbers; if they are a spreadsheet's day numbers, use"
              + " --day-numbers");
    }
    if (header.has(Field.DUE)
        && !settings.dueEndOfDay
        && last.kind() == ColumnSample.Kind.DATE_AND_CLOCK
        && last.isDays()) {
      settings.warn(
          "the due times are all at midnight, which is the start of their day; if the whole day is"
              + " allowed, use --due-end-of-day");
    }
  }

  private List<String> ignored(String pattern) {
    return Arrays.stream(header.ignored())
        .mapToObj(header::name)
        .filter(name -> Words.key(HeaderUnits.withoutUnit(name)).matches(pattern))
        .toList();
  }

  private void queryDuration(int column) {
    if (header.formulas.containsKey(column)) {
      return;
    }
    String name = header.name(column);
    String unit = HeaderUnits.physicalUnit(name);
    boolean length = Words.key(name).startsWith("length");
    if ((!unit.isEmpty() && (length || !unit.equals("m")))
        || (length && !ignored("width|height|diameter|thickness").isEmpty())) {
      settings.warn(
          table.place(column)
              + " is read as the time that a job takes, but may be "
              + (unit.isEmpty() ? "its size" : unit.equals("m") ? "metres" : "in " + unit)
              + "; "
              + Field.DURATION.column("HEADER")
              + " names another");
    }
    List<String> amounts = ignored("(order|batch|lot)?(qty|quantity|pieces|units|menge)");
    boolean each = column >= table.joinedFrom() && column < header.width();
    if (!amounts.isEmpty()
        && (each || Words.key(name).matches(".*(each|perunit|perpiece|perpart|cycle).*"))) {
      settings.warn(
          table.place(column)
              + " is read as the time of a whole job, and "
              + Words.quote(amounts.get(0))
              + " is ignored; if it is the time of one piece, use "
              + Field.DURATION.column(amounts.get(0) + "*" + name));
    }
  }

  private void queryWeight(int column) {
    String unit = HeaderUnits.physicalUnit(header.name(column));
    if (!unit.isEmpty() && !header.isFlagged(Field.WEIGHT)) {
      settings.warn(
          table.place(column)
              + " is read as what a job is worth, though it is in "
              + unit
              + "; "
              + Field.WEIGHT.column("")
              + " counts jobs instead");
    }
    if (settings.weights.isEmpty()
        && Words.key(header.name(column)).matches(".*(prio|rank|urgen).*")
        && table.rows().stream().allMatch(row -> row.cell(column).matches("\\d{0,7}"))) {
      IntSummaryStatistics values =
          table.rows().stream()
              .map(row -> row.cell(column))
              .filter(cell -> !cell.isEmpty())
              .mapToInt(Integer::parseInt)
              .summaryStatistics();
      if (values.getMin() < values.getMax()) {
        settings.warn(
            table.place(column)
                + " is read so that more is better; if it is a rank, with "
                + values.getMin()
                + " the most urgent, use "
                + Field.WEIGHT.column((values.getMax() + 1) + "-" + header.reference(column)));
      }
    }
  }

  /** A formula's value is in --unit, whatever its headers say. */
  private void queryUnit(Formula formula) {
    List<Integer> timed =
        formula.columns().stream()
            .filter(
                c ->
                    HeaderUnits.unitAmongWords(header.name(c)) > 0
                        && ColumnSample.of(table.rows(), c).kind() == ColumnSample.Kind.NUMBER)
            .toList();
    long[] units =
        timed.stream()
            .mapToLong(c -> HeaderUnits.unitAmongWords(header.name(c)))
            .distinct()
            .toArray();
    if (units.length == 0) {
      return;
    }
    String names = header.quoted(timed.stream().mapToInt(c -> c));
    boolean plain = units.length == 1 && !formula.hasNumbers();
    if (settings.unit == null) {
      throw new InvalidInputException(
          Words.quote(formula)
              + " needs --unit, for the unit of its value, as it has a unit in "
              + names
              + (plain && !HeaderUnits.physicalUnit(header.name(timed.get(0))).equals("m")
                  ? Words.advice("--unit " + Durations.nameOf(units[0]))
                  : ""));
    }
    if (!formula.hasNumbers() && (units.length > 1 || units[0] != Durations.unit(settings.unit))) {
      settings.warn(
          Words.quote(formula)
              + " is read in "
              + settings.unit
              + ", and converts none of the units in "
              + names);
    }
  }
}
