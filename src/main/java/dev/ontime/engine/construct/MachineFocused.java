package dev.ontime.engine.construct;

import dev.ontime.engine.exact.AlphaWindows;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Jeauneau and Chrétienne's H2, for alpha windows on identical machines. Each machine in turn takes
 * the most jobs that it can. It then swaps them for longer ones where it can, to leave the short
 * jobs to the machines that follow. Takes O(m n^4) at worst.
 */
public final class MachineFocused {
  private MachineFocused() {}

  /** H2. */
  public static Plan h2(Instance instance, Budget budget) {
    AlphaWindows alpha = new AlphaWindows(instance);
    Plan plan = new Plan(instance);
    int[] waiting = Sorting.range(instance.options());
    for (int k = 0; k < instance.machines() && waiting.length > 0 && !budget.isOver(); k++) {
      int[] sequence = alpha.mostOnTime(waiting, budget);
      if (k + 1 < instance.machines()) {
        int[] loaded =
            alpha.mostOnTime(swapForLonger(instance, alpha, sequence, waiting, budget), 0, budget);
        if (loaded.length == sequence.length) {
          sequence = loaded;
        }
      }
      alpha.runOn(plan, k, sequence);
      waiting = Arrays.stream(waiting).filter(o -> !plan.runs(instance.job[o])).toArray();
    }
    return plan;
  }

  /** H3: the best of H1E, H1L and H2. */
  public static Plan h3(Instance instance, Budget budget) {
    return Stream.of(
            h2(instance, budget),
            JobFocused.h1e(instance, budget),
            JobFocused.h1l(instance, budget))
        .max(Comparator.comparingLong(Plan::value))
        .orElseThrow();
  }

  /**
   * Goes through all jobs from the longest down, so a job that is swapped out gets its own turn
   * later.
   */
  private static int[] swapForLonger(
      Instance instance, AlphaWindows alpha, int[] sequence, int[] waiting, Budget budget) {
    int[] shortestFirst = Sorting.by(sequence, o -> instance.duration[o]);
    for (int longer : Sorting.by(waiting, o -> -instance.duration[o])) {
      if (Arrays.stream(shortestFirst).anyMatch(o -> o == longer)) {
        continue;
      }
      for (int i = 0;
          i < shortestFirst.length
              && instance.duration[shortestFirst[i]] < instance.duration[longer]
              && budget.spend(40L * sequence.length);
          i++) {
        int[] swapped = shortestFirst.clone();
        swapped[i] = longer;
        if (alpha.allFit(Sorting.by(swapped, o -> instance.first[o]))) {
          shortestFirst = Sorting.by(swapped, o -> instance.duration[o]);
          break;
        }
      }
    }
    return shortestFirst;
  }
}
