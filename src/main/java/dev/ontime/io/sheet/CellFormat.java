package dev.ontime.io.sheet;

import dev.ontime.io.time.Durations;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a workbook's number format shows a number as. */
enum CellFormat {
  NUMBER,
  DATE,
  DATE_TIME,
  CLOCK,
  ELAPSED;

  /** Quoted and escaped text, padding, colours and locales, none of which are codes. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!(?:h+|m+|s+)])[^]]*]|general");

  private static final Pattern DIGITS = Pattern.compile("[#?]|(?<!s]?[.,]0{0,8})0");

  /** A clock format can hide a date, but no duration is as long as the time since 1900. */
  private static final double LEAST_DATE_IN_DISGUISE = 20_000;

  /** Returns the kind of a format that the workbook spells out. */
  static CellFormat of(String code) {
    String codes = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("").split(";", -1)[0];
    if (codes.contains("[")) {
      return ELAPSED;
    }
    if (DIGITS.matcher(codes).find()) {
      return NUMBER;
    }
    boolean clock = codes.contains("h") || codes.contains("s");
    if (!clock) {
      return codes.contains("y") || codes.contains("d") || codes.contains("mmm") ? DATE : NUMBER;
    }
    return codes.contains("y") || codes.contains("d") ? DATE_TIME : CLOCK;
  }

  /**
   * Returns the kind of a built-in format. A few are dates in one East Asian language and times in
   * another, which the value tells apart.
   */
  static CellFormat ofBuiltIn(int id) {
    return switch (id) {
      case 14,
          15,
          16,
          17,
          27,
          28,
          29,
          30,
          31,
          34,
          35,
          36,
          50,
          51,
          52,
          53,
          54,
          55,
          56,
          57,
          58,
          71,
          72,
          73,
          74,
          81 ->
          DATE;
      case 22, 77 -> DATE_TIME;
      case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> CLOCK;

      case 46, 79 -> ELAPSED;
      default -> NUMBER;
    };
  }

  /**
   * Returns a day number as a date in ISO 8601, or as hours, minutes and seconds if it is too small
   * to be one.
   */
  String timeText(double days, boolean from1904) {
    long millis = Math.round(days * Durations.DAY * Durations.MILLIS);
    if (this == ELAPSED || days < (this == DATE ? 1 : LEAST_DATE_IN_DISGUISE)) {
      return TimeAxis.CLOCK.format(Rational.of(millis, Durations.MILLIS));
    }
    LocalDateTime time = dayZero(from1904).plus(millis, ChronoUnit.MILLIS);
    return this == DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  static LocalDateTime dayZero(boolean from1904) {
    return (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }
}
