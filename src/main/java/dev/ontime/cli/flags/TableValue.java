package dev.ontime.cli.flags;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value of a flag that names a table, as in Colour=washes.csv or parts.csv:Part=Item.
 *
 * @param column the jobs' column before it, or empty text
 * @param path the table
 * @param match what follows it after a colon, or empty text
 */
record TableValue(String column, Path path, String match) {
  private static final Pattern MATCHED = Pattern.compile("(.+):([^:=]+=.+)");

  /** Splits a flag's value. A file that has such signs in its name wins. */
  static TableValue of(String flag, String value) {
    Matcher matched = MATCHED.matcher(value);
    if (flag.equals("--join") && matched.matches() && !exists(value)) {
      return new TableValue("", Path.of(matched.group(1)), matched.group(2));
    }
    int equals = flag.equals("--changeovers") && !exists(value) ? value.indexOf('=') : -1;
    return new TableValue(
        value.substring(0, Math.max(0, equals)), Path.of(value.substring(equals + 1)), "");
  }

  private static boolean exists(String value) {
    return new File(value).exists();
  }

  /** Returns the jobs' headers, each with the table's that it must match. */
  Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    for (String pair : match.isEmpty() ? new String[0] : match.split(",", -1)) {
      String[] sides = pair.split("=", 2);
      keys.put(sides[0], sides[sides.length - 1]);
    }
    return keys;
  }

  /** Returns the value with its file at another path. A sheet of the jobs' own workbook stays. */
  String moved(UnaryOperator<Path> move) {
    return (column.isEmpty() ? "" : column + "=")
        + (path.toString().startsWith("#") ? path : move.apply(path))
        + (match.isEmpty() ? "" : ":" + match);
  }
}
