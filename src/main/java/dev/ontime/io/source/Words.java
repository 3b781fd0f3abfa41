package dev.ontime.io.source;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Helpers for matching and quoting what users type. */
public final class Words {
  private static final int MAX_QUOTED = 60;
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]+");

  private Words() {}

  /** Returns the text without case, spaces or punctuation. */
  public static String key(String text) {
    return NOT_ALPHANUMERIC
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }

  /** Returns the text without the spaces around it, including non-breaking and invisible ones. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** Returns the text with ordinary spaces for non-breaking and narrow ones. */
  public static String plainSpaces(String text) {
    return text.replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u2009', ' ')
        .replace('\u2007', ' ');
  }

  /** Returns a flag with its value, quoted if a shell needs that. */
  public static String flag(String name, String value) {
    if (value.matches("[\\p{L}\\p{N}=+,.:/_-]+")) {
      return name + " " + value;
    }
    return name
        + (value.matches("[^\"$`\\\\!]*")
            ? " \"" + value + "\""
            : " '" + value.replace("'", "'\\''") + "'");
  }

  /** Returns a value in quotes, cut short if it is long. */
  public static String quote(Object value) {
    String text = value.toString();
    return "\""
        + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text)
            .replaceAll("\\p{Cntrl}", " ")
        + "\"";
  }

  /** Returns the known word that takes the fewest edits to reach. */
  public static String nearest(String word, Collection<String> known) {
    String typed = key(word.substring(0, Math.min(MAX_QUOTED, word.length())));
    return known.stream()
        .min(Comparator.comparingInt(each -> distance(typed, key(each))))
        .orElse("");
  }

  /** Returns the fewest characters to add, drop or replace that turn one text into another. */
  public static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replace = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[b.length()];
  }

  /** Returns the line with which a refusal advises flags that the file gives evidence for. */
  public static String advice(String flags) {
    return "\ntry: " + flags;
  }
}
