package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Joins days to clock times where a table keeps them apart. Left apart, a week's bookings would
 * fall on one day. Where it is unclear which columns belong together, the table is refused.
 */
final class DayJoining {
  private static final Pattern DAY_HEADER =
      Pattern.compile(
          "(week)?days?(ofweek|no|nr|number)?|dow|dates?|(wochen)?tag|datum|jour|fecha|día|giorno|dag");
  private static final Pattern PERIOD_HEADER =
      Pattern.compile("(week|month|year)(no|nr|number)?|wk|kw|woche|monat|jahr");
  private static final Pattern ZONE_HEADER = Pattern.compile(".*timezone|tz|utcoffset");

  /** Dates of the record, and not of the job. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(".*(creat|modif|updat|chang|export|birth).*|dob");

  private final Header header;
  private final List<Row> rows;
  private final ColumnSurvey columns;
  private final ReadSettings settings;

  DayJoining(ColumnSurvey columns, ReadSettings settings) {
    this.columns = columns;
    this.settings = settings;
    header = columns.header;
    rows = columns.rows;
  }

  /**
   * Changes the header so that each time has its day, unless all are on one day and may do without.
   */
  void run(boolean oneDayIsNone) {
    joinClocksToDays();
    joinDaysToClocks(oneDayIsNone);
    for (int c : columns.spare(each -> true)) {
      if (columns.kind(c) == ColumnSample.Kind.UNIT
          && columns.key(c).matches(".*(unit|uom|einheit)s?")
          && header.has(Field.DURATION)
          && columns.kind(header.column(Field.DURATION)) == ColumnSample.Kind.NUMBER) {
        join(Field.DURATION, List.of(header.column(Field.DURATION), c));
      }
      if (ZONE_HEADER.matcher(columns.key(c)).matches() && columns.varies(List.of(c))) {
        throw new InvalidInputException(
            columns.place(c)
                + " gives rows different time zones; write each time with its offset, like"
                + " 2025-06-02T08:00+02:00, and delete that column");
      }
    }
    int[] times =
        Arrays.stream(header.ignored())
            .filter(
                c ->
                    columns.kind(c).isTime()
                        || bearsOnDays(c)
                        || ZONE_HEADER.matcher(columns.key(c)).matches())
            .toArray();
    if (times.length > 0) {
      settings.notes.accept(
          "times or days in ignored columns have no effect: "
              + header.quoted(Arrays.stream(times)));
    }
  }

  private void joinClocksToDays() {
    List<Field> undecided = new ArrayList<>();
    for (Field field : columns.fieldsOf(ColumnSample::isDays)) {
      List<Integer> own =
          header.has(Field.TIME)
              ? List.of(header.column(Field.TIME))
              : columns.spare(
                  c -> columns.kind(c) == ColumnSample.Kind.CLOCK && columns.belongsTo(field, c));
      if (own.size() > 1) {
        throw unclear(field, "its time of day", own, Field.TIME);
      }
      if (own.isEmpty()) {
        undecided.add(field);
      } else if (!isOff(Field.TIME)) {
        join(field, List.of(header.column(field), own.get(0)));
      }
    }
    List<Integer> bare =
        columns.spare(c -> columns.kind(c) == ColumnSample.Kind.CLOCK && columns.stem(c).isEmpty());
    if (undecided.isEmpty() || bare.isEmpty() || isOff(Field.TIME)) {
      return;
    }
    if (undecided.size() > 1 || bare.size() > 1) {
      throw unclear(undecided.get(0), "its time of day", bare, Field.TIME);
    }
    join(undecided.get(0), List.of(header.column(undecided.get(0)), bare.get(0)));
  }

