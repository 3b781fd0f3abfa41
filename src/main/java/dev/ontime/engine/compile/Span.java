package dev.ontime.engine.compile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One option of a job, before it joins the instance: it may start in a pool from {@code first} to
 * {@code last}.
 */
record Span(int pool, long first, long last, long duration) {
  /**
   * Returns the spans by pool and time, without the starts that are beaten by one no earlier that
   * ends no later. What is left shares no start, and a later start always ends later.
   */
  static List<Span> undominated(List<Span> spans) {
    spans.sort(
        Comparator.comparingInt(Span::pool)
            .thenComparingLong(Span::duration)
            .thenComparingLong(Span::first));
    List<Span> kept = new ArrayList<>();
    int poolFrom = 0;
    List<Span> joined = joined(spans);
    for (int i = 0; i < joined.size(); i++) {
      Span span = joined.get(i);
      poolFrom = joined.get(poolFrom).pool == span.pool ? poolFrom : i;
      List<Span> pieces = List.of(span);
      for (int s = poolFrom; joined.get(s).duration < span.duration; s++) {
        Span shorter = joined.get(s);
        pieces =
            pieces.stream()
                .flatMap(
                    piece ->
                        piece.without(
                            shorter.first + shorter.duration - piece.duration, shorter.last))
                .toList();
      }
      kept.addAll(pieces);
    }
    kept.sort(Comparator.comparingInt(Span::pool).thenComparingLong(Span::first));
    return kept;
  }

  /** Joins overlapping neighbours of one pool and duration. */
  private static List<Span> joined(List<Span> sorted) {
    List<Span> joined = new ArrayList<>();
    for (Span span : sorted) {
      Span top = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (top != null
          && top.pool == span.pool
          && top.duration == span.duration
          && span.first <= top.last) {
        joined.set(
            joined.size() - 1,
            new Span(top.pool, top.first, Math.max(top.last, span.last), top.duration));
      } else {
        joined.add(span);
      }
    }
    return joined;
  }

  private Stream<Span> without(long from, long to) {
    return Stream.of(
            new Span(pool, first, Math.min(last, from - 1), duration),
            new Span(pool, Math.max(first, to + 1), last, duration))
        .filter(piece -> piece.first <= piece.last);
  }
}
