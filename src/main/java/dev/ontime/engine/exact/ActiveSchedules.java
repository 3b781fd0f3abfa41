package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Proves small instances with resources by trying every active schedule: one in which no job could
 * start sooner, and no late job fits into a gap. Jobs are added in order of start, as in Giffler
 * and Thompson's method. Time grows about factorially with the jobs whose windows overlap.
 */
public final class ActiveSchedules {
  private static final String NAME = "enumeration";
  private static final long NANOS_PER_OPTION = 100;

  private final Incumbent incumbent;
  private final Instance instance;
  private final Allocation allocation;
  private final Budget budget;

  private ActiveSchedules(Incumbent incumbent, Budget budget) {
    this.incumbent = incumbent;
    this.budget = budget;
    instance = incumbent.instance;
    allocation = new Allocation(instance);
  }

  /** Settles the incumbent, unless the budget ends first. */
  public static void solve(Incumbent incumbent, Budget budget) {
    if (new ActiveSchedules(incumbent, budget).extend(0, -1)) {
      incumbent.tighten(incumbent.target() - 1, NAME);
    }
  }

  /** Tries all that can follow the job that started last. Returns false if the budget ended. */
  private boolean extend(long now, int latestJob) {
    Plan plan = allocation.plan;
    if (plan.value() > incumbent.value()) {
      incumbent.offer(allocation.toPlan(), NAME);
    }
    long[] start = new long[instance.options()];
    Arrays.setAll(
        start,
        o ->
            plan.runs(instance.job[o]) || instance.last[o] < now
                ? Allocation.NO_START
                : allocation.earliest(o, Math.max(now, instance.first[o]), instance.last[o]));
    int[] open =
        IntStream.range(0, start.length).filter(o -> start[o] != Allocation.NO_START).toArray();
    long reach = plan.value() + instance.weightOf(open);
    long firstEnd =
        Arrays.stream(open).mapToLong(o -> start[o] + instance.duration[o]).min().orElse(0);
    for (int o : open) {
      if (reach < incumbent.target()) {
        break;
      }
      int j = instance.job[o];
      // Jobs that start together are taken in one order only.
      boolean next = start[o] < firstEnd && (start[o] > now || j > latestJob);
      if (next && allocation.earliest(o, instance.first[o], start[o]) == start[o]) {
        allocation.run(o, start[o]);
        if (!budget.spend(NANOS_PER_OPTION * start.length + 1000) || !extend(start[o], j)) {
          return false;
        }
        allocation.drop(j);
      }
    }
    return true;
  }
}
