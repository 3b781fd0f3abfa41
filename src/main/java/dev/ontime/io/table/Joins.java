package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.text.Phrases;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Adds the columns of other tables to the jobs' rows. A row with several matches stands once for
 * each, under its own number.
 */
final class Joins {
  private static final Row NOTHING = Row.of(0, List.of());

  private Joins() {}

  /**
   * Loads a table, and returns what adds its columns to another. A row without a match is a fault.
   */
  static UnaryOperator<Table> prepare(
      ReadSettings.Join join, SideTables tables, ReadSettings settings) {
    SideTables.Side side = tables.named(join.table(), "joined");
    Table other =
        side.read(
            () -> new TableLoader(side.settings(), List.of(), label -> false).plain(side.file()));
    return jobs -> add(jobs, other, side, join, settings);
  }

  private static Table add(
      Table jobs,
      Table other,
      SideTables.Side side,
      ReadSettings.Join join,
      ReadSettings settings) {
    Map<Integer, Integer> keys = side.read(() -> keys(jobs.header(), other.header(), join));
    int[] own = keys.keySet().stream().mapToInt(c -> c).toArray();
    int[] theirs = keys.values().stream().mapToInt(c -> c).toArray();
    int[] added =
        IntStream.range(0, other.header().width()).filter(c -> !keys.containsValue(c)).toArray();
    Map<List<String>, List<Row>> index =
        other.rows().stream().collect(Collectors.groupingBy(row -> key(row, theirs)));
    int width = jobs.header().width();
    String names = Arrays.stream(own).mapToObj(jobs.header()::name).collect(joining("+"));
    List<Row> rows = new ArrayList<>();
    Set<List<String>> matched = new HashSet<>();
    for (Row row : jobs.rows()) {
      List<String> key = key(row, own);
      List<Row> matches = key.stream().allMatch(String::isEmpty) ? null : index.get(key);
      matched.add(key);
      if (matches == null) {
        jobs.faults()
            .add(
                row,
                names,
                Words.quote(Arrays.stream(own).mapToObj(row::cell).collect(joining(" ")))
                    + " has no match in "
                    + side.name()
                    + "; add it there, or correct it");
      }
      (matches == null ? List.of(NOTHING) : matches)
          .forEach(match -> rows.add(row.joinedTo(width, match, added)));
    }
    warnOfNearMatches(index.keySet(), matched, side.name(), settings);
    settings.notes.accept(
        side.name() + " is joined on " + jobs.header().quoted(Arrays.stream(own)));
    Arrays.stream(own).mapToObj(jobs.header()::name).forEach(settings.findings.consulted::add);
    settings.findings.sources.put("join " + side.name(), names);
    Row headers = jobs.header().row.joinedTo(width, other.header().row, added);
    for (int c = width; c < headers.cells().size(); c++) {
      if (!headers.cell(c).isEmpty() && jobs.header().find(headers.cell(c)) >= 0) {
        headers = headers.with(c, "joined " + headers.cell(c), null);
      }
    }
    return new Table(
        Header.plain(headers),
        rows,
        jobs.semicolons() || other.semicolons(),
        jobs.faults(),
        Math.min(width, jobs.joinedFrom()));
  }

  /** A stray full stop would silently cost a job one of its machines or steps. */
  private static void warnOfNearMatches(
      Set<List<String>> keys, Set<List<String>> matched, String table, ReadSettings settings) {
    Set<String> rough =
        matched.stream().map(key -> Words.key(key.toString())).collect(Collectors.toSet());
    List<String> near =
        keys.stream()
            .filter(key -> !matched.contains(key) && rough.contains(Words.key(key.toString())))
            .map(key -> Words.quote(String.join(" ", key)))
            .sorted()
            .toList();
    if (!near.isEmpty()) {
      settings.warn(table + ": " + Phrases.some(near, 5) + " matches no job, but nearly does");
    }
  }

  /** Returns the jobs' columns with those of the other table that they must equal. */
  private static Map<Integer, Integer> keys(Header jobs, Header other, ReadSettings.Join join) {
    Map<Integer, Integer> keys = new LinkedHashMap<>();
    join.keys()
        .forEach(
            (own, theirs) -> {
              boolean swapped = jobs.find(own) < 0 && jobs.find(theirs) >= 0;
              keys.put(
                  jobs.require(swapped ? theirs : own, "--join"),
                  other.require(swapped ? own : theirs, "--join"));
            });
    for (int c = 0; c < jobs.width() && join.keys().isEmpty(); c++) {
      if (other.find(jobs.row.cell(c)) >= 0 && !jobs.row.cell(c).matches("#\\d+")) {
        keys.put(c, other.find(jobs.row.cell(c)));
      }
    }
    if (keys.isEmpty()) {
      throw new InvalidInputException(
          "it shares no header with the jobs: it has "
              + other.names()
              + ", and they have "
              + jobs.names()
              + "; say what matches, as in --join TABLE:Part=Item");
    }
    return keys;
  }

  private static List<String> key(Row row, int[] columns) {
    String[] key = new String[columns.length];
    Arrays.setAll(
        key,
        i ->
            Normalizer.normalize(row.cell(columns[i]), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT));
    return Arrays.asList(key);
  }
}
