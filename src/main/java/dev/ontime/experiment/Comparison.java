package dev.ontime.experiment;

import static java.util.Objects.requireNonNull;

import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tables of each method's value, time and gap, by problem and over all problems. */
public final class Comparison {
  /** The {@link Batch#kind} of a comparison. */
  public static final String KIND = "compare";

  private Comparison() {}

  /** Returns the table by problem, and then the summary by method. */
  public static List<Grid> of(List<Outcome> outcomes) {
    List<List<Object>> runs = new ArrayList<>();
    Map<String, DoubleSummaryStatistics> gaps = new LinkedHashMap<>();
    Map<String, DoubleSummaryStatistics> times = new HashMap<>();
    Map<String, Integer> optimal = new HashMap<>();
    for (Outcome outcome : outcomes) {
      for (Measurement each : outcome.measurements()) {
        Rational value = each.value();
        runs.add(
            List.of(
                outcome.problem(),
                each.method(),
                value == null ? Grid.EMPTY : value,
                outcome.bound(),
                outcome.isProved() ? "optimum" : "bound",
                value == null ? Grid.EMPTY : Grid.rounded(outcome.gap(value), 2),
                Grid.rounded(each.seconds(), 3)));
        if (value == null) {
          continue;
        }
        gaps.computeIfAbsent(each.method(), method -> new DoubleSummaryStatistics())
            .accept(outcome.gap(value));
        times
            .computeIfAbsent(each.method(), method -> new DoubleSummaryStatistics())
            .accept(each.seconds());
        optimal.merge(each.method(), value.equals(outcome.bound()) ? 1 : 0, Integer::sum);
      }
    }
    List<List<Object>> summary = new ArrayList<>();
    for (String method :
        gaps.keySet().stream()
            .sorted(Comparator.comparingDouble(name -> requireNonNull(gaps.get(name)).getAverage()))
            .toList()) {
      DoubleSummaryStatistics gap = requireNonNull(gaps.get(method));
      DoubleSummaryStatistics time = requireNonNull(times.get(method));
      summary.add(
          List.of(
              method,
              gap.getCount(),
              optimal.getOrDefault(method, 0),
              Grid.rounded(gap.getAverage(), 2),
              Grid.rounded(gap.getMax(), 2),
              Grid.rounded(time.getAverage(), 3),
              Grid.rounded(time.getMax(), 3)));
    }
    long proved = outcomes.stream().filter(Outcome::isProved).count();
    String against =
        proved == outcomes.size()
            ? "Gaps to the proved optimum"
            : "Gaps to the proved optimum on "
                + proved
                + " problems, and to a bound on "
                + (outcomes.size() - proved);
    return List.of(
        new Grid(
            "runs",
            "By problem",
            List.of("problem", "method", "value", "reference", "reference is", "gap %", "seconds"),
            runs),
        new Grid(
            "summary",
            against,
            List.of(
                "method",
                "problems",
                "optimal",
                "mean gap %",
                "worst gap %",
                "mean seconds",
                "worst seconds"),
            summary));
  }
}
