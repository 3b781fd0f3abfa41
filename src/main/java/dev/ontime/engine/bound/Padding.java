package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceBuilder;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * A reduction of the changeover matrix, which turns changeovers into longer jobs. Each job gets
 * time before and after it, never more than lies between it and any job that could be its
 * neighbour. Any bound on the padded instance therefore holds. It adds something only where jobs
 * cannot share a batch for free, as when each is its own family.
 */
public final class Padding {
  private static final long MAX_PAIRS = 30_000_000;
  private static final double PAIRS_PER_SECOND = 1e7;
  private static final int SMALL_FAMILY = 4;

  /** A job that can have no neighbour gets the time of so many mean jobs. */
  private static final double MOST_MEAN_JOBS = 10;

  private static final long NEVER = Long.MAX_VALUE / 2;

  /** The options in one pool of a family, or of a single job, and the time that they get. */
  private static final class Group {
    private final int pool;
    private final int family;
    private final int firstJob;
    private boolean several;
    private long firstStart = NEVER;
    private long lastStart;
    private long firstEnd = NEVER;
    private long lastEnd;
    private long before;
    private long after;
    private long change = NEVER;

    Group(int pool, int family, int firstJob) {
      this.pool = pool;
      this.family = family;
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

  /**
   * The padded instance, with the same options and no rules. It is the original if no job gets any
   * time.
   */
  public final Instance padded;

  /** By how much all times are shifted, which is the most that any job gets before it. */
  final long lead;

  /** By job: the time that still lies before it if it follows a job of another family. */
  final long[] change;

  private final Instance instance;
  private final long most;

  /**
   * Pads an instance, unless it has no changeovers or the pairs to compare are too many for the
   * budget.
   */
  public Padding(Instance instance, Budget budget) {
    this.instance = instance;
    change = new long[instance.has(Feature.CHANGEOVERS) ? instance.jobs() : 0];
    boolean feasible =
        change.length > 0 && affordable(instance, instance.changeovers.families(), budget);
    most =
        feasible
            ? (long) Math.min((double) instance.horizon(), MOST_MEAN_JOBS * instance.meanDuration())
            : 0;
    Group[] groupOf = feasible ? groups(budget) : new Group[0];
    Arrays.fill(change, most);
    for (int o = 0; o < groupOf.length; o++) {
      change[instance.job[o]] = Math.min(change[instance.job[o]], groupOf[o].change);
    }
    lead = Arrays.stream(groupOf).mapToLong(group -> group.before).max().orElse(0);
    padded =
        Arrays.stream(groupOf).anyMatch(group -> group.before + group.after > 0)
            ? pad(groupOf)
            : instance;
  }

  /** Returns each option's group. */
  private Group[] groups(Budget budget) {
    // Two jobs of a small family may be too far apart to share a batch, which only they can tell.
    boolean byJob =
        instance.jobs() <= SMALL_FAMILY * instance.changeovers.families()
            && affordable(instance, instance.jobs(), budget);
    Group[] groupOf = new Group[instance.options()];
    int[][] options = instance.optionsByPool();
    for (int p = 0; p < options.length; p++) {
      Map<Integer, Group> present = new TreeMap<>();
      for (int o : options[p]) {
        int j = instance.job[o];
        int family = instance.changeovers.family[j];
        groupOf[o] =
            present.computeIfAbsent(
                byJob ? j : family, key -> new Group(instance.pool[o], family, j));
        groupOf[o].add(instance, o);
      }
      share(present.values().toArray(Group[]::new));
    }
    return groupOf;
  }

  private static boolean affordable(Instance instance, double groups, Budget budget) {
    return instance.pools() * groups * groups
        <= Math.min(MAX_PAIRS, PAIRS_PER_SECOND * (0.05 + budget.remaining()));
  }

  private Instance pad(Group[] groupOf) {
    InstanceBuilder builder = new InstanceBuilder(instance.poolOf, instance.bonus);
    for (int j = 0; j < instance.jobs(); j++) {
      builder.addJob(instance.weight[j]);
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        Group group = groupOf[o];
        long shift = lead - group.before;
        builder.addOption(
            instance.pool[o],
            instance.first[o] + shift,
            instance.last[o] + shift,
            group.before + instance.duration[o] + group.after);
      }
    }
    return builder.build();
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
      for (Group previous : groups) {
        if (mayDiffer(previous, group) && previous.firstEnd <= group.lastStart) {
          long gap = instance.changeovers.leastChange(group.pool, previous.family, group.family);
          group.change = Math.min(group.change, Math.max(0, gap - previous.after - group.before));
        }
      }
    }
  }

  /** Family 0 holds many families. */
  private boolean mayDiffer(Group one, Group other) {
    return instance.changeovers.familyKey(one.firstJob)
            != instance.changeovers.familyKey(other.firstJob)
        || (one.family == 0 && one.several);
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
        instance.changeovers.leastGap(to.pool, from.family, to.family),
        to.firstStart - from.lastEnd);
  }
}
