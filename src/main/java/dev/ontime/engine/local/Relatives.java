package dev.ontime.engine.local;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;

/** The jobs of each family, in order of time. Without changeovers each job is its own family. */
final class Relatives {
  private final int[] family;
  private final int[] jobs;

  /**
   * By job: the range of {@link #jobs} that holds those of its family whose windows lie near its
   * own.
   */
  private final int[] from;

  private final int[] to;

  Relatives(Instance instance) {
    family = new int[instance.jobs()];
    Arrays.setAll(
        family, j -> instance.has(Feature.CHANGEOVERS) ? instance.changeovers.familyKey(j) : j);
    jobs =
        Sorting.by(
            Sorting.by(instance.fittingJobs(), j -> instance.opens(j) + instance.closes(j)),
            j -> family[j]);
    long[] middles =
        Arrays.stream(jobs).mapToLong(j -> (instance.opens(j) + instance.closes(j)) / 2).toArray();
    from = new int[family.length];
    to = new int[family.length];
    for (int begin = 0, end = 0; begin < jobs.length; begin = end) {
      while (end < jobs.length && family[jobs[end]] == family[jobs[begin]]) {
        end++;
      }
      for (int i = begin; i < end; i++) {
        long reach = instance.closes(jobs[i]) - instance.opens(jobs[i]);
        from[jobs[i]] = Sorting.firstAtLeast(middles, begin, end, middles[i] - reach);
        to[jobs[i]] = Sorting.firstAtLeast(middles, begin, end, middles[i] + reach);
      }
    }
  }

  boolean areRelated(int one, int other) {
    return family[one] == family[other];
  }

  /** Returns a random other job of the same family near this one, or -1. */
  int near(int j, Dice dice) {
    int other = jobs[from[j] + dice.below(to[j] - from[j])];
    return other == j ? -1 : other;
  }
}
