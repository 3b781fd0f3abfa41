package dev.ontime.model;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Working hours that repeat each week, in local time, in the weekly form of OpenStreetMap's {@code
 * opening_hours}: {@code Mo-Fr 08:00-12:00,13:00-17:00; Sa 08:00-12:00}. A rule after a semicolon
 * replaces the earlier ones for its days, and one after a comma adds to them. Times followed by
 * {@code off} are a break.
 */
public final class Hours {
  static final long WEEK = 7 * 86_400;

  private final String text;

  /**
   * The open periods in seconds from a Monday, over enough weeks that one in the middle is whole.
   */
  private final List<Period> pattern;

  private final boolean daily;

  private Hours(String text, List<List<Period>> byDay) {
    this.text = text;
    daily = byDay.stream().distinct().count() == 1;
    pattern =
        Period.union(
            IntStream.range(-7, 7)
                .boxed()
                .flatMap(
                    day ->
                        byDay.get(Math.floorMod(day, 7)).stream()
                            .map(span -> shifted(span, day * 86_400L))));
    if (pattern.isEmpty()) {
      throw new InvalidInputException("\"" + text + "\" is never open");
    }
  }

  /** Reads hours, or throws {@link InvalidInputException} with the part that it cannot read. */
  public static Hours parse(String text) {
    return new Hours(text.strip(), new HoursParser(text).byDay());
  }

  /** Returns whether every day is the same. */
  boolean isDaily() {
    return daily;
  }

  /** Returns the parts of a period in which the local clock shows a time within these hours. */
  List<Period> openWithin(Period period, TimeAxis axis) {
    ZoneRules rules = axis.zone().orElse(ZoneOffset.UTC).getRules();
    // 1970 began on a Thursday.
    long monday = axis.hasDates() ? 4 * 86_400 : 0;
    List<Period> open = new ArrayList<>();
    for (Rational from = period.from(); from.compareTo(period.to()) < 0; ) {
      Instant now = Instant.ofEpochSecond(from.longValue());
      long weekStart =
          now.getEpochSecond()
              - Math.floorMod(
                  now.getEpochSecond() + rules.getOffset(now).getTotalSeconds() - monday, WEEK);
      ZoneOffsetTransition change = rules.nextTransition(now);
      Rational end =
          Rational.of(
              Math.min(weekStart + WEEK, change == null ? Long.MAX_VALUE : change.toEpochSecond()));
      Rational to = end.min(period.to());
      shifted(new Period(from, to), -weekStart)
          .within(pattern)
          .forEach(part -> open.add(shifted(part, weekStart)));
      from = to;
    }
    return Period.union(open.stream());
  }

  static Period shifted(Period period, long seconds) {
    return new Period(
        period.from().plus(Rational.of(seconds)), period.to().plus(Rational.of(seconds)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hours that && pattern.equals(that.pattern);
  }

  @Override
  public int hashCode() {
    return pattern.hashCode();
  }

  /** Returns the hours as they were written. */
  @Override
  public String toString() {
    return text;
  }
}
