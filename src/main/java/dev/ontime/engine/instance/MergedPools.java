package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance in which nearly equal pools are one, so that prices are found once for them all.
 * Pools are nearly equal if they differ only in the jobs that are pinned to them, or in when they
 * begin and end. A pinned job may then run on any machine of the merged pool, and a machine's
 * missing time becomes a required job with a fixed start.
 *
 * <p>Every plan of the whole is one of this instance, so its bounds hold. The way back can lose a
 * few jobs, if one machine has been given the pins of two.
 */
public final class MergedPools {
  /** A pool is compared with at most so many others. */
  private static final int MAX_LEADERS = 32;

  /** The instance with the merged pools. The whole's jobs and machines keep their indices. */
  public final Instance instance;

  private final Instance whole;
  private final int[] mergedPool;

  /** For each job, the pool of the whole to which it is pinned or whose time it blocks, or -1. */
  private final int[] home;

  /** The options that a pool shares with others, and the time that they cover. */
  private static final class Shared {
    final int pool;
    final int[] options;
    final long from;
    final long to;

    Shared(Instance whole, int pool, int[] all) {
      this.pool = pool;
      options = Arrays.stream(all).filter(o -> !whole.isPinned(whole.job[o])).toArray();
      from = Arrays.stream(options).mapToLong(o -> whole.first[o]).min().orElse(0);
      to = Arrays.stream(options).mapToLong(whole::due).max().orElse(0);
    }

    /** Returns whether these options are the leader's, cut to this pool's time. */
    boolean follows(Shared leader, Instance whole) {
      int next = 0;
      for (int o : leader.options) {
        long first = Math.max(from, whole.first[o]);
        long last = Math.min(to - whole.duration[o], whole.last[o]);
        if (first > last) {
          continue;
        }
        int own = next < options.length ? options[next++] : -1;
        if (own < 0
            || whole.job[own] != whole.job[o]
            || whole.duration[own] != whole.duration[o]
            || whole.first[own] != first
            || whole.last[own] != last) {
          return false;
        }
      }
      return next > 0 && next == options.length;
    }
  }

  private MergedPools(Instance whole, Shared[] pools, List<Shared> leaders, int[] mergedPool) {
    this.whole = whole;
    this.mergedPool = mergedPool;
    InstanceBuilder builder =
        new InstanceBuilder(
            Arrays.stream(whole.poolOf).map(p -> mergedPool[p]).toArray(), whole.bonus);
    home = new int[whole.jobs() + 2 * whole.machines()];
    // A machine's missing time ends where its pins begin.
    long[] from = Arrays.stream(pools).mapToLong(each -> each.from).toArray();
    long[] to = Arrays.stream(pools).mapToLong(each -> each.to).toArray();
    for (int j = 0; j < whole.jobs(); j++) {
      builder.addJob(whole.weight[j]);
      home[j] = whole.isPinned(j) ? whole.pool[whole.optionsFrom[j]] : -1;
      for (int o = whole.optionsFrom[j]; o < whole.optionsFrom[j + 1]; o++) {
        int p = whole.pool[o];
        from[p] = Math.min(from[p], whole.first[o]);
        to[p] = Math.max(to[p], whole.due(o));
        if (home[j] >= 0 || leaders.get(mergedPool[p]).pool == p) {
          builder.addOption(mergedPool[p], whole.first[o], whole.last[o], whole.duration[o]);
        }
      }
    }
    // If one machine ends early, all get a last fixed job. An error that their prices share is then
    // harmless, where it would otherwise take very many steps to undo.
    long[] end = leaders.stream().mapToLong(each -> each.to).toArray();
    for (int p = 0; p < pools.length; p++) {
      if (to[p] < leaders.get(mergedPool[p]).to) {
        end[mergedPool[p]] = leaders.get(mergedPool[p]).to + 1;
      }
    }
    for (int p : whole.poolOf) {
      block(builder, p, leaders.get(mergedPool[p]).from, from[p]);
      block(builder, p, to[p], end[mergedPool[p]]);
    }
    instance =
        builder.build(
            whole.clocks.project(leaders.stream().mapToInt(each -> each.pool).toArray(), 0),
            whole.resources,
            ChangeoverTimes.NONE,
            Precedence.NONE);
  }

  private void block(InstanceBuilder builder, int pool, long from, long to) {
    if (from < to) {
      home[builder.addJob(whole.bonus)] = pool;
      builder.addOption(mergedPool[pool], from, from, to - from);
    }
  }

