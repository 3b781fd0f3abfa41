package dev.ontime.io.table;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import dev.ontime.text.Phrases;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Weights that a table gives in words, such as High and Low. */
final class WeightWords {
  /** Common words for priority, the least first. Those on one line have no agreed order. */
  private static final List<String> RANKS =
      List.of(
          "none trivial lowest verylow",
          "minor low lo niedrig",
          "routine standard normal medium med mid mittel",
          "major high hi hoch",
          "veryhigh rush urgent highest critical emergency blocker");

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
   * Returns the ways out of a weight that is not a number. Words whose order is plain are advised
   * as a flag.
   */
  String advice() {
    if (advice == null) {
      int column = table.header().column(Field.WEIGHT);
      Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      List<String> words =
          table.rows().stream()
              .map(row -> row.cell(column))
              .filter(cell -> !cell.isEmpty() && seen.add(cell))
              .sorted(Comparator.comparingInt(word -> -rank(word)))
              .toList();
      if (weights.isEmpty()
          && words.stream().mapToInt(WeightWords::rank).filter(rank -> rank >= 0).distinct().count()
              == words.size()) {
        table
            .faults()
            .advice
            .add(
                Words.flag(
                    "--weights",
                    words.stream()
                        .map(word -> word + "=" + (words.size() - words.indexOf(word)))
                        .collect(joining(","))));
      }
      boolean scale =
          words.size() <= Guesses.MAX_WEIGHT_WORDS
              && (!weights.isEmpty()
                  || ColumnSample.of(table.rows(), column).kind() != ColumnSample.Kind.NUMBER);
      advice =
          (scale
                  ? "give each of "
                      + Phrases.some(
                          words.stream().map(Words::quote).toList(), Guesses.MAX_WEIGHT_WORDS)
                      + " a weight with --weights WORD=N,WORD=N, more being better"
                  : "write a number")
              + ", or weigh every job as 1 with "
              + Field.WEIGHT.column("");
    }
    return advice;
  }

  private static int rank(String word) {
    return IntStream.range(0, RANKS.size())
        .filter(
            i ->
                word.matches("[\\p{L} _-]+")
                    && List.of(RANKS.get(i).split(" ", -1)).contains(Words.key(word)))
        .findFirst()
        .orElse(-1);
  }
}
