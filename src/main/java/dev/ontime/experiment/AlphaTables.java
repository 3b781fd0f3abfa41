package dev.ontime.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ontime.report.table.ReportTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Jeauneau and Chrétienne's Tables 1 to 3 beside ours, and the distances from the optimum that they
 * could not measure.
 */
final class AlphaTables {
  private static final List<String> METHODS = List.of("h1e", "h1l", "h2", "h3", "flow-improved");
  private static final List<String> LABELS = List.of("H1E", "H1L", "H2", "H3", "LB");

  private AlphaTables() {}

  static List<ReportTable> of(List<Outcome> outcomes) {
    return List.of(
        beside(1, outcomes, List.of("m")),
        beside(2, outcomes, List.of("m", "n/m")),
        beside(3, outcomes, List.of("m", "q")),
        distances(outcomes));
  }

  private static ReportTable beside(int table, List<Outcome> outcomes, List<String> by) {
    List<String> columns = new ArrayList<>(by);
    columns.add("problems");
    for (String label : LABELS) {
      Collections.addAll(columns, label, label + " paper");
    }
    List<String> published = published();
    List<List<Object>> rows = new ArrayList<>();
    for (List<Outcome> group : Study.groups(outcomes, by)) {
      List<Object> row = Study.rowFor(group, by);
      String prefix = table + "," + row.get(0) + "," + (table == 1 ? "" : row.get(1)) + ",";
      String[] figures =
          published.stream()
              .filter(line -> line.startsWith(prefix))
              .findFirst()
              .orElseThrow()
              .substring(prefix.length())
              .split(",", -1);
      for (int i = 0; i < METHODS.size(); i++) {
        String method = METHODS.get(i);
        Collections.addAll(
            row,
            ReportTable.rounded(Study.mean(group, outcome -> outcome.late(method)), 2),
            ReportTable.rounded(Double.parseDouble(figures[i]), 2));
      }
      rows.add(row);
    }
    return new ReportTable(
        "table" + table,
        "Table " + table + ": mean late jobs by " + String.join(" and ", by),
        columns,
        rows);
  }

  private static ReportTable distances(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>();
    for (List<Outcome> group : Study.groups(outcomes, List.of("m"))) {
      List<Object> row = Study.rowFor(group, List.of("m"));
      double least = Study.mean(group, Outcome::leastLate);
      Collections.addAll(
          row, group.stream().filter(Outcome::isProved).count(), ReportTable.rounded(least, 2));
      for (String method : Stream.concat(METHODS.stream(), Stream.of("auto")).toList()) {
        row.add(
            ReportTable.rounded(
                100 * (Study.mean(group, outcome -> outcome.late(method)) / least - 1), 2));
      }
      rows.add(row);
    }
    return new ReportTable(
        "distances",
        "Late jobs above the best lower bound, which is the optimum where proved",
        List.of(
            "m",
            "problems",
            "proved",
            "best bound",
            "H1E %",
            "H1L %",
            "H2 %",
            "H3 %",
            "LB %",
            "auto %"),
        rows);
  }

  private static List<String> published() {
    try (InputStream in =
        requireNonNull(AlphaTables.class.getResourceAsStream("jeauneau-chretienne.csv"))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
