package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns changeovers into longer jobs. Each job gets time before and after it, never more than lies
 * between it and any job that could be its neighbour. Any bound on the padded instance therefore
 * holds. It adds something only where jobs cannot share a batch for free, as when each is its own
 * family.
 */
public final class Padding {
  private static final long MAX_PAIRS = 30_000_000;

  /** A job that can have no neighbour gets the time of so many mean jobs. */
  private static final double MOST_MEAN_JOBS = 10;

  private static final long NEVER = Long.MAX_VALUE / 2;

  /** The options of one kind in one pool, and the time that they get. */
  private static final class Kind {
    private final int number;
    private final int firstJob;
    private boolean several;
    private long firstStart = NEVER;
    private long lastStart;
    private long firstEnd = NEVER;
    private long lastEnd;
    private long before;
    private long after;

    Kind(int number, int firstJob) {
      this.number = number;
      this.firstJob = firstJob;
    }

    void add(Instance instance, int o) {
      several |= instance.job[o] != firstJob;
      firstStart = Math.min(firstStart, instance.first[o]);
      lastStart = Math.max(lastStart, instance.last[o]);
      firstEnd = Math.min(firstEnd, instance.first[o] + instance.duration[o]);
      lastEnd = Math.max(lastEnd, instance.due(o));
    }
  }

  private final Instance instance;
  private final int pool;
  private final long most;

  private Padding(Instance instance, int pool, long most) {
    this.instance = instance;
    this.pool = pool;
    this.most = most;
  }

  /**
   * Returns the padded instance, with the same options but no resources, or null if no job gets any
   * time or the pairs of kinds are too many.
   */
  public static @Nullable Instance of(Instance instance) {
    long kinds = instance.setups.kinds();
    if (instance.pools() * kinds * kinds > MAX_PAIRS) {
      return null;
    }
    long most =
        (long) Math.min((double) instance.horizon(), MOST_MEAN_JOBS * instance.meanDuration());
    Kind[] kindOf = new Kind[instance.options()];
    int[][] options = instance.optionsByPool();
    for (int p = 0; p < options.length; p++) {
      Map<Integer, Kind> present = new TreeMap<>();
      for (int o : options[p]) {
        int j = instance.job[o];
        kindOf[o] = present.computeIfAbsent(instance.setups.kind[j], number -> new Kind(number, j));
        kindOf[o].add(instance, o);
      }
      new Padding(instance, p, most).share(present.values().toArray(Kind[]::new));
    }
    return Arrays.stream(kindOf).anyMatch(kind -> kind.before + kind.after > 0)
        ? padded(instance, kindOf)
        : null;
  }

  private static Instance padded(Instance instance, Kind[] kindOf) {
    long lead = Arrays.stream(kindOf).mapToLong(kind -> kind.before).max().orElse(0);
    Instance.Builder padded = new Instance.Builder(instance.poolOf, instance.bonus);
    for (int j = 0; j < instance.jobs(); j++) {
      padded.addJob(instance.weight[j]);
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        Kind kind = kindOf[o];
        long shift = lead - kind.before;
        padded.addOption(
            instance.pool[o],
            instance.first[o] + shift,
            instance.last[o] + shift,
            kind.before + instance.duration[o] + kind.after);
      }
    }
    return padded.build();
  }

  /** Taking only half at first shares each space between the jobs on its two sides. */
  private void share(Kind[] kinds) {
    for (Kind kind : kinds) {
      kind.before = freeBefore(kind, kinds) / 2;
    }
    for (Kind kind : kinds) {
      kind.after = most;
      for (Kind next : kinds) {
        kind.after = Math.min(kind.after, space(kind, next) - next.before);
      }
    }
    for (Kind kind : kinds) {
      kind.before = freeBefore(kind, kinds);
    }
  }

  private long freeBefore(Kind kind, Kind[] kinds) {
    long free = most;
    for (Kind previous : kinds) {
      free = Math.min(free, space(previous, kind) - previous.after);
    }
    return free;
  }

  /** Returns the least time between jobs of two kinds that follow each other. */
  private long space(Kind from, Kind to) {
    if (from.firstEnd > to.lastStart || (from.number == to.number && !from.several)) {
      return NEVER;
    }
    return Math.max(
        instance.setups.leastGap(pool, from.number, to.number), to.firstStart - from.lastEnd);
  }
}
