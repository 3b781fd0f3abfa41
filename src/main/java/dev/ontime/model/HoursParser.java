package dev.ontime.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the text of {@link Hours}. */
final class HoursParser {
  private static final long DAY = 86_400;
  private static final String NAME =
      "(mo(?:n(?:day)?)?|tu(?:e(?:s(?:day)?)?)?|we(?:d(?:nesday)?)?|th(?:u(?:rs?(?:day)?)?)?|fr(?:i(?:day)?)?|sa(?:t(?:urday)?)?|su(?:n(?:day)?)?)";
  private static final Pattern DAYS = Pattern.compile(NAME + "(?: ?- ?" + NAME + ")?(?!\\p{L}):?");
  private static final Pattern SPAN =
      Pattern.compile("(\\d\\d?):([0-5]\\d) ?- ?(\\d\\d?):([0-5]\\d)(?![\\d:])");
  private static final Pattern ALWAYS = Pattern.compile("24/7");
  private static final Pattern OFF = Pattern.compile("off|closed");
  private static final Pattern COMMA = Pattern.compile(",");
  private static final Pattern SEMICOLON = Pattern.compile(";");
  private static final List<String> WEEKDAYS = List.of("mo", "tu", "we", "th", "fr", "sa", "su");

  private final String original;
  private final String text;
  private final Matcher matcher;
  private final List<List<Period>> byDay =
      Stream.<List<Period>>generate(ArrayList::new).limit(WEEKDAYS.size()).toList();
  private int at;

  HoursParser(String original) {
    this.original = original;
    text =
        original
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\h\\v]+", " ")
            .replace('\u2013', '-')
            .strip();
    matcher = DAYS.matcher(text);
  }

  /**
   * Returns each day's open periods, from Monday, in seconds from its midnight. They may run into
   * the next day.
   */
  List<List<Period>> byDay() {
    for (boolean replaces = true; at < text.length(); ) {
      replaces = readRule(replaces);
    }
    return byDay;
  }

  /**
   * Reads days and then spans, either of which may be missing. Returns whether the next rule
   * replaces what it covers.
   */
  private boolean readRule(boolean replaces) {
    int began = at;
    BitSet days = readDays();
    List<Period> spans = new ArrayList<>();
    boolean comma = true;
    while (comma && take(SPAN)) {
      spans.add(span());
      comma = take(COMMA);
    }
    boolean off = (spans.isEmpty() || !comma) && take(OFF);
    boolean isBreak = off && !spans.isEmpty();
    if (spans.isEmpty() || off) {
      if (!off && (take(ALWAYS) || at > began)) {
        spans.add(new Period(Rational.ZERO, Rational.of(DAY)));
      }
      comma = at > began && take(COMMA);
    }
    if (at == began || !(comma || at == text.length() || take(SEMICOLON))) {
      throw fault(text.substring(at));
    }
    for (int day : days.stream().toArray()) {
      if (isBreak) {
        close(day, spans);
        continue;
      }
      if (replaces || off) {
        byDay.get(day).clear();
      }
      byDay.get(day).addAll(spans);
    }
    return !comma;
  }

  /** Takes a day's breaks out of its hours, and out of those that reach it over a midnight. */
  private void close(int day, List<Period> breaks) {
    for (int apart = -2; apart <= 2; apart++) {
      long shift = -apart * DAY;
      List<Period> closed = Period.union(breaks.stream().map(span -> Hours.shifted(span, shift)));
      List<Period> open = byDay.get(Math.floorMod(day + apart, 7));
      List<Period> left = open.stream().flatMap(span -> span.outside(closed).stream()).toList();
      open.clear();
      open.addAll(left);
    }
  }

  private BitSet readDays() {
    BitSet days = new BitSet();
    while (take(DAYS)) {
      int first = WEEKDAYS.indexOf(matcher.group(1).substring(0, 2));
      int last =
          matcher.group(2) == null ? first : WEEKDAYS.indexOf(matcher.group(2).substring(0, 2));
      IntStream.rangeClosed(0, Math.floorMod(last - first, 7))
          .forEach(i -> days.set((first + i) % 7));
      if (!take(COMMA)) {
        break;
      }
    }
    if (days.isEmpty()) {
      days.set(0, 7);
    }
    return days;
  }

  private Period span() {
    long from = seconds(1);
    long to = seconds(3);
    if (from >= DAY || to > 2 * DAY) {
      throw fault(matcher.group());
    }
    return new Period(Rational.of(from), Rational.of(to > from ? to : to + DAY));
  }

  private long seconds(int group) {
    return 3600 * Long.parseLong(matcher.group(group))
        + 60 * Long.parseLong(matcher.group(group + 1));
  }

  private boolean take(Pattern token) {
    if (!matcher.usePattern(token).region(at, text.length()).lookingAt()) {
      return false;
    }
    at = matcher.end() + (text.startsWith(" ", matcher.end()) ? 1 : 0);
    return true;
  }

  private InvalidInputException fault(String part) {
    return new InvalidInputException(
        "\""
            + original
            + "\" cannot be read at \""
            + part
            + "\"; write it like Mo-Fr 08:00-12:00,13:00-17:00; Sa 08:00-12:00"
            + (part.startsWith("ph") ? ", and give holidays as downtime" : ""));
  }
}
