package dev.ontime.engine.pareto;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The states of {@link JitProgram}. A machine is described by the first remaining start that it
 * could still take, so all times that block the same jobs are one state, and equal machines are
 * sorted.
 */
final class Occupancy {
  /** For each machine, listed by pool, an index into its pool's sorted starts. */
  static final class State {
    private final int[] next;
    private final int hash;

    State(int[] next) {
      this.next = next;
      int mixed = 0;
      for (int index : next) {
        mixed = (mixed + index) * 0x9E3779B1 + (mixed >>> 15);
      }
      hash = mixed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State that && Arrays.equals(next, that.next);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Instance instance;
  private final long[][] starts;

  /** For each pool and index, a later index up to which all starts have been decided, or itself. */
  private final int[][] skip;

  private final int[] indexOf;
  private final int[] slotsFrom;

  Occupancy(Instance instance) {
    this.instance = instance;
    int[][] byPool = instance.optionsByPool();
    starts = new long[byPool.length][];
    skip = new int[byPool.length][];
    indexOf = new int[instance.options()];
    slotsFrom = new int[byPool.length + 1];
    for (int p = 0; p < byPool.length; p++) {
      int[] sorted = Sorting.by(byPool[p], o -> instance.first[o]);
      for (int i = 0; i < sorted.length; i++) {
        indexOf[sorted[i]] = i;
      }
      starts[p] = Arrays.stream(sorted).mapToLong(o -> instance.first[o]).toArray();
      skip[p] = Sorting.range(sorted.length + 1);
      slotsFrom[p + 1] = slotsFrom[p] + Math.min(sorted.length, instance.machinesOf[p].length);
    }
  }

  /** Returns the state in which all machines are free. */
  State empty() {
    return new State(new int[slotsFrom[starts.length]]);
  }

  /** Marks the job's starts as no longer remaining. */
  void decide(int j) {
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      skip[instance.pool[o]][indexOf[o]] = indexOf[o] + 1;
    }
  }

  /** Returns the state after the job just decided is left out. */
  State afterRejecting(State state) {
    return normalised(state.next.clone());
  }

  /**
   * Returns the state after the job just decided takes the latest free machine of an option's pool,
   * or null if none is free.
   */
  @Nullable State afterTaking(State state, int o) {
    int pool = instance.pool[o];
    int slot = slotsFrom[pool + 1] - 1;
    while (slot >= slotsFrom[pool] && state.next[slot] > indexOf[o]) {
      slot--;
    }
    if (slot < slotsFrom[pool]) {
      return null;
    }
    int[] next = state.next.clone();
    next[slot] =
        Sorting.firstAtLeast(
            starts[pool], 0, starts[pool].length, instance.first[o] + instance.duration[o]);
    Arrays.sort(next, slotsFrom[pool], slotsFrom[pool + 1]);
    return normalised(next);
  }

  private State normalised(int[] next) {
    for (int p = 0; p < starts.length; p++) {
      for (int slot = slotsFrom[p]; slot < slotsFrom[p + 1]; slot++) {
        while (skip[p][next[slot]] != next[slot]) {
          skip[p][next[slot]] = skip[p][skip[p][next[slot]]];
          next[slot] = skip[p][next[slot]];
        }
      }
    }
    return new State(next);
  }
}
