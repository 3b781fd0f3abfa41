package dev.ontime.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.ontime.model.Rational;
import dev.ontime.report.table.ReportTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * A paper's computational study: its grid of problems, its methods, and the tables that it reports.
 */
public enum Study {
  JEAUNEAU(Family.ALPHA, 50, "h1e h1l h2 h3 flow-improved"),
  ABASS_EQUAL(Family.ABASS_EQUAL, 10, "wop dop"),
  ABASS(Family.ABASS, 10, "po1 po2"),
  IDOWU(Family.IDOWU, 10, "uniform uniform-unweighted");

  /**
   * A quick run takes one problem from every so many cells. The number shares no factor with the
   * grids' sides.
   */
  private static final int QUICK_STRIDE = 7;

  private final Family family;
  private final int papersSamples;
  private final String methods;

  Study(Family family, int papersSamples, String methods) {
    this.family = family;
    this.papersSamples = papersSamples;
    this.methods = methods;
  }

  /** Returns the number of problems that the paper drew for each cell. */
  public int papersSamples() {
    return papersSamples;
  }

  private List<String> methodNames() {
    return List.of(methods.split(" ", -1));
  }

  /**
   * Returns the trials. A problem depends on its cell, its sample number and the seed, and on
   * nothing else.
   */
  public List<Trial> trials(int samples, boolean quick, long seed) {
    List<Map<String, Double>> cells = cells();
    List<Trial> trials = new ArrayList<>();
    for (int sample = 1; sample <= samples; sample++) {
      for (int c = 0; c < cells.size(); c += quick ? QUICK_STRIDE : 1) {
        Map<String, Double> settings = new LinkedHashMap<>(cells.get(c));
        String name =
            settings.entrySet().stream()
                    .map(each -> each.getKey() + "=" + Rational.of(each.getValue()))
                    .collect(joining(" "))
                + " sample="
                + sample;
        int machines = requireNonNull(settings.remove("m")).intValue();
        int jobs =
            this == JEAUNEAU
                ? machines * requireNonNull(settings.remove("n/m")).intValue()
                : requireNonNull(settings.remove("n")).intValue();
        trials.add(
            new Trial(
                name,
                new Recipe(
                        family,
                        jobs,
                        machines,
                        (seed * 1_000_003 + c) * 1_000_003 + sample,
                        settings)
                    ::generate,
                methodNames()));
      }
    }
    return trials;
  }

  private List<Map<String, Double>> cells() {
    List<Map<String, Double>> one = List.of(Map.of());
    return switch (this) {
      case JEAUNEAU ->
          cross(
              cross(cross(one, "m", 1, 2, 5, 10, 15, 20), "n/m", 5, 10, 15, 20),
              "q",
              1.5,
              2,
              2.5,
              3,
              3.5,
              4,
              4.5,
              5);
      case ABASS_EQUAL, ABASS ->
          cross(
              cross(
                  cross(cross(one, "m", 2, 5, 10, 15, 20), "n", 500, 1000, 1500, 2000, 2500),
                  "k1",
                  1,
                  5,
                  10,
                  20),
              "k2",
              1,
              5,
              10,
              20);
      case IDOWU ->
          cross(
              cross(
                  cross(cross(one, "m", 2, 4, 6, 8, 10, 12), "n", 100, 200, 300, 400, 500),
                  "k1",
                  1,
                  2,
                  3,
                  4),
              "k2",
              1,
              2,
              3,
              4);
    };
  }

  private static List<Map<String, Double>> cross(
      List<Map<String, Double>> cells, String name, double... levels) {
    List<Map<String, Double>> crossed = new ArrayList<>();
    for (Map<String, Double> cell : cells) {
      for (double level : levels) {
        Map<String, Double> wider = new LinkedHashMap<>(cell);
        wider.put(name, level);
        crossed.add(wider);
      }
    }
    return crossed;
  }

  /** Returns the study's tables for the trials that have finished. */
  public List<ReportTable> tables(List<Outcome> outcomes) {
    return this == JEAUNEAU
        ? AlphaTables.of(outcomes)
        : DuelTables.of(outcomes, methodNames().get(0), methodNames().get(1), this == IDOWU);
  }

  /** Groups outcomes by the values of some parameters, in ascending order. */
  static Collection<List<Outcome>> groups(List<Outcome> outcomes, List<String> parameters) {
    Map<double[], List<Outcome>> groups = new TreeMap<>(Arrays::compare);
    for (Outcome outcome : outcomes) {
      groups
          .computeIfAbsent(
              parameters.stream().mapToDouble(outcome::parameter).toArray(),
              key -> new ArrayList<>())
          .add(outcome);
    }
    return groups.values();
  }

  /** Returns a row's first cells: the group's parameters and its size. */
  static List<Object> rowFor(List<Outcome> group, List<String> parameters) {
    List<Object> row = new ArrayList<>();
    for (String parameter : parameters) {
      row.add(Rational.of(group.get(0).parameter(parameter)));
    }
    row.add(group.size());
    return row;
  }

  static double mean(List<Outcome> group, ToDoubleFunction<Outcome> figure) {
    return group.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