  private void joinDaysToClocks(boolean oneDayIsNone) {
    if (isOff(Field.DAY)) {
      return;
    }
    List<Field> clocks =
        columns.fieldsOf(
            sample ->
                sample.kind() == ColumnSample.Kind.CLOCK
                    || (header.has(Field.DAY) && sample.kind() == ColumnSample.Kind.NUMBER));
    if (clocks.isEmpty()) {
      refuseDaysBesideNumbers();
      return;
    }
    Map<Field, List<Integer>> days = new EnumMap<>(Field.class);
    for (Field field : clocks) {
      List<Integer> own = columns.spare(c -> columns.mayHoldDays(c) && columns.belongsTo(field, c));
      if (!header.has(Field.DAY) && !own.isEmpty()) {
        days.put(field, List.of(readable(likeliest(field, own))));
      }
    }
    Optional<List<Integer>> known =
        Stream.concat(days.values().stream(), dayOfAnotherField().stream()).findFirst();
    for (Field field : clocks) {
      if (!days.containsKey(field)) {
        sharedDay(field, known).ifPresent(day -> days.put(field, day));
      }
    }

    boolean oneDay =
        oneDayIsNone
            && !header.has(Field.DAY)
            && dayOfAnotherField().isEmpty()
            && days.values().stream().allMatch(day -> day.size() == 1)
            && !columns.varies(days.values().stream().flatMap(List::stream).toList())
            && !hasAllDayRow(days);
    if (!oneDay) {
      days.forEach(
          (field, day) ->
              join(field, Stream.concat(day.stream(), Stream.of(header.column(field))).toList()));
    }
    refuseUnusedPeriods(
        days.isEmpty()
            || days.values().stream()
                .anyMatch(
                    day ->
                        day.size() == 1
                            && columns.kind(day.get(0)) != ColumnSample.Kind.DATE
                            && columns.kind(day.get(0)) != ColumnSample.Kind.DATE_AND_CLOCK));
  }

  private boolean hasAllDayRow(Map<Field, List<Integer>> days) {
    return days.containsKey(Field.START)
        && rows.stream()
            .anyMatch(
                row ->
                    row.cell(header.column(Field.START)).isEmpty()
                        && !row.cell(days.getOrDefault(Field.START, List.of(-1)).get(0)).isEmpty()
                        && row.cell(header.column(Field.DUE)).isEmpty());
  }

  /** A row that holds only a day heads the rows below it, which would all fall on one day. */
  private void refuseDayHeadings(Field clock) {
    for (Row row : rows) {
      List<String> filled =
          row.cell(header.column(clock)).isEmpty()
              ? row.cells().stream().filter(cell -> !cell.isEmpty()).toList()
              : List.of();
      if (filled.size() == 1 && ColumnSample.kindOf(filled.get(0)).isDay()) {
        throw new InvalidInputException(
            "row "
                + row.number()
                + ": "
                + Words.quote(filled.get(0))
                + " heads the rows below it; put each row's day in a column Day, or if all rows are"
                + " on one day use "
                + Field.DAY.column(""));
      }
    }
  }

  /** An end that is only a clock time takes the day of the start. */
  private Optional<List<Integer>> dayOfAnotherField() {
    return Field.TIMES.stream()
        .filter(header::has)
        .map(field -> header.parts(header.column(field)))
        .filter(parts -> parts.size() > 1 || columns.kind(parts.get(0)).hasDay())
        .map(parts -> parts.subList(0, parts.size() > 2 ? 3 : 1))
        .findFirst();
  }

  private Optional<List<Integer>> sharedDay(Field field, Optional<List<Integer>> known) {
    if (header.has(Field.DAY)) {
      return Optional.of(header.parts(header.column(Field.DAY)));
    }
    if (known.isPresent()) {
      return known;
    }
    List<Integer> named = columns.spare(c -> DAY_HEADER.matcher(columns.key(c)).matches());
    List<Integer> calendar =
        Stream.of(
                columns.spare(c -> columns.key(c).matches("year|jahr")),
                columns.spare(c -> columns.key(c).matches("month|monat")),
                named.stream().filter(c -> columns.kind(c) == ColumnSample.Kind.NUMBER).toList())
            .filter(found -> found.size() == 1)
            .map(found -> found.get(0))
            .toList();

    if (named.isEmpty()) {
      refuseDayHeadings(field);
    }
    if (calendar.size() == 3) {
      return Optional.of(calendar);
    }
    List<Integer> others =
        columns.spare(
            c ->
                columns.mayHoldDays(c)
                    && !BOOKKEEPING.matcher(columns.key(c)).matches()
                    && columns.varies(List.of(c)));
    // A date that goes with a weekday says more than it.
    List<Integer> candidates =
        named.stream().anyMatch(c -> columns.kind(c) == ColumnSample.Kind.DATE)
            ? named
            : Stream.concat(named.stream(), others.stream()).distinct().toList();
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    // In "date, time, date, time" the first date may be the same in every row, and still count.
    List<Integer> beside =
        columns.spare(
            c ->
                columns.kind(c).hasDate()
                    && Field.TIMES.stream().anyMatch(time -> header.column(time) == c + 1));
    if (beside.size() > 1 && named.isEmpty()) {
      throw unclear(field, "its day", beside, Field.DAY);
    }
    int day = readable(likeliest(field, candidates));
    if (!named.contains(day)
        && ((columns.kind(day).hasDay() && !columns.sample(day).isDays())
            || columns.key(day).matches(".*(order|book|request|enter|submi).*"))) {
      throw unclear(field, "its day", candidates, Field.DAY);
    }
    return Optional.of(List.of(day));
  }

