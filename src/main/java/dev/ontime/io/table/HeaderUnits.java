package dev.ontime.io.table;

import dev.ontime.io.time.Durations;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The unit of time that a header may end in, as in "Booked (min)" or "duration_hours". */
final class HeaderUnits {
  private static final Pattern UNIT =
      Pattern.compile(
          "(.+?)(?:\\s*[(\\[]([^)\\]]*)[)\\]]|(?:[\\s_,/-]+in)?[\\s_,/-]+(\\p{L}+)\\.?)");

  private HeaderUnits() {}

  /** Drops a remark in brackets, or a unit of time, from the end of a header. */
  static String withoutUnit(String header) {
    Matcher m = UNIT.matcher(header.substring(0, Math.min(200, header.length())));
    return m.matches() && (m.group(2) != null || Durations.unitOrZero(m.group(3)) > 0)
        ? m.group(1)
        : header;
  }

  /** Returns the milliseconds in the unit, or 0 if the header names none. */
  static long unitIn(String header) {
    Matcher m = UNIT.matcher(header.substring(0, Math.min(200, header.length())));
    if (!m.matches()) {
      return Durations.unitOrZero(header.length() > 3 ? header : "");
    }
    return Durations.unitOrZero(
        m.group(2) == null ? m.group(3) : m.group(2).strip().replaceAll("(?i)^in |\\.$", ""));
  }
}
