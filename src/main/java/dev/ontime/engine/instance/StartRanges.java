package dev.ontime.engine.instance;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The critical path method: the starts that precedence leaves to some jobs, whatever else runs. A
 * job begins after its predecessors can be done, and leaves time for the rest of its route. A route
 * that cannot run, and all that come after it, have no starts.
 */
final class StartRanges {
  private static final long NEVER = Long.MAX_VALUE / 4;

  private final Instance whole;
  private final int[] jobs;
  private final IntToLongFunction first;
  private final IntToLongFunction last;

  // By index among the jobs.
  private final long[] earliestStart;
  private final long[] latestDone;

  /** Takes some jobs of an instance, the precedence among them, and each option's starts. */
  StartRanges(
      Instance whole,
      int[] jobs,
      Precedence precedence,
      IntToLongFunction first,
      IntToLongFunction last) {
    this.whole = whole;
    this.jobs = jobs;
    this.first = first;
    this.last = last;
    int[] order = Arrays.stream(precedence.order()).filter(j -> j < jobs.length).toArray();
    earliestStart = new long[order.length];
    latestDone = new long[order.length];
    Arrays.fill(latestDone, NEVER);
    long[] earliestDone = new long[order.length];
    for (int j : order) {
      for (int other : precedence.before(j)) {
        earliestStart[j] = Math.max(earliestStart[j], earliestDone[other] + precedence.waitOf(j));
      }
      earliestDone[j] =
          starts(j).mapToLong(o -> first(j, o) + whole.untilDone(o)).min().orElse(NEVER);
    }
    for (int i = order.length - 1; i >= 0; i--) {
      int j = order[i];
      if (!precedence.isLast(j)) {
        int next = precedence.after(j)[0];
        latestDone[j] =
            starts(next).mapToLong(o -> last(next, o)).max().orElse(-1) - precedence.waitOf(next);
      }
    }
  }

  private IntStream starts(int j) {
    return IntStream.range(whole.optionsFrom[jobs[j]], whole.optionsFrom[jobs[j] + 1])
        .filter(o -> first(j, o) <= last(j, o));
  }

  /** Returns the first start of one of the whole's options, given its job's index. */
  long first(int j, int o) {
    return Math.max(first.applyAsLong(o), j < earliestStart.length ? earliestStart[j] : 0);
  }

  /** Returns its last start. */
  long last(int j, int o) {
    return j < latestDone.length
        ? Math.min(last.applyAsLong(o), latestDone[j] - whole.untilDone(o))
        : last.applyAsLong(o);
  }
}
