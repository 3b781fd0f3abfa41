package dev.ontime.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A stretch of time.
 *
 * @param from its first instant
 * @param to the instant after its last
 */
public record Period(Rational from, Rational to) {
  /** Returns how long it is. */
  public Rational length() {
    return to.minus(from);
  }

  /**
   * Returns the periods in time order, without empty ones, and joined where they overlap or touch.
   */
  static List<Period> union(Stream<Period> periods) {
    List<Period> merged = new ArrayList<>();
    for (Period period :
        periods
            .filter(each -> each.from.compareTo(each.to) < 0)
            .sorted(Comparator.comparing(Period::from))
            .toList()) {
      int top = merged.size() - 1;
      if (top < 0 || merged.get(top).to.compareTo(period.from) < 0) {
        merged.add(period);
      } else if (merged.get(top).to.compareTo(period.to) < 0) {
        merged.set(top, new Period(merged.get(top).from, period.to));
      }
    }
    return List.copyOf(merged);
  }

  /** Returns the parts of this period that lie in any of these, which are a {@link #union}. */
  List<Period> within(List<Period> sorted) {
    int found =
        Collections.binarySearch(sorted, new Period(from, from), Comparator.comparing(Period::to));
    List<Period> parts = new ArrayList<>();
    for (int i = found >= 0 ? found + 1 : -found - 1;
        i < sorted.size() && sorted.get(i).from.compareTo(to) < 0;
        i++) {
      Period other = sorted.get(i);
      parts.add(new Period(other.from.max(from), other.to.min(to)));
    }
    return parts;
  }

  /** Returns the parts of this period that lie in none of these, which are a {@link #union}. */
  List<Period> outside(List<Period> sorted) {
    List<Period> parts = new ArrayList<>();
    Rational next = from;
    for (Period other : within(sorted)) {
      if (next.compareTo(other.from) < 0) {
        parts.add(new Period(next, other.from));
      }
      next = other.to;
    }
    if (next.compareTo(to) < 0) {
      parts.add(new Period(next, to));
    }
    return parts;
  }
}
