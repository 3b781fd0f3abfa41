package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.TimeReader;
import dev.ontime.io.time.TimeSurvey;
import dev.ontime.model.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The refusal of a table whose headers do not say enough. It shows the columns, and leaves the
 * choice to the person.
 */
final class MissingColumns {
  private static final int MAX_COLUMNS = 30;
  private static final int MAX_ROWS = 1000;
  private static final String DURATION =
      "duration is how long a job runs. It may be worked out, as in --column"
          + " \"duration=Qty*Cycle\", also from a table that --join adds";
  private static final String DUE =
      "due is when a job must have ended; --default due=TIME gives all the same. For fixed"
          + " bookings, name start instead, with end or duration";

  private MissingColumns() {}

  static InvalidInputException refusal(ColumnSurvey columns, ReadSettings settings) {
    Header header = columns.header;
    if (header.row.number() > 0 && HeaderSearch.looksLikeData(header.row)) {
      return new InvalidInputException(
          "row "
              + header.row.number()
              + " holds data, "
              + header.names()
              + ", and no row names the columns; name them in their order with --header, from id,"
              + " duration, release, due, weight, start and end");
    }
    Map<String, String> missing = new LinkedHashMap<>();
    if (header.has(Field.START)) {
      missing.put(
          "end",
          "end is when a fixed booking is over; a duration does as well. If the start is only the"
              + " earliest, name it as release, with duration and due");
    } else {
      if (!header.hasDuration()) {
        missing.put("duration", DURATION);
      }
      if (!header.hasDeadline()) {
        missing.put("due", DUE);
      }
    }
    StringBuilder text =
        new StringBuilder(
            "no column gives "
                + String.join(" or ", missing.keySet())
                + " among "
                + header.names()
                + (header.row.number() > 0 ? " (row " + header.row.number() + ")" : ""));
    IntStream.range(0, header.width())
        .filter(c -> !header.name(c).isEmpty())
        .limit(MAX_COLUMNS)
        .forEach(
            c ->
                text.append("\n  ")
                    .append(Words.quote(header.name(c)))
                    .append(
                        header.columns.entrySet().stream()
                            .filter(use -> use.getValue() == c)
                            .map(use -> ", read as " + use.getKey().label)
                            .findFirst()
                            .orElse(""))
                    .append(": ")
                    .append(
                        columns.sample(c).values().stream()
                            .distinct()
                            .limit(3)
                            .map(Words::quote)
                            .collect(joining(", "))));
    missing.values().forEach(meaning -> text.append('\n').append(meaning).append('.'));
    text.append(
        "\n"
            + "Name a field's column with --column FIELD=HEADER. If jobs cannot start at once, name"
            + " release too.");
    return new InvalidInputException(text + bookings(columns, settings));
  }

  /** Two times that are the duration apart in every row are its start and end. */
  private static String bookings(ColumnSurvey columns, ReadSettings settings) {
    Header header = columns.header;
    List<Integer> times =
        IntStream.range(0, header.width())
            .filter(c -> columns.kind(c).isTime())
            .limit(MAX_COLUMNS)
            .boxed()
            .toList();
    List<String> found = new ArrayList<>();
    for (int start : header.has(Field.DURATION) ? times : List.<Integer>of()) {
      for (int end : times) {
        if (start != end
            && spansTheDuration(
                columns, start, end, settings.with(copy -> copy.notes = note -> {}))) {
          found.add(
              Field.START.column(header.reference(start))
                  + " "
                  + Field.END.column(header.reference(end)));
        }
      }
    }
    return found.size() == 1
        ? " Two columns are the duration apart in every row." + Words.advice(found.get(0))
        : "";
  }

  private static boolean spansTheDuration(
      ColumnSurvey columns, int start, int end, ReadSettings quiet) {
    List<Row> rows = columns.rows.subList(0, Math.min(MAX_ROWS, columns.rows.size()));
    int duration = columns.header.column(Field.DURATION);
    TimeSurvey survey = new TimeSurvey(quiet);
    rows.forEach(
        row -> {
          survey.see(row.cell(start));
          survey.see(row.cell(end));
        });
    try {
      TimeReader times = new TimeReader(survey, survey.axis(), 0, quiet);
      return rows.size() > 1
          && rows.stream()
              .allMatch(
                  row ->
                      times
                          .time(row.cell(end), 0, false)
                          .minus(times.time(row.cell(start), 0, false))
                          .equals(
                              times.duration(
                                  TimeReader.numberOrText(row.cell(duration)),
                                  columns.header.unit(duration))));
    } catch (InvalidInputException e) {
      return false;
    }
  }
}
