package dev.ontime.engine.bound;

import dev.ontime.engine.instance.ChangeoverTimes;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * When one pool can run each family of job, in cells, and so which families a machine can change
 * over to at a time. Families are numbered by their first release.
 */
final class FamilySpans {
  /** A machine that waits for so many mean jobs counts as set up for anything. */
  private static final double LONGEST_GAP = 10;

  final long cell;

  /** Each family's number in the instance. */
  final int[] families;

  /** By family: its first start, its last start and its last end. */
  final int[] opens;

  final int[] closes;
  final int[] ends;

  private final ChangeoverTimes changeovers;
  private final int pool;
  private final int[] placeOf;

  /** No changeover counts as longer than so many cells. */
  private final int reach;

  FamilySpans(Instance instance, int pool, int[] options, long cell) {
    this.pool = pool;
    this.cell = cell;
    changeovers = instance.changeovers;
    families =
        Arrays.stream(Sorting.by(options, o -> instance.first[o]))
            .map(o -> changeovers.family[instance.job[o]])
            .distinct()
            .toArray();
    placeOf = new int[changeovers.families()];
    for (int c = 0; c < families.length; c++) {
      placeOf[families[c]] = c;
    }
    opens = new int[families.length];
    closes = new int[families.length];
    ends = new int[families.length];
    Arrays.fill(opens, Integer.MAX_VALUE);
    for (int o : options) {
      int c = of(instance.job[o]);
      opens[c] = Math.min(opens[c], (int) (instance.first[o] / cell));
      closes[c] = Math.max(closes[c], (int) (instance.last[o] / cell));
      ends[c] = Math.max(ends[c], (int) (instance.due(o) / cell));
    }
    long longest = 0;
    for (int from : families) {
      for (int to : families) {
        longest = Math.max(longest, changeovers.leastGap(pool, from, to));
      }
    }
    reach = 1 + (int) (Math.min((double) longest, LONGEST_GAP * instance.meanDuration()) / cell);
  }

  /** Returns the family of a job that the pool can run. */
  int of(int j) {
    return placeOf[changeovers.family[j]];
  }

  /** Returns the cells from the end of a job of one family to the start of one of each family. */
  int[] gapsAfter(int c) {
    return Arrays.stream(families)
        .map(
            to ->
                (int)
                    Math.min(
                        Integer.MAX_VALUE / 2, changeovers.leastGap(pool, families[c], to) / cell))
        .toArray();
  }

  /** Returns the nodes, of which each family has one for each cell of its span. */
  long nodes() {
    return IntStream.range(0, families.length).mapToLong(c -> ends[c] - opens[c] + 1).sum();
  }

  /** Returns the first family that opens so long after a time that no changeover can delay it. */
  int firstFar(int time) {
    int low = 0;
    int high = families.length;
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

  /** Returns for each cell the families before the {@link #firstFar} that can still start. */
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
