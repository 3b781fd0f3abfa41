package dev.ontime.io.time;

import dev.ontime.model.Rational;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a clock time or both, split into its numbers but not yet checked against the calendar.
 *
 * @param year the year, or -1 if there is no date
 * @param first the month, or the first of two numbers whose order is open
 * @param second the day, or the second of those numbers
 * @param orderOpen whether the two could be day and month either way round
 * @param clock the seconds since midnight, if a time was given
 * @param offset the offset from UTC, if one was given
 */
public record Moment(
    int year,
    int first,
    int second,
    boolean orderOpen,
    @Nullable Rational clock,
    @Nullable ZoneOffset offset) {
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final String REST = "(?:(?:t|,? +(?:at +)?)(?<time>.+))?";
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* +");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})" + REST);
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)t(\\d\\d)(\\d\\d)(\\d\\d)?(.*)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)" + REST);
  private static final Pattern DAY_AND_NAME =
      Pattern.compile(
          "(\\d{1,2})(?:st|nd|rd|th|\\.)?[- /]([a-z]{3,9})[.,]?[- /](\\d{4}|\\d\\d)" + REST);
  private static final Pattern NAME_AND_DAY =
      Pattern.compile("([a-z]{3,9})\\.?[- ](\\d{1,2})(?:st|nd|rd|th)?,?[- ](\\d{4}|\\d\\d)" + REST);
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{1,9})(?::([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?)? *(?:([ap])\\.?m\\.?)?"
              + " *(z|utc|gmt|(?:utc|gmt)?[-+]\\d\\d(?::?\\d\\d)?)?(?:\\[[^]]+])?");

  /** Returns the text's parts, or null if it is not in a known form. */
  public static @Nullable Moment parse(String original) {
    String text =
        WEEKDAY
            .matcher(Normalizer.normalize(original, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
            .replaceFirst("");
    Matcher m = COMPACT.matcher(text);
    if (m.matches()) {
      text = m.replaceFirst("$1-$2-$3 $4:$5" + (m.group(6) == null ? "" : ":$6") + "$7");
    }
    if (m.usePattern(YEAR_FIRST).reset(text).matches()) {
      return withTime(year(m.group(1)), number(m, 2), number(m, 3), false, m.group("time"));
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      // Dotted dates put the day first wherever they are used.
      boolean dotted = m.group(2).equals(".");
      return withTime(
          year(m.group(4)),
          number(m, dotted ? 3 : 1),
          number(m, dotted ? 1 : 3),
          !dotted,
          m.group("time"));
    }
    if (m.usePattern(DAY_AND_NAME).matches()) {
      return withTime(year(m.group(3)), month(m.group(2)), number(m, 1), false, m.group("time"));
    }
    if (m.usePattern(NAME_AND_DAY).matches()) {
      return withTime(year(m.group(3)), month(m.group(1)), number(m, 2), false, m.group("time"));
    }
    return withTime(-1, 0, 0, false, text);
  }

  private static @Nullable Moment withTime(
      int year, int first, int second, boolean orderOpen, @Nullable String time) {
    if (time == null) {
      return new Moment(year, first, second, orderOpen, null, null);
    }
    Matcher m = TIME.matcher(time);
    if (!m.matches() || (m.group(2) == null && m.group(4) == null)) {
      return null;
    }
    int hour = number(m, 1);
    if (m.group(4) != null) {
      if (hour < 1 || hour > 12) {
        return null;
      }
      hour = hour % 12 + (m.group(4).equals("p") ? 12 : 0);
    }
    Rational clock =
        Rational.of(
            hour * Durations.HOUR + (m.group(2) == null ? 0 : number(m, 2) * Durations.MINUTE));
    if (m.group(3) != null) {
      clock = clock.plus(Rational.parse(m.group(3).replace(',', '.')));
    }
    if (year >= 0 ? clock.compareTo(Rational.of(Durations.DAY)) > 0 : m.group(5) != null) {
      return null;
    }
    String digits = m.group(5) == null ? null : m.group(5).replaceAll("[a-z]", "");
    try {
      return new Moment(
          year,
          first,
          second,
          orderOpen,
          clock,
          digits == null ? null : digits.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(digits));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int number(Matcher m, int group) {
    return Integer.parseInt(m.group(group));
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private static int month(String name) {
    return IntStream.range(0, 12).filter(i -> MONTHS.get(i).startsWith(name)).findFirst().orElse(-1)
        + 1;
  }

  boolean hasDate() {
    return year >= 0;
  }

  /** Returns the date, or throws {@link DateTimeException} if the calendar has none such. */
  LocalDate date(boolean dayFirst) {
    return orderOpen && dayFirst
        ? LocalDate.of(year, second, first)
        : LocalDate.of(year, first, second);
  }
}
