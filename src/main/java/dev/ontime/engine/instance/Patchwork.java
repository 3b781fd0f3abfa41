package dev.ontime.engine.instance;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A plan into which solved {@link Slice}s are put back. A slice may hand one machine's future to
 * another, so with changeovers each job notes the one before it, and machines are dealt out at the
 * end.
 */
public final class Patchwork {
  private final Plan plan;
  private final Instance instance;

  /** Each running job's predecessor or -1, if there are changeovers. */
  private final int[] before;

  /** Starts from a plan, with each machine's jobs in time order. */
  public Patchwork(Plan start, int[][] sequences) {
    plan = new Plan(start);
    instance = plan.instance;
    before = new int[instance.has(Feature.CHANGEOVERS) ? instance.jobs() : 0];
    for (int[] sequence : before.length > 0 ? sequences : new int[0][]) {
      for (int i = 0; i < sequence.length; i++) {
        before[sequence[i]] = i > 0 ? sequence[i - 1] : -1;
      }
    }
  }

  /** Puts a slice's plan in, and returns true, unless it lacks a run that the rest relies on. */
  public synchronized boolean add(Slice slice, Plan solved) {
    Projection projection = slice.projection;
    if (!slice.isKeptBy(solved)) {
      return false;
    }
    projection.writeInto(plan, solved, false);
    if (before.length > 0) {
      for (int[] sequence : solved.sequences()) {
        for (int i = 0; i < sequence.length; i++) {
          int j = projection.wholeJob(sequence[i]);
          if (j >= 0 && (i > 0 || !projection.leadsIn(sequence[i]))) {
            before[j] = i > 0 ? projection.wholeJob(sequence[i - 1]) : -1;
          }
        }
      }
    }
    return true;
  }

  /** Returns the weight of the jobs that run so far. */
  public synchronized long value() {
    return plan.value();
  }

  /**
   * Returns the plan. Where two bands changed both sides of a changeover, or one added a job after
   * another's, a job may be lost.
   */
  public Plan toPlan() {
    if (before.length > 0) {
      dealMachines();
    }
    return instance.has(Feature.PRECEDENCE) ? Allocation.withinPrecedence(plan) : plan;
  }

  private void dealMachines() {
    int[] running = plan.runningByStart();
    BitSet awaited = new BitSet();
    Arrays.stream(running).filter(j -> before[j] >= 0).forEach(j -> awaited.set(before[j]));
    int[] latest = new int[instance.machines()];
    Arrays.fill(latest, -1);
    for (int j : running) {
      int k = before[j] >= 0 && plan.runs(before[j]) ? plan.machineOf(before[j]) : -1;
      if (k < 0 || latest[k] != before[j] || !canFollow(latest[k], k, j)) {
        k = spareMachine(j, latest, awaited);
      }
      if (k < 0) {
        plan.drop(j);
      } else {
        plan.run(plan.option[j], plan.start[j], k);
        latest[k] = j;
      }
      if (before[j] >= 0) {
        awaited.clear(before[j]);
      }
    }
  }

  /**
   * Returns a machine that is ready for a job, if possible one that no other job waits for, and for
   * a first job an idle one.
   */
  private int spareMachine(int j, int[] latest, BitSet awaited) {
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    for (int k : instance.machinesOf[instance.pool[plan.option[j]]]) {
      int rank = latest[k] < 0 ? (before[j] < 0 ? 0 : 2) : awaited.get(latest[k]) ? 3 : 1;
      if (rank < bestRank && canFollow(latest[k], k, j)) {
        best = k;
        bestRank = rank;
      }
    }
    return best;
  }

  private boolean canFollow(int previous, int k, int j) {
    return instance.poolOf[k] == instance.pool[plan.option[j]]
        && instance.changeovers.ready(
                instance.poolOf[k], previous, previous < 0 ? 0 : plan.end(previous), j)
            <= plan.start[j];
  }
}
