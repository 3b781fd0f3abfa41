package dev.ontime.io.time;

import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Durations that carry their own unit: {@code 1:30}, {@code 1h30m}, {@code 45 min} and {@code
 * PT90M}.
 */
public final class Durations {
  static final long MINUTE = 60;
  static final long HOUR = 3600;
  public static final long DAY = 86_400;

  /** Units are counted in milliseconds, and a second has so many. */
  public static final long MILLIS = 1000;

  private static final Map<String, Long> UNITS = units();
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?(?: ?h)?");
  private static final Pattern DAYS_AND_CLOCK =
      Pattern.compile(
          "(\\d{1,6})(?:-(?=\\d\\d?:)|[.:](?=\\d\\d?:\\d\\d:)| ?d(?:ays?)?,? )(\\d\\d?:[\\d:.]+)");
  private static final Pattern TERM =
      Pattern.compile("\\G[ ,]*(?:and )?(\\d{1,15}(?:\\.\\d{1,9}|,\\d{1,2})?) *(\\p{L}*)\\.?");

  private Durations() {}

  private static Map<String, Long> units() {
    Map<String, Long> units = new HashMap<>();
    Map.of(
            "ms msec millisecond milliseconds",
            1L,
            "s sec secs second seconds",
            MILLIS,
            "m min mins minute minutes",
            MINUTE * MILLIS,
            "h hr hrs hour hours std",
            HOUR * MILLIS,
            "d day days night nights",
            DAY * MILLIS,
            "w wk week weeks",
            7 * DAY * MILLIS)
        .forEach(
            (names, millis) ->
                Stream.of(names.split(" ", -1)).forEach(name -> units.put(name, millis)));

    return units;
  }

  /** Returns the milliseconds in a unit, or 0 if the word is not one. */
  public static long unitOrZero(String word) {
    return UNITS.getOrDefault(word.toLowerCase(Locale.ROOT), 0L);
  }

  /** Returns the milliseconds in a unit. */
  public static long unit(String word) {
    if (unitOrZero(word) == 0) {
      throw new InvalidInputException(
          Words.quote(word) + " is not a unit; use ms, seconds, minutes, hours, days or weeks");
    }
    return unitOrZero(word);
  }

  /**
   * Returns whether a duration is written as days and a clock, as clusters do. Beside those, 5:30
   * means minutes and seconds.
   */
  public static boolean hasDaysAndClock(String text) {
    return text.indexOf('-') > 0 && DAYS_AND_CLOCK.matcher(text).matches();
  }

  /** Returns the word, or throws if it is not a unit. */
  public static String checkUnit(String word) {
    unit(word);
    return word;
  }

  /**
   * Returns the seconds in a duration. Two numbers with a colon are hours and minutes, unless the
   * column's unit casts doubt on that.
   */
  public static Rational seconds(String written, long columnUnit) {
    String text = Words.plainSpaces(written);
    Matcher days = DAYS_AND_CLOCK.matcher(text);
    if (days.matches()) {
      return Rational.of(Long.parseLong(days.group(1)) * DAY).plus(seconds(days.group(2), 0));
    }
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      long sixtieths = Long.parseLong(clock.group(1)) * 60 + Long.parseLong(clock.group(2));
      if (clock.group(3) != null) {
        return Rational.of(sixtieths * MINUTE).plus(decimal(clock.group(3)));
      }
      if (columnUnit > 0 && columnUnit <= MINUTE * MILLIS) {
        throw new InvalidInputException(
            Words.quote(text)
                + " could be hours or minutes in this column; write it as h:mm:ss or as a plain"
                + " number");
      }
      return Rational.of(sixtieths * MINUTE);
    }
    if (text.startsWith("P") || text.startsWith("p")) {
      return iso(text);
    }
    Rational total = Rational.ZERO;
    long unit = 0;
    int end = 0;
    for (Matcher term = TERM.matcher(text); term.find(); end = term.end()) {
      // "1h30" leaves out the minutes' unit.
      unit =
          term.group(2).isEmpty() && unit == HOUR * MILLIS
              ? MINUTE * MILLIS
              : unitOrZero(term.group(2));
      if (unit == 0) {
        break;
      }
      total = total.plus(decimal(term.group(1)).times(Rational.of(unit, MILLIS)));
    }
    if (end == 0 || end < text.length()) {
      throw notADuration(text);
    }
    return total;
  }

  private static Rational iso(String text) {
    try {
      Duration duration =
          text.matches("P\\d+W")
              ? Duration.parse(text.replace('W', 'D')).multipliedBy(7)
              : Duration.parse(text);
      return Rational.of(duration.toSeconds())
          .plus(Rational.of(duration.toNanosPart(), 1_000_000_000));
    } catch (DateTimeException | ArithmeticException e) {
      throw notADuration(text);
    }
  }

  private static Rational decimal(String text) {
    return Rational.parse(text.replace(',', '.'));
  }

  private static InvalidInputException notADuration(String text) {
    return new InvalidInputException(
        Words.quote(text) + " is not a duration; write it like 90, 1:30, 1h30m or PT90M");
  }

  /** Returns the name of the unit with so many milliseconds. */
  public static String nameOf(long millis) {
    return Stream.of("ms", "seconds", "minutes", "hours", "days", "weeks")
        .filter(name -> unit(name) == millis)
        .findFirst()
        .orElseThrow();
  }
}
