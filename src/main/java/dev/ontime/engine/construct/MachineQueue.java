package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Plan;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * An instance's machines in the order in which they become free, with the lower index first in a
 * tie.
 */
public final class MachineQueue {
  private final long[] free;
  private final PriorityQueue<Integer> queue;

  /** Starts with so many machines, all free at time 0. */
  public MachineQueue(int machines) {
    long[] times = new long[machines];
    free = times;
    queue =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(k -> times[k]).thenComparingInt(k -> k));
    for (int k = 0; k < machines; k++) {
      queue.add(k);
    }
  }

  /** Returns whether every machine has been retired. */
  public boolean isEmpty() {
    return queue.isEmpty();
  }

  /** Returns the machine that is free first. */
  public int first() {
    return queue.element();
  }

  /** Returns when that machine is free. */
  public long firstFree() {
    return free[first()];
  }

  /** Runs an option on that machine, as early as it can start. */
  public void runOnFirst(Plan plan, int o) {
    int k = queue.remove();
    free[k] = plan.runAfter(o, free[k], k);
    queue.add(k);
  }

  /** Takes that machine out of the queue. */
  public void retireFirst() {
    queue.remove();
  }
}