  /**
   * Returns the merged instance, or null if that would not halve the options, or if there are rules
   * other than resources.
   */
  public static @Nullable MergedPools of(Instance whole) {
    if (!Set.of(Feature.RESOURCES).containsAll(whole.features())
        || whole.pools() < 2
        || whole.bonus > (1L << 60) / (2L * whole.machines() + 1)) {
      return null;
    }
    int[][] options = whole.optionsByPool();
    Shared[] pools = new Shared[options.length];
    Arrays.setAll(pools, p -> new Shared(whole, p, options[p]));
    List<Shared> leaders = new ArrayList<>();
    int[] mergedPool = new int[pools.length];
    long kept = 0;
    for (int p : Sorting.by(Sorting.range(pools.length), q -> pools[q].from - pools[q].to)) {
      mergedPool[p] =
          IntStream.range(0, Math.min(MAX_LEADERS, leaders.size()))
              .filter(leader -> pools[p].follows(leaders.get(leader), whole))
              .findFirst()
              .orElse(leaders.size());
      if (mergedPool[p] == leaders.size()) {
        leaders.add(pools[p]);
        kept += pools[p].options.length;
      }
    }
    long shared = Arrays.stream(pools).mapToLong(pool -> pool.options.length).sum();
    return shared > 0 && 2 * kept <= shared
        ? new MergedPools(whole, pools, leaders, mergedPool)
        : null;
  }

  /** Returns what the machines' missing time adds to every value and bound of {@link #instance}. */
  public long addedValue() {
    return (instance.jobs() - whole.jobs()) * whole.bonus;
  }

  /** Returns a plan of the whole as one of the merged instance. */
  public Plan merge(Plan plan) {
    Plan merged = new Plan(instance);
    for (int j = 0; j < instance.jobs(); j++) {
      if (j >= whole.jobs()) {
        merged.run(instance.optionsFrom[j], instance.opens(j));
      } else if (plan.runs(j)) {
        merged.run(
            instance.optionAt(j, mergedPool[whole.pool[plan.option[j]]], plan.start[j]),
            plan.start[j]);
      }
    }
    return merged;
  }

  /**
   * Returns whether {@link #split} never loses a job. That is so if all the fixed jobs of a merged
   * pool share an instant, as those that are running now do: no machine can then be given two.
   */
  public boolean isExact() {
    long[] lastStart = new long[instance.pools()];
    long[] firstEnd = new long[instance.pools()];
    Arrays.fill(firstEnd, Long.MAX_VALUE);
    for (int j = 0; j < instance.jobs(); j++) {
      if (home[j] >= 0) {
        int p = instance.pool[instance.optionsFrom[j]];
        lastStart[p] = Math.max(lastStart[p], instance.opens(j));
        firstEnd[p] = Math.min(firstEnd[p], instance.closes(j));
      }
    }
    return IntStream.range(0, lastStart.length).allMatch(p -> lastStart[p] < firstEnd[p]);
  }

  /**
   * Returns as much of a merged plan as fits the real machines. A machine's sequence goes to the
   * machine whose fixed job it holds, and loses the jobs that cannot run there.
   */
  public Plan split(Plan merged) {
    int[][] sequences = merged.sequences();
    int[] machineOf = new int[sequences.length];
    int[] taken = new int[whole.pools()];
    Arrays.fill(machineOf, -1);
    for (int k = 0; k < sequences.length; k++) {
      for (int j : sequences[k]) {
        if (machineOf[k] < 0 && home[j] >= 0 && taken[home[j]] < whole.machinesOf[home[j]].length) {
          machineOf[k] = whole.machinesOf[home[j]][taken[home[j]]++];
        }
      }
    }
    Plan plan = new Plan(whole);
    for (int k = 0; k < sequences.length; k++) {
      for (int p = 0; machineOf[k] < 0; p++) {
        if (mergedPool[p] == instance.poolOf[k] && taken[p] < whole.machinesOf[p].length) {
          machineOf[k] = whole.machinesOf[p][taken[p]++];
        }
      }
      for (int j : sequences[k]) {
        int o =
            j < whole.jobs() ? whole.optionAt(j, whole.poolOf[machineOf[k]], merged.start[j]) : -1;
        if (o >= 0) {
          plan.run(o, merged.start[j], machineOf[k]);
        }
      }
    }
    return plan;
  }
}
