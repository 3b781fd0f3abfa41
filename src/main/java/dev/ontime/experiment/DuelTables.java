package dev.ontime.experiment;

import dev.ontime.report.table.ReportTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Two heuristics against each other and against the best bound, by machines and by jobs: the trends
 * that the Adamu papers claim.
 */
final class DuelTables {
  private DuelTables() {}

  static List<ReportTable> of(
      List<Outcome> outcomes, String one, String other, boolean asLateWeight) {
    return Stream.of("m", "n")
        .map(by -> table(outcomes, by, List.of(one, other, "auto"), asLateWeight))
        .toList();
  }

  private static ReportTable table(
      List<Outcome> outcomes, String by, List<String> methods, boolean asLateWeight) {
    String one = methods.get(0);
    String other = methods.get(1);
    List<List<Object>> rows = new ArrayList<>();
    for (List<Outcome> group : Study.groups(outcomes, List.of(by))) {
      List<Object> row = Study.rowFor(group, List.of(by));
      for (String method : methods) {
        row.add(
            ReportTable.rounded(
                Study.mean(
                    group, outcome -> asLateWeight ? outcome.late(method) : outcome.onTime(method)),
                2));
      }
      row.add(
          ReportTable.rounded(
              Study.mean(
                  group,
                  outcome -> asLateWeight ? outcome.leastLate() : outcome.bound().doubleValue()),
              2));
      row.add(
          group.stream().filter(outcome -> outcome.onTime(one) > outcome.onTime(other)).count());
      row.add(
          group.stream().filter(outcome -> outcome.onTime(other) > outcome.onTime(one)).count());
      row.add(
          ReportTable.rounded(
              1000 * Study.mean(group, outcome -> outcome.measurements().get(0).seconds()), 1));
      rows.add(row);
    }
    return new ReportTable(
        "by" + by.toUpperCase(Locale.ROOT),
        "Mean " + (asLateWeight ? "late" : "on-time") + " weight by " + by,
        List.of(
            by,
            "problems",
            one,
            other,
            "auto",
            "bound",
            one + " wins",
            other + " wins",
            one + " ms"),
        rows);
  }
}
