package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The refusal of a table whose headers do not say enough, with the flags that its values suggest.
 */
final class MissingColumns {
  private final Header header;
  private final IntFunction<ColumnSample> samples;
  private final List<Integer> spare;
  private final List<String> flags = new ArrayList<>();

  private MissingColumns(Header header, IntFunction<ColumnSample> samples) {
    this.header = header;
    this.samples = samples;
    spare = new ArrayList<>(Arrays.stream(header.ignored()).boxed().toList());
  }

  static InvalidInputException refusal(Header header, IntFunction<ColumnSample> samples) {
    if (header.row.number() > 0 && HeaderSearch.looksLikeData(header.row)) {
      return new InvalidInputException(
          "row "
              + header.row.number()
              + " holds data, "
              + header.names()
              + ", and no row names the columns; name them in their order, as in "
              + Words.flag("--header", exampleHeader(header.row)));
    }
    String missing = header.has(Field.START) ? "end" : header.has(Field.DUE) ? "duration" : "due";
    List<String> flags = new MissingColumns(header, samples).suggest();
    return new InvalidInputException(
        "no column gives "
            + missing
            + " among "
            + header.names()
            + (header.row.number() > 0 ? " (row " + header.row.number() + ")" : "")
            + ". A table needs duration and due, or start with end or duration; "
            + (flags.isEmpty()
                ? "add a column headed " + missing
                : "if that is what they hold, use " + String.join(" ", flags)));
  }

  private static String exampleHeader(Row row) {
    boolean named = !ColumnSample.kindOf(row.cell(0)).isValue() || row.cells().size() > 4;
    int values = row.cells().size() - (named ? 1 : 0);
    boolean times = ColumnSample.kindOf(row.cell(named ? 1 : 0)).isTime();
    List<String> names =
        times
            ? List.of("start", "end")
            : values == 2
                ? List.of("duration", "due")
                : List.of("duration", "release", "due", "weight");
    return (named ? "id," : "")
        + IntStream.range(0, values)
            .mapToObj(i -> i < names.size() ? names.get(i) : "other")
            .collect(joining(","));
  }

  private List<String> suggest() {
    List<Integer> times = find(kind -> kind.isTime() && !kind.isDay());
    return complete(times.isEmpty() ? find(kind -> kind == ColumnSample.Kind.DATE) : times)
        ? flags
        : List.of();
  }

  /** Takes columns for the fields that are missing, and returns whether they are enough. */
  private boolean complete(List<Integer> times) {
    if (header.has(Field.START)) {
      return take(Field.END, times) || takeDuration();
    }
    if (header.has(Field.DUE)) {
      return takeDuration();
    }
    if (takeCalendarStart()) {
      return takeDuration();
    }
    if (header.has(Field.END) && take(Field.START, times)) {
      return true;
    }
    if (!header.hasDuration() && times.size() > 1 && lengths().isEmpty()) {
      return take(Field.START, times) && take(Field.END, times);
    }
    return takeDuration()
        && takeTime(times.isEmpty() ? find(kind -> kind == ColumnSample.Kind.NUMBER) : times);
  }

  private boolean takeDuration() {
    return header.hasDuration() || take(Field.DURATION, lengthsOrNumbers());
  }

  private boolean takeCalendarStart() {
    List<Integer> calendar =
        Stream.of("year", "(?<!of)month", "day|date$")
            .flatMap(
                word ->
                    spare.stream()
                        .filter(
                            c -> Pattern.compile(word).matcher(Words.key(header.name(c))).find())
                        .limit(1))
            .distinct()
            .toList();
    if (calendar.size() == 3) {
      flags.add(Field.START.column(calendar.stream().map(header::reference).collect(joining("+"))));
      spare.removeAll(calendar);
    }
    return calendar.size() == 3;
  }

  /** The last time is taken for a due time, unless its header sounds like a start. */
  private boolean takeTime(List<Integer> candidates) {
    List<Integer> last = candidates.subList(Math.max(0, candidates.size() - 1), candidates.size());
    boolean starts =
        last.stream()
            .anyMatch(
                c ->
                    Words.key(header.name(c))
                        .matches("time|date|when|.*(start|begin|sched|plan|arriv).*"));
    return take(starts ? Field.START : Field.DUE, last);
  }

  private List<Integer> lengths() {
    return spare.stream()
        .filter(
            c ->
                samples.apply(c).kind().isValue()
                    && (header.unit(c) > 0
                        || Words.key(header.name(c))
                            .matches(".*(dur|dauer|nights|length|estimate|limit|elapsed).*")))
        .toList();
  }

  private List<Integer> lengthsOrNumbers() {
    return Stream.concat(
            lengths().stream(),
            spare.stream()
                .filter(
                    c ->
                        samples.apply(c).kind() == ColumnSample.Kind.NUMBER
                            || samples.apply(c).values().stream()
                                .anyMatch(
                                    value ->
                                        value.matches("\\d[\\d.:-]* ?(h|m|d|:\\d).*")
                                            && !samples.apply(c).kind().hasDay())))
        .toList();
  }

  private List<Integer> find(Predicate<ColumnSample.Kind> test) {
    return spare.stream().filter(c -> test.test(samples.apply(c).kind())).toList();
  }

  private boolean take(Field field, List<Integer> candidates) {
    Optional<Integer> column = candidates.stream().filter(spare::contains).findFirst();
    column.ifPresent(
        c -> {
          flags.add(field.column(header.reference(c)));
          spare.remove(c);
        });
    return column.isPresent();
  }
}
