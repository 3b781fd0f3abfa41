package dev.ontime.engine.construct;

import dev.ontime.engine.exact.AlphaWindows;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToLongFunction;

/**
 * Jeauneau and Chrétienne's H1E and H1L, for alpha windows on identical machines. Each job goes to
 * the machine on which its block (a run of jobs with no idle time) ends latest. If it fits on none,
 * it replaces the job whose leaving frees the most room, and that job is placed next. Takes O(m
 * n^4) at worst.
 */
public final class JobFocused {
  private final Instance instance;
  private final AlphaWindows alpha;
  private final Budget budget;
  private final int[][] sequences;

  /** The options that entered by an exchange in the current chain, and so may not leave again. */
  private final Set<Integer> exchanged = new HashSet<>();

  private JobFocused(Instance instance, Budget budget) {
    this.instance = instance;
    this.budget = budget;
    alpha = new AlphaWindows(instance);
    sequences = new int[instance.machines()][0];
  }

  /** H1E: takes the jobs by earliest due date. */
  public static Plan h1e(Instance instance, Budget budget) {
    return new JobFocused(instance, budget).run(o -> instance.last[o] + instance.duration[o]);
  }

  /** H1L: takes the longest jobs first. */
  public static Plan h1l(Instance instance, Budget budget) {
    return new JobFocused(instance, budget).run(o -> -instance.duration[o]);
  }

  private Plan run(IntToLongFunction key) {
    for (int o : Sorting.by(Sorting.range(instance.options()), key)) {
      exchanged.clear();
      for (int current = o; current >= 0 && budget.spend(2000L * sequences.length); ) {
        current = placeOrExchange(current);
      }
    }
    Plan plan = new Plan(instance);
    for (int k = 0; k < sequences.length; k++) {
      alpha.runOn(plan, k, sequences[k]);
    }
    return plan;
  }

  /** Returns the option that this one displaces, or -1. */
  private int placeOrExchange(int o) {
    if (place(o)) {
      return -1;
    }
    long mostFreed = Long.MIN_VALUE;
    int machine = -1;
    int leaving = o;
    for (int k = 0; k < sequences.length; k++) {
      int[] all = with(sequences[k], o);
      int[] kept = alpha.mostOnTime(all, 1, budget);
      if (kept.length + 1 != all.length) {
        continue;
      }
      int late = Arrays.stream(all).sum() - Arrays.stream(kept).sum();
      long freed = late == o ? 0 : blockEnd(sequences[k], late) - blockEnd(kept, o);
      if (!exchanged.contains(late) && freed > mostFreed) {
        mostFreed = freed;
        machine = k;
        leaving = late;
      }
    }
    if (leaving == o) {
      return -1;
    }
    int left = leaving;
    sequences[machine] = Arrays.stream(sequences[machine]).filter(other -> other != left).toArray();
    exchanged.add(o);
    place(o);
    return leaving;
  }

  private boolean place(int o) {
    long latest = -1;
    int machine = -1;
    int[] best = new int[0];
    for (int k = 0; k < sequences.length; k++) {
      int[] all = Sorting.by(with(sequences[k], o), option -> instance.first[option]);
      if (!alpha.allFit(all)) {
        continue;
      }
      int[] sequence = alpha.mostOnTime(all, 0, budget);
      if (sequence.length == all.length && blockEnd(sequence, o) > latest) {
        latest = blockEnd(sequence, o);
        machine = k;
        best = sequence;
      }
    }
    if (machine >= 0) {
      sequences[machine] = best;
    }
    return machine >= 0;
  }

  private static int[] with(int[] options, int o) {
    int[] all = Arrays.copyOf(options, options.length + 1);
    all[options.length] = o;
    return all;
  }

  private long blockEnd(int[] sequence, int member) {
    long free = 0;
    boolean inBlock = false;
    for (int o : sequence) {
      if (inBlock && instance.first[o] > free) {
        break;
      }
      free = Math.max(free, instance.first[o]) + instance.duration[o];
      inBlock |= o == member;
    }
    return free;
  }
}
