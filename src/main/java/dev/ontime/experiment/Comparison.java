package dev.ontime.experiment;

import dev.ontime.model.Rational;
import dev.ontime.report.table.ReportTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tables of each method's value, time and gap, by problem and over all problems. */
public final class Comparison {
  /** The {@link Batch#kind} of a comparison. */
  public static final String KIND = "compare";

  /** One method's record over the problems on which it gave a schedule. */
  private static final class Tally {
    final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    int optimal;
  }

  private Comparison() {}

  /** Returns the table by problem, and then the summary by method. */
  public static List<ReportTable> of(List<Outcome> outcomes) {
    return List.of(byProblem(outcomes), byMethod(outcomes));
  }

  /**
   * Returns the two tables as one, with each method's summary as the problems "(mean)" and
   * "(worst)".
   */
  public static ReportTable asOneTable(List<ReportTable> tables) {
    ReportTable runs = tables.get(0);
    List<List<Object>> rows = new ArrayList<>(runs.rows());
    for (List<Object> summary : tables.get(1).rows()) {
      rows.add(
          List.of(
              "(mean)",
              summary.get(0),
              ReportTable.EMPTY,
              ReportTable.EMPTY,
              ReportTable.EMPTY,
              summary.get(3),
              summary.get(5)));
      rows.add(
          List.of(
              "(worst)",
              summary.get(0),
              ReportTable.EMPTY,
              ReportTable.EMPTY,
              ReportTable.EMPTY,
              summary.get(4),
              summary.get(6)));
    }
    return new ReportTable(runs.key(), runs.title(), runs.columns(), rows);
  }

  private static ReportTable byProblem(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      for (Measurement each : outcome.measurements()) {
        Rational value = each.value();
        rows.add(
            List.of(
                outcome.problem(),
                each.method(),
                value == null ? ReportTable.EMPTY : value,
                outcome.bound(),
                outcome.isProved() ? "optimum" : "bound",
                value == null ? ReportTable.EMPTY : ReportTable.rounded(outcome.gap(value), 2),
                ReportTable.rounded(each.seconds(), 3)));
      }
    }
    return new ReportTable(
        "runs",
        "By problem",
        List.of("problem", "method", "value", "reference", "reference is", "gap %", "seconds"),
        rows);
  }

  private static ReportTable byMethod(List<Outcome> outcomes) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      for (Measurement each : outcome.measurements()) {
        Rational value = each.value();
        if (value == null) {
          continue;
        }
        Tally tally = tallies.computeIfAbsent(each.method(), method -> new Tally());
        tally.gaps.accept(outcome.gap(value));
        tally.seconds.accept(each.seconds());
        tally.optimal += value.equals(outcome.bound()) ? 1 : 0;
      }
    }
    List<List<Object>> rows =
        tallies.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> entry.getValue().gaps.getAverage()))
            .map(entry -> row(entry.getKey(), entry.getValue()))
            .toList();
    long proved = outcomes.stream().filter(Outcome::isProved).count();
    String title =
        "Gaps to the proved optimum"
            + (proved == outcomes.size()
                ? ""
                : " on " + proved + " problems, and to a bound on " + (outcomes.size() - proved));
    return new ReportTable(
        "summary",
        title,
        List.of(
            "method",
            "problems",
            "optimal",
            "mean gap %",
            "worst gap %",
            "mean seconds",
            "worst seconds"),
        rows);
  }

  private static List<Object> row(String method, Tally tally) {
    return List.of(
        method,
        tally.gaps.getCount(),
        tally.optimal,
        ReportTable.rounded(tally.gaps.getAverage(), 2),
        ReportTable.rounded(tally.gaps.getMax(), 2),
        ReportTable.rounded(tally.seconds.getAverage(), 3),
        ReportTable.rounded(tally.seconds.getMax(), 3));
  }
}
