package dev.ontime.text;

import static java.util.stream.Collectors.joining;

import java.util.Collection;

/** Counts and lists in words. */
public final class Phrases {
  private Phrases() {}

  /** Returns the first so many names, and how many more there are. */
  public static String some(Collection<String> names, int limit) {
    return names.stream().limit(limit).collect(joining(", "))
        + (names.size() > limit ? ", and " + (names.size() - limit) + " more" : "");
  }

  /** Returns a number with its noun, in the plural if it needs that. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
