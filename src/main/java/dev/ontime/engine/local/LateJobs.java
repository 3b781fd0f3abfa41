package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import java.util.function.IntPredicate;

/**
 * Some of the jobs that a search has left out, in no order. It may also list a few that run again.
 */
final class LateJobs {
  private final IntPredicate runs;
  private final IntPredicate wanted;
  private final int[] jobs;
  private final boolean[] listed;
  private int count;

  /** Keeps track of those that pass a test. */
  LateJobs(Instance instance, IntPredicate runs, IntPredicate wanted) {
    this.wanted = wanted;
    this.runs = runs;
    jobs = new int[instance.jobs()];
    listed = new boolean[jobs.length];
    for (int j : instance.fittingJobs()) {
      add(j);
    }
  }

  /** Lists a job if it is late. */
  void add(int j) {
    if (!listed[j] && !runs.test(j) && wanted.test(j)) {
      listed[j] = true;
      jobs[count++] = j;
    }
  }

  int size() {
    return count;
  }

  /** Returns the job at an index, or -1 after dropping it from the list if it runs. */
  int get(int i) {
    int j = jobs[i];
    if (!runs.test(j)) {
      return j;
    }
    listed[j] = false;
    jobs[i] = jobs[--count];
    return -1;
  }

  /** Returns a random one, or -1. */
  int any(Dice dice) {
    return count == 0 ? -1 : get(dice.below(count));
  }
}
