package dev.ontime.io.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How any text goes into a spreadsheet's cell as text, and comes back whole. */
public final class CellText {
  /** The most characters in a workbook's cell. */
  public static final int MAX_LENGTH = 32_767;

  /** Ends the header of a column that holds the rest of another's text, before a number. */
  public static final String CONTINUED = " continued ";

  private static final String FORMULA_STARTS = "=+-@\t\r";

  /** What XML cannot hold or would change, and text that looks like the escape itself. */
  private static final Pattern UNSAFE =
      Pattern.compile(
          "[\\x00-\\x08\\x0B-\\x1F\\x{D800}-\\x{DFFF}\\x{FFFE}\\x{FFFF}]|_(?=[xX]\\p{XDigit}{4})");

  private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

  private CellText() {}

  /**
   * Returns text for CSV, with an apostrophe in front if a spreadsheet would take it for a formula.
   */
  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Returns the text without the apostrophe that {@link #guard} adds. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
  }

  /** Text that only looks guarded is guarded too, so that the two can be told apart. */
  private static boolean needsGuard(String text) {
    int from = 0;
    while (from < text.length() && text.charAt(from) == '\'') {
      from++;
    }
    String rest = text.substring(from);
    return !rest.isBlank()
        && (FORMULA_STARTS.indexOf(rest.charAt(0)) >= 0
            || FORMULA_STARTS.indexOf(rest.strip().charAt(0)) >= 0);
  }

  /** Returns text for a workbook, in Office Open XML's escapes. */
  public static String escape(String text) {
    return UNSAFE
        .matcher(text)
        .replaceAll(unsafe -> String.format("_x%04X_", (int) unsafe.group().charAt(0)));
  }

  /** Returns the text that a workbook's escapes stand for. */
  public static String unescape(String cell) {
    return cell.contains("_x")
        ? ESCAPED
            .matcher(cell)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))))
        : cell;
  }

  /** Returns the text escaped, in one or more pieces that each fit a cell. */
  public static List<String> pieces(String text) {
    List<String> pieces = new ArrayList<>();
    int from = 0;
    do {
      int to = Math.min(text.length(), from + MAX_LENGTH);
      while (escape(text.substring(from, to)).length() > MAX_LENGTH) {
        to = (from + to) >>> 1;
      }
      pieces.add(escape(text.substring(from, to)));
      from = to;
    } while (from < text.length());
    return pieces;
  }
}
