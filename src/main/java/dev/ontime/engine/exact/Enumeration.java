package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import java.util.Arrays;

/**
 * Complete enumeration of active schedules. It proves very small instances with any rules by trying
 * every order of starts and every machine, each job as early as it can go. It drops no order for
 * having a gap, since a job in the gap may lengthen a changeover.
 */
public final class Enumeration {
  private static final String NAME = "enumeration";
  private static final long NANOS_PER_OPTION = 30;

  private final Incumbent incumbent;
  private final Instance instance;
  private final Allocation allocation;
  private final Plan plan;
  private final Budget budget;

  /** Each machine's last job, or -1. */
  private final int[] latest;

  private Enumeration(Incumbent incumbent, Budget budget) {
    this.incumbent = incumbent;
    this.budget = budget;
    instance = incumbent.instance;
    instance.requireOnly(
        Feature.RESOURCES, Feature.CHANGEOVERS, Feature.PRECEDENCE, Feature.LATE_COSTS);
    allocation = new Allocation(instance);
    plan = new Plan(instance);
    latest = new int[instance.machines()];
    Arrays.fill(latest, -1);
  }

  /** Settles the incumbent, unless the budget ends first. */
  public static void solve(Incumbent incumbent, Budget budget) {
    if (!budget.isOver() && new Enumeration(incumbent, budget).extend(0)) {
      incumbent.tighten(incumbent.target() - 1, NAME);
    }
  }

  /** Tries all that can start from now on. Returns false if the budget ended. */
  private boolean extend(long now) {
    if (plan.value() > incumbent.value() && routesAreWhole()) {
      incumbent.offer(new Plan(plan), NAME);
    }
    long reach = plan.value();
    for (int j = 0; j < instance.jobs(); j++) {
      reach +=
          !plan.runs(j) && instance.lastStart(j) >= now
              ? Math.max(0, instance.weight[j] - instance.lateCosts.at(j, now))
              : 0;
    }
    for (int mode = 0; mode < instance.options(); mode = instance.endOfMode(mode)) {
      int j = instance.job[mode];
      for (int k : instance.machinesOf[instance.pool[mode]]) {
        if (reach >= incumbent.target()
            && !plan.runs(j)
            && Arrays.stream(instance.precedence.before(j)).allMatch(plan::runs)
            && !tryNext(mode, k, now)) {
          return false;
        }
        // Idle machines of one pool are all alike.
        if (latest[k] < 0) {
          break;
        }
      }
    }
    return budget.spend(NANOS_PER_OPTION * instance.options() + 500);
  }

  /** Tries a mode's earliest start, which also ends soonest. */
  private boolean tryNext(int mode, int k, long now) {
    int j = instance.job[mode];
    int before = latest[k];
    long ready =
        Math.max(
            instance.precedence.ready(plan, j),
            instance.changeovers.ready(
                instance.pool[mode], before, before < 0 ? 0 : plan.end(before), j));
    int o = mode - 1;
    long start = Allocation.NO_START;
    for (int end = instance.endOfMode(mode); start == Allocation.NO_START && o + 1 < end; ) {
      o++;
      long first = Math.max(ready, instance.first[o]);
      start =
          first > instance.last[o]
              ? Allocation.NO_START
              : allocation.earliest(o, first, instance.last[o]);
    }
    // A job that could start before now does so in another order.
    if (start < now) {
      return true;
    }
    allocation.run(o, start);
    plan.run(o, start, k);
    latest[k] = j;
    boolean finished = extend(start);
    latest[k] = before;
    plan.drop(j);
    allocation.drop(j);
    return finished;
  }

  private boolean routesAreWhole() {
    Precedence precedence = instance.precedence;
    return Arrays.stream(precedence.order())
        .allMatch(j -> precedence.isLast(j) || !plan.runs(j) || plan.runs(precedence.after(j)[0]));
  }
}
