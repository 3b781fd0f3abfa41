package dev.ontime.io.table;

import dev.ontime.io.time.Durations;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The unit of time that a header may end in, as in "Booked (min)" or "duration_hours". */
final class HeaderUnits {
  private static final Pattern UNIT =
      Pattern.compile(
          "(.+?)(?:\\s*[(\\[]([^)\\]]*)[)\\]]|(?:[\\s_,/-]+in)?[\\s_,/-]+(\\p{L}+)\\.?)");

  private static final Pattern PHYSICAL =
      Pattern.compile(
          "(?i).*[\\s_,(\\[]([mck]?m|met(?:er|re)s?|in|inch(?:es)?|ft|feet|yd|miles?|[mk]?g|kilo\\w*|grams?|t|ton(?:ne)?s?|lbs?|oz|m?l|lit(?:er|re)s?|m[23]|pcs|pieces)[)\\]]?");

  private HeaderUnits() {}

  /** Drops a remark in brackets, or a unit of time, from the end of a header. */
  static String withoutUnit(String header) {
    Matcher m = UNIT.matcher(plain(header));
    return m.matches() && (m.group(2) != null || Durations.unitOrZero(m.group(3)) > 0)
        ? m.group(1)
        : header;
  }

  /** Returns the milliseconds in the unit, or 0 if the header names none. */
  static long unitIn(String header) {
    Matcher m =
        UNIT.matcher(
            header
                .substring(0, Math.min(200, header.length()))
                .replaceFirst("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll}{2,}$)", " "));
    if (!m.matches()) {
      return Durations.unitOrZero(
          header.matches("\\(\\w+\\)")
              ? header.substring(1, header.length() - 1)
              : header.length() > 3 ? header : "");
    }
    return Durations.unitOrZero(
        m.group(2) == null ? m.group(3) : m.group(2).strip().replaceAll("(?i)^in |\\.$", ""));
  }

  /**
   * Returns the same for a time or a rate in arithmetic, whose unit may stand anywhere, as in
   * "Minutes each" or "pcs/h".
   */
  static long unitAmongWords(String header) {
    return unitIn(header) > 0
        ? unitIn(header)
        : Stream.of(header.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
            .filter(word -> word.length() > 1 || word.equals("h") || word.equals("s"))
            .mapToLong(Durations::unitOrZero)
            .filter(unit -> unit > 0)
            .findFirst()
            .orElse(0);
  }

  /**
   * Returns the unit of length, mass or volume that a header ends in, or empty text. A lone m may
   * also be minutes.
   */
  static String physicalUnit(String header) {
    Matcher m = PHYSICAL.matcher(plain(header));
    return m.matches() ? m.group(1) : "";
  }

  /** Full-width brackets become plain ones. */
  private static String plain(String header) {
    return Normalizer.normalize(
        header.substring(0, Math.min(200, header.length())), Normalizer.Form.NFKC);
  }
}
