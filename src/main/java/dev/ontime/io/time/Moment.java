package dev.ontime.io.time;

import dev.ontime.model.Rational;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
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
 * @param weekday the day from 0 for Monday, if one stands before a clock time alone; else -1
 */
public record Moment(
    int year,
    int first,
    int second,
    boolean orderOpen,
    @Nullable Rational clock,
    @Nullable ZoneOffset offset,
    int weekday) {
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

  /** The most that each digit can be, and what stands between them. */
  private static final String PLAIN_ISO = "9999-99-99 29:59:59";

  private static final String REST = "(?:(?:t|,? +(?:at +)?)(?<time>.+))?";
  private static final Pattern WEEKDAY = Pattern.compile("(\\p{L}+)[.,]* +(.*)");
  private static final Pattern NAMED_ZONE = Pattern.compile("(.*:\\d\\d(?:\\.\\d+)?) ?\\[([^]]+)]");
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
          "(\\d{1,9})(?::([0-5]?\\d)(?::([0-5]?\\d(?:[.,]\\d{1,9})?))?)? *(?:([ap])\\.?m\\.?)?"
              + " *(z|utc|gmt|(?:utc|gmt)?[-+]\\d\\d(?::?\\d\\d)?)?(?:\\[[^]]+])?");

  /** Returns the text's parts, or null if it is not in a known form. */
  public static @Nullable Moment parse(String original) {
    Moment plain = parsePlainIso(original);
    if (plain != null) {
      return plain;
    }
    Matcher zoned = original.endsWith("]") ? NAMED_ZONE.matcher(original) : null;
    if (zoned != null && zoned.matches()) {
      return inZone(parse(zoned.group(1)), zoned.group(2));
    }
    String text = Normalizer.normalize(original, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    Matcher named = WEEKDAY.matcher(text);
    int day = named.matches() ? Weekdays.of(named.group(1)) : -1;
    if (day < 0) {
      return parseLowerCase(text);
    }
    Moment rest = parseLowerCase(named.group(2));
    return rest == null || rest.hasDate()
        ? rest
        : new Moment(-1, 0, 0, false, rest.clock, null, day);
  }

  /** Reads 2025-06-02 08:00, perhaps with seconds, without a pattern: a large file has millions. */
  private static @Nullable Moment parsePlainIso(String text) {
    if (text.length() != PLAIN_ISO.length() && text.length() != PLAIN_ISO.length() - 3) {
      return null;
    }
    for (int i = 0; i < text.length(); i++) {
      char most = PLAIN_ISO.charAt(i);
      char found = text.charAt(i);
      if (Character.isDigit(most)
          ? found < '0' || found > most
          : found != most && !(most == ' ' && found == 'T')) {
        return null;
      }
    }
    IntUnaryOperator pair = at -> at < text.length() ? Integer.parseInt(text, at, at + 2, 10) : 0;
    long clock =
        pair.applyAsInt(11) * Durations.HOUR
            + pair.applyAsInt(14) * Durations.MINUTE
            + pair.applyAsInt(17);
    return clock > Durations.DAY
        ? null
        : new Moment(
            Integer.parseInt(text, 0, 4, 10),
            pair.applyAsInt(5),
            pair.applyAsInt(8),
            false,
            Rational.of(clock, 1),
            null,
            -1);
  }

  /**
   * Gives a local time the offset that it has in a zone, unless it has its own. Returns null if
   * that is not one offset.
   */
  private static @Nullable Moment inZone(@Nullable Moment local, String zone) {
    if (local == null || local.offset != null) {
      return local;
    }
    if (!local.hasDate() || local.orderOpen || local.clock == null) {
      return null;
    }
    try {
      List<ZoneOffset> valid =
          ZoneId.of(zone)
              .getRules()
              .getValidOffsets(
                  local.date(false).atStartOfDay().plusSeconds(local.clock.longValue()));
      return valid.size() == 1
          ? new Moment(local.year, local.first, local.second, false, local.clock, valid.get(0), -1)
          : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable Moment parseLowerCase(String lowerCase) {
    String text = lowerCase;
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
      return new Moment(year, first, second, orderOpen, null, null, -1);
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
          digits == null ? null : digits.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(digits),
          -1);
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

  public boolean hasDate() {
    return year >= 0;
  }

  /** Returns the date, or throws {@link DateTimeException} if the calendar has none such. */
  LocalDate date(boolean dayFirst) {
    return orderOpen && dayFirst
        ? LocalDate.of(year, second, first)
        : LocalDate.of(year, first, second);
  }
}
