package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;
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
  private static final double PAIRS_PER_SECOND = 1e7;
  private static final int SMALL_FAMILY = 4;

  /** A job that can have no neighbour gets the time of so many mean jobs. */
  private static final double MOST_MEAN_JOBS = 10;

  private static final long NEVER = Long.MAX_VALUE / 2;

  /** The options in one pool of a kind, or of a single job, and the time that they get. */
  private static final class Group {
    private final int kind;
    private final int firstJob;
    private boolean several;
    private long firstStart = NEVER;
    private long lastStart;
    private long firstEnd = NEVER;
    private long lastEnd;
    private long before;
    private long after;

    Group(int kind, int firstJob) {
      this.kind = kind;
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
   * time or the pairs to compare are too many for the budget.
   */
  public static @Nullable Instance of(Instance instance, Budget budget) {
    // Two jobs of a small family may be too far apart to share a batch, which only they can tell.
    boolean byJob =
        instance.jobs() <= SMALL_FAMILY * instance.setups.kinds()
            && affordable(instance, instance.jobs(), budget);
    if (!byJob && !affordable(instance, instance.setups.kinds(), budget)) {
      return null;
    }
    long most =
        (long) Math.min((double) instance.horizon(), MOST_MEAN_JOBS * instance.meanDuration());
    Group[] groupOf = new Group[instance.options()];
    int[][] options = instance.optionsByPool();
    for (int p = 0; p < options.length; p++) {
      Map<Integer, Group> present = new TreeMap<>();
      for (int o : options[p]) {
        int j = instance.job[o];
        int kind = instance.setups.kind[j];
        groupOf[o] = present.computeIfAbsent(byJob ? j : kind, key -> new Group(kind, j));
        groupOf[o].add(instance, o);
      }
      new Padding(instance, p, most).share(present.values().toArray(Group[]::new));
    }
    return Arrays.stream(groupOf).anyMatch(group -> group.before + group.after > 0)
        ? padded(instance, groupOf)
        : null;
  }

  private static boolean affordable(Instance instance, double groups, Budget budget) {
    return instance.pools() * groups * groups
        <= Math.min(MAX_PAIRS, PAIRS_PER_SECOND * (0.05 + budget.remaining()));
  }

  private static Instance padded(Instance instance, Group[] groupOf) {
    long lead = Arrays.stream(groupOf).mapToLong(group -> group.before).max().orElse(0);
    Instance.Builder padded = new Instance.Builder(instance.poolOf, instance.bonus);
    for (int j = 0; j < instance.jobs(); j++) {
      padded.addJob(instance.weight[j]);
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        Group group = groupOf[o];
        long shift = lead - group.before;
        padded.addOption(
            instance.pool[o],
            instance.first[o] + shift,
            instance.last[o] + shift,
            group.before + instance.duration[o] + group.after);
      }
    }
    return padded.build();
  }

  /** Taking only half at first shares each space between the jobs on its two sides. */
  private void share(Group[] groups) {
    for (Group group : groups) {
      group.before = freeBefore(group, groups) / 2;
    }
    for (Group group : groups) {
      group.after = most;
      for (Group next : groups) {
        group.after = Math.min(group.after, space(group, next) - next.before);
      }
    }
    for (Group group : groups) {
      group.before = freeBefore(group, groups);
    }
  }

  private long freeBefore(Group group, Group[] groups) {
    long free = most;
    for (Group previous : groups) {
      free = Math.min(free, space(previous, group) - previous.after);
    }
    return free;
  }

  /** Returns the least time between jobs of two groups that follow each other. */
  private long space(Group from, Group to) {
    if (from.firstEnd > to.lastStart || (from.firstJob == to.firstJob && !from.several)) {
      return NEVER;
    }
    return Math.max(
        instance.setups.leastGap(pool, from.kind, to.kind), to.firstStart - from.lastEnd);
  }
}
