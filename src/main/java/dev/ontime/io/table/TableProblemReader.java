package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Place;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Moment;
import dev.ontime.io.time.TimeReader;
import dev.ontime.io.time.TimeSurvey;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.text.Phrases;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Settles what holds for a whole table (its columns, numbers, times and machines), and then reads
 * one job a row.
 */
public final class TableProblemReader {
  private static final long EXCEL_2010 = 40_179;
  private static final long EXCEL_2050 = 54_789;
  private static final List<Field> TIMES =
      List.of(
          Field.RELEASE, Field.DUE, Field.EARLIEST_FINISH, Field.START, Field.END, Field.PIN_START);

  final Table table;
  final NumberStyle numbers;
  final TimeReader times;
  final Map<String, Machine> machines = new LinkedHashMap<>();
  final Map<String, Long> rowOfId = new HashMap<>();

  private final Header header;
  private final ReadSettings settings;
  private final Map<Integer, Long> units = new HashMap<>();

  /** Reads a CSV file or a workbook. */
  public static Problem read(Source source, ReadSettings settings) throws IOException {
    return new TableProblemReader(
            Table.read(source, settings, Field.OF_PROBLEM).withoutTotal(label -> false, settings),
            settings)
        .readRows();
  }

  private TableProblemReader(Table table, ReadSettings settings) {
    this.table = table;
    this.settings = settings;
    header = table.header();
    header.describe(settings.notes);
    checkColumns();
    numbers = new NumberStyle(table, settings);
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

  private TimeReader settleTimes() {
    TimeSurvey survey = new TimeSurvey(settings);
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
    TimeReader settled = new TimeReader(survey, survey.axis(), unit, settings);
    settled.settleStart(releases, others);
    return settled;
  }

  long unitOf(int column) {
    return units.getOrDefault(column, 0L);
  }

  private void findMachines() {
    List<Machine> found =
        settings.machines.isEmpty()
            ? header.durationsOn.keySet().stream().map(Machine::of).toList()
            : settings.machines;
    if (found.isEmpty()) {
      found = settings.defaultMachines;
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

  private Problem readRows() {
    Problem.Builder problem = Problem.builder();
    int[] count = {0};
    table.forEachRow(
        (row, faults) -> new RowReader(this, row, faults).read(++count[0]).ifPresent(problem::job));
    Problem built = times.finish(problem, List.copyOf(machines.values()));
    if (times.axis.isNumeric()
        && count[0] > 0
        && built.jobs().stream()
            .mapToLong(job -> job.windows().get(0).due().longValue())
            .allMatch(due -> due >= EXCEL_2010 && due < EXCEL_2050)) {
      times.note(
          "times are read as plain numbers; if they are a spreadsheet's day numbers, format those"
              + " columns as dates and save again");
    }
    return built;
  }

  String machine(String name) {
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
                        + Phrases.some(machines.keySet(), 10)));
  }

  List<String> machineList(String text) {
    if (machines.containsKey(text)) {
      return List.of(text);
    }
    return Stream.of(text.split(text.matches("(?s).*[,;|].*") ? "[,;|]" : "\\s+", -1))
        .map(Words::trim)
        .filter(name -> !name.isEmpty())
        .map(this::machine)
        .toList();
  }
}
