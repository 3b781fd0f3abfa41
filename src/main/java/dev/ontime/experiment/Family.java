package dev.ontime.experiment;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A kind of generated problem, with its parameters' defaults. docs/commands.md describes each. */
public enum Family {
  IDENTICAL("load=2 slack=200 max-weight=10"),
  UNIFORM("load=2 slack=100 max-weight=10"),
  UNRELATED("load=2 slack=100 max-weight=100"),
  CORRELATED("load=2 slack=200"),
  JIT("load=2 max-weight=100"),
  TWO_AGENTS("load=2 slack=0 max-weight=100"),
  INTERVALS("load=2 max-weight=100"),
  WIDE("load=2 max-weight=10"),
  YEAR("load=2 slack=200 max-weight=10"),
  TELESCOPE("season=0.3"),
  ABASS_EQUAL("k1=1 k2=1"),
  ABASS("k1=1 k2=1"),
  IDOWU("k1=1 k2=1"),
  ALPHA("q=3"),
  TARDINESS("tardy=0.6 range=0.6"),
  LONGTAIL("load=1.2"),
  ORDERS("load=1.2"),
  PAUSING("load=1.2"),
  KNAPSACK("load=2"),
  PROMISED("load=1.2 slack=200 required=0.65"),
  ROOMS("load=1.2"),
  FLEET("load=1.3"),
  PINNED("load=2 slack=200"),
  TOOLS("load=1.5 slack=200 tools=1.2"),
  CREWS("load=1.5 slack=200 crew=0.4"),
  THEATRES("load=1.3"),
  PAINT("load=1.3 slack=400 families=10"),
  MOULDING("load=1.3 moulds=4.5"),
  PACKING("load=1.2 crew=1.6"),
  FACTORY("load=1.3 moulds=4.5 crew=1.6"),
  MACHINING("load=1.15"),
  WORKSHOP("load=1.15 fixtures=1.5 crew=0.7"),
  JOBSHOP("stretch=1.2");

  private final String parameters;

  Family(String parameters) {
    this.parameters = parameters;
  }

  /** Returns whether this is one of the shapes that planners bring, which follow the papers'. */
  boolean isEveryday() {
    return compareTo(LONGTAIL) >= 0;
  }

  /** Returns whether this is a whole shop with many rules at once. Those are listed last. */
  boolean isWholeShop() {
    return compareTo(MOULDING) >= 0;
  }

  Map<String, Double> defaults() {
    Map<String, Double> defaults = new LinkedHashMap<>();
    for (String pair : parameters.split(" ", -1)) {
      defaults.put(
          pair.substring(0, pair.indexOf('=')),
          Double.valueOf(pair.substring(pair.indexOf('=') + 1)));
    }
    return defaults;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