  /** Returns the column, or throws if it holds days in a form that cannot be joined. */
  private int readable(int day) {
    Optional<String> odd =
        columns.sample(day).values().stream()
            .filter(value -> !columns.kind(day).hasDay() && JoinedColumn.dayNumber(value) < 0)
            .findFirst();
    if (odd.isPresent() && columns.varies(List.of(day))) {
      String fix =
          DayNumbers.areLikely(columns.sample(day))
              ? "if it is a spreadsheet's day number, use --day-numbers"
              : "write a date with its year or a weekday, with a row for each day, or if all rows"
                  + " are on one day use "
                  + Field.DAY.column("");
      throw new InvalidInputException(columns.place(day, odd.get()) + " is not one day; " + fix);
    }
    return day;
  }

  /**
   * A date that goes with two different weekdays, such as that of a week's Monday, is not the day.
   */
  private int likeliest(Field field, List<Integer> candidates) {
    List<Integer> dates =
        candidates.stream()
            .filter(
                c ->
                    columns.kind(c) == ColumnSample.Kind.DATE
                        || columns.kind(c) == ColumnSample.Kind.DATE_AND_CLOCK)
            .toList();
    List<Integer> best =
        dates.isEmpty() || (dates.size() == 1 && !columns.determines(dates.get(0), candidates))
            ? candidates
            : dates;
    if (best.size() > 1) {
      throw unclear(field, "its day", best, Field.DAY);
    }
    return best.get(0);
  }

  /** Times such as 930 are plain numbers, unless a day stands beside them. */
  private void refuseDaysBesideNumbers() {
    List<Field> numbers =
        columns.fieldsOf(
            sample ->
                sample.kind() == ColumnSample.Kind.NUMBER
                    && sample.values().stream().allMatch(JoinedColumn::isClockNumber));
    List<Integer> days =
        columns.spare(
            c ->
                DAY_HEADER.matcher(columns.key(c)).matches()
                    && columns.kind(c).hasDay()
                    && columns.varies(List.of(c)));
    if (!days.isEmpty() && (numbers.size() > 1 || numbers.contains(Field.START))) {
      throw unclear(numbers.get(0), "its day", days, Field.DAY);
    }
  }

  private void refuseUnusedPeriods(boolean noDates) {
    for (int c : header.ignored()) {
      if (noDates
          && PERIOD_HEADER.matcher(columns.key(c)).matches()
          && columns.varies(List.of(c))) {
        throw new InvalidInputException(
            columns.place(c)
                + " puts rows in different periods, but their times have no date; add a column"
                + " Date, or delete this one if it has no bearing on time");
      }
    }
  }

  private InvalidInputException unclear(
      Field field, String lack, List<Integer> candidates, Field kind) {
    int column = header.column(field);

    return new InvalidInputException(
        columns.place(column)
            + " may have "
            + lack
            + " in "
            + header.quoted(candidates.stream().mapToInt(c -> c))
            + "; if not, use "
            + kind.column("")
            + ", and otherwise join each time to its own, as in "
            + field.column("DAY+TIME")
            + (kind == Field.DAY ? ", or name the day of all with " + kind.column("HEADER") : ""));
  }

  private void join(Field field, List<Integer> parts) {
    header.join(field, parts);
    if (!header.has(Field.DAY) && !header.has(Field.TIME)) {
      settings.notes.accept(
          field.label
              + " is joined from "
              + header.quoted(parts.stream().mapToInt(c -> c))
              + "; --column chooses otherwise");
    }
  }

  private boolean bearsOnDays(int column) {
    return columns.kind(column) != ColumnSample.Kind.EMPTY
        && (DAY_HEADER.matcher(columns.key(column)).matches()
            || PERIOD_HEADER.matcher(columns.key(column)).matches());
  }

  private boolean isOff(Field field) {
    return header.isFlagged(field) && !header.has(field);
  }
}
