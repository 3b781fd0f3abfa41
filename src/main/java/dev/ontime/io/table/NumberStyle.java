package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.TimeReader;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers, with decimal points or commas, digit groups and currency signs. */
public final class NumberStyle {
  private static final Pattern NUMBER =
      Pattern.compile(
          "([-+\u2212]?)"
              + " ?\\p{Sc}?\\h?(-?[\\d.,]\\d*(?:[.,]\\d*|['\u2019\\h]\\d{3}){0,8})([eE][-+]?\\d+)?\\h?\\p{Sc}?");
  private static final Pattern WITH_POINT =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3})(\\.\\d*)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d*)?");
  private static final int MAX_LENGTH = 64;

  private final @Nullable Character given;
  private final boolean semicolons;
  private final Consumer<String> notes;
  private boolean seenPoint;
  private boolean seenComma;
  private boolean guessed;

  public NumberStyle(Table table, ReadSettings settings) {
    given = settings.decimalMark;
    semicolons = table.semicolons();
    notes = settings.notes;
  }

  /** Takes note of the decimal mark that a cell proves, if any. */
  public void see(Row row, int column) {
    Matcher m = matcher(row.cell(column));
    if (m == null || row.isNumber(column)) {
      return;
    }
    boolean point = WITH_POINT.matcher(digits(m)).matches();
    boolean comma = WITH_COMMA.matcher(digits(m)).matches();
    seenPoint |= point && !comma;
    seenComma |= comma && !point;
  }

  /** Returns the cell as a {@link Rational} if it is a number, and otherwise as its text. */
  public Object read(Row row, int column) {
    String text = row.cell(column);
    if (isWhole(text)) {
      return Rational.of(Long.parseLong(text), 1);
    }
    Matcher m = matcher(text);
    if (m == null) {
      return row.isNumber(column) && text.indexOf('/') > 0 ? Rational.parse(text) : text;
    }
    String digits = digits(m);
    boolean point = WITH_POINT.matcher(digits).matches();
    boolean comma = WITH_COMMA.matcher(digits).matches();
    if ((!point && !comma) || (digits.length() == 1 && !Character.isDigit(digits.charAt(0)))) {
      return text;
    }
    if (point && comma && !isWhole(digits)) {
      point = row.isNumber(column) || prefersPoint(text);
    }
    boolean negative =
        m.group(2).startsWith("-") || (!m.group(1).isEmpty() && !m.group(1).equals("+"));
    return Rational.parse(
        (negative ? "-" : "")
            + (point ? digits.replace(",", "") : digits.replace(".", "").replace(',', '.'))
            + Objects.toString(m.group(3), ""));
  }

  /** Returns a cell that must be a number or a fraction, and not negative. */
  Rational amount(Row row, int column) {
    Object value = read(row, column);
    if ((value instanceof String fraction ? TimeReader.numberOrText(fraction) : value)
        instanceof Rational number) {
      return TimeReader.notNegative(number);
    }
    throw new InvalidInputException(
        Words.quote(row.cell(column)) + " is not a number; write it like 1.5");
  }

  private boolean prefersPoint(String text) {
    if (given != null) {
      return given == '.';
    }
    if (seenPoint != seenComma) {
      return seenPoint;
    }
    if (!seenComma && !semicolons && text.contains(".")) {
      if (!guessed) {
        notes.accept(
            Words.quote(text)
                + " is read with a decimal point; if that marks thousands, use --decimal comma");
      }
      guessed = true;
      return true;
    }
    throw new InvalidInputException(
        Words.quote(text)
            + " could have a decimal mark or a thousands mark; use --decimal point or --decimal"
            + " comma");
  }

  /** Returns whether text is a number in any style. */
  static boolean isNumber(String text) {
    Matcher m = matcher(text);
    return isWhole(text)
        || (m != null
            && digits(m).matches(".*\\d.*")
            && (WITH_POINT.matcher(digits(m)).matches()
                || WITH_COMMA.matcher(digits(m)).matches()));
  }

  static boolean isWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() < 18;
  }

  private static @Nullable Matcher matcher(String text) {
    Matcher m = text.length() > MAX_LENGTH || isWhole(text) ? null : NUMBER.matcher(text);
    return m != null && m.matches() ? m : null;
  }

  private static String digits(Matcher m) {
    return m.group(2).replaceAll("[^\\d.,]", "");
  }
}
