package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import org.jspecify.annotations.Nullable;

/** A plan built up to some time on each machine: one state of {@link BeamSearch}. */
final class BeamState {
  /** The time of a machine that runs nothing more. */
  static final long CLOSED = Long.MAX_VALUE / 2;

  /**
   * The decisions so far, newest first. States are dropped as the search moves on, but their trails
   * stay.
   */
  record Trail(int option, long start, @Nullable Trail before) {}

  /** When each machine is free. Machines are listed by pool, and in ascending time within one. */
  final long[] free;

  /** The node of each time in {@link #free}. */
  final int[] node;

  /** The jobs run, as a bit set. */
  final long[] used;

  final long value;

  /** How far this state's bound lies below the bound of the empty plan. */
  final double loss;

  final @Nullable Trail trail;

  BeamState(long[] free, int[] node, long[] used, long value, double loss, @Nullable Trail trail) {
    this.free = free;
    this.node = node;
    this.used = used;
    this.value = value;
    this.loss = loss;
    this.trail = trail;
  }

  /** Returns the position of the machine that is free first. */
  int firstFree() {
    int first = 0;
    for (int k = 1; k < free.length; k++) {
      if (free[k] < free[first]) {
        first = k;
      }
    }
    return first;
  }

  /**
   * Returns whether this state can do all that the other can, when only the open jobs remain. The
   * same machines must be closed, or a state would rule out its own child that merely closes one.
   */
  boolean dominates(BeamState other, long[] open) {
    if (value < other.value) {
      return false;
    }
    for (int k = 0; k < free.length; k++) {
      if (free[k] > other.free[k] || (other.free[k] == CLOSED && free[k] != CLOSED)) {
        return false;
      }
    }
    for (int w = 0; w < used.length; w++) {
      if ((used[w] & open[w] & ~other.used[w]) != 0) {
        return false;
      }
    }
    return true;
  }

  Plan toPlan(Instance instance) {
    Plan plan = new Plan(instance);
    for (Trail step = trail; step != null; step = step.before()) {
      plan.run(step.option(), step.start());
    }
    return plan;
  }
}
