package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Setups;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * When one pool can run each kind of job, in cells, and so which kinds a machine can change over to
 * at a time. Kinds are numbered by their first release.
 */
final class KindSpans {
  /** A machine that waits for so many mean jobs counts as set up for anything. */
  private static final double LONGEST_GAP = 10;

  final long cell;

  /** Each kind's number in the instance. */
  final int[] kinds;

  /** By kind: its first start, its last start and its last end. */
  final int[] opens;

  final int[] closes;
  final int[] ends;

  private final Setups setups;
  private final int pool;
  private final int[] placeOf;

  /** No changeover counts as longer than so many cells. */
  private final int reach;

  KindSpans(Instance instance, int pool, int[] options, long cell) {
    this.pool = pool;
    this.cell = cell;
    setups = instance.setups;
    kinds =
        Arrays.stream(Sorting.by(options, o -> instance.first[o]))
            .map(o -> setups.kind[instance.job[o]])
            .distinct()
            .toArray();
    placeOf = new int[setups.kinds()];
    for (int c = 0; c < kinds.length; c++) {
      placeOf[kinds[c]] = c;
    }
    opens = new int[kinds.length];
    closes = new int[kinds.length];
    ends = new int[kinds.length];
    Arrays.fill(opens, Integer.MAX_VALUE);
    for (int o : options) {
      int c = of(instance.job[o]);
      opens[c] = Math.min(opens[c], (int) (instance.first[o] / cell));
      closes[c] = Math.max(closes[c], (int) (instance.last[o] / cell));
      ends[c] = Math.max(ends[c], (int) (instance.due(o) / cell));
    }
    long longest = 0;
    for (int from : kinds) {
      for (int to : kinds) {
        longest = Math.max(longest, setups.leastGap(pool, from, to));
      }
    }
    reach = 1 + (int) (Math.min((double) longest, LONGEST_GAP * instance.meanDuration()) / cell);
  }

  /** Returns the kind of a job that the pool can run. */
  int of(int j) {
    return placeOf[setups.kind[j]];
  }

  /** Returns the cells from the end of a job of one kind to the start of one of each kind. */
  int[] gapsAfter(int c) {
    return Arrays.stream(kinds)
        .map(
            to -> (int) Math.min(Integer.MAX_VALUE / 2, setups.leastGap(pool, kinds[c], to) / cell))
        .toArray();
  }

  /** Returns the nodes, of which each kind has one for each cell of its span. */
  long nodes() {
    return IntStream.range(0, kinds.length).mapToLong(c -> ends[c] - opens[c] + 1).sum();
  }

  /** Returns the first kind that opens so long after a time that no changeover can delay it. */
  int firstFar(int time) {
    int low = 0;
    int high = kinds.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (opens[middle] - reach < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns for each cell the kinds before the {@link #firstFar} that can still start. */
  int[][] nearByCell() {
    int[][] near = new int[Arrays.stream(ends).max().orElse(0) + 1][];
    int[] list = {};
    int far = 0;
    int lapses = Integer.MAX_VALUE;
    for (int t = 0; t < near.length; t++) {
      int now = t;
      if (firstFar(t) > far || lapses < t) {
        list =
            IntStream.concat(Arrays.stream(list), IntStream.range(far, firstFar(t)))
                .filter(c -> closes[c] >= now)
                .toArray();
        far = firstFar(t);
        lapses = Arrays.stream(list).map(c -> closes[c]).min().orElse(Integer.MAX_VALUE);
      }
      near[t] = list;
    }
    return near;
  }
}
