package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Weights that a table gives in words, such as High and Low. */
final class WeightWords {
  /** Common words for priority, the least first. */
  private static final List<String> RANKS =
      List.of(
          "none",
          "trivial",
          "lowest",
          "verylow",
          "minor",
          "low",
          "niedrig",
          "routine",
          "standard",
          "normal",
          "medium",
          "mittel",
          "major",
          "high",
          "hoch",
          "veryhigh",
          "rush",
          "urgent",
          "highest",
          "critical",
          "emergency",
          "blocker");

  private final Map<String, Rational> weights = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Table table;
  private @Nullable String advice;

  WeightWords(Table table, ReadSettings settings) {
    this.table = table;
    settings.weights.forEach((word, weight) -> weights.put(Words.trim(word), weight));
    if (!weights.isEmpty() && !table.header().has(Field.WEIGHT)) {
      throw new InvalidInputException(
          "--weights is given, but no column gives weight among "
              + table.header().names()
              + "; name one with --column weight=HEADER");
    }
  }

  /** Returns the weight that the user gave a word, if any. */
  Optional<Rational> of(String word) {
    return Optional.ofNullable(weights.isEmpty() ? null : weights.get(word));
  }

  /**
   * Returns the ways out of a weight that is not a number, with the flag filled in with the
   * column's words.
   */
  String advice() {
    if (advice == null) {
      Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      List<String> words =
          table.rows().stream()
              .map(row -> row.cell(table.header().column(Field.WEIGHT)))
              .filter(cell -> !cell.isEmpty() && !NumberStyle.isNumber(cell) && seen.add(cell))
              // Codes such as P1 or A count down.
              .sorted(
                  Comparator.<String>comparingInt(word -> -RANKS.indexOf(Words.key(word)))
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
      boolean mostlyNumbers =
          weights.isEmpty()
              && ColumnSample.of(table.rows(), table.header().column(Field.WEIGHT)).kind()
                  == ColumnSample.Kind.NUMBER;
      advice =
          mostlyNumbers
                  || words.size() > Guesses.MAX_WEIGHT_WORDS
                  || words.stream().anyMatch(word -> word.matches("(?s).*[,=].*"))
              ? "write a number, or weigh every job as 1 with " + Field.WEIGHT.column("")
              : "weigh every job as 1 with "
                  + Field.WEIGHT.column("")
                  + ", or give each word a weight, more being better, as in "
                  + Words.flag(
                      "--weights",
                      words.stream()
                          .map(
                              word ->
                                  word
                                      + "="
                                      + of(word)
                                          .orElse(Rational.of(words.size() - words.indexOf(word))))
                          .collect(joining(",")));
    }
    return advice;
  }
}
