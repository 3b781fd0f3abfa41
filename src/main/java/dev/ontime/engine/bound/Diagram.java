package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;

/**
 * A decision diagram of the paths that a machine can have. Each state either takes its job or skips
 * it, and both lead to a state with a lower number. State 0 ends the path. A fork is a state that
 * only chooses between two ways on; its job is the number of jobs.
 */
class Diagram {
  final Instance instance;

  /** The state that each machine is in. */
  final int[] root;

  int[] job = new int[16];
  int[] take = new int[16];
  int[] skip = new int[16];

  /** Each state's option. */
  int[] label = new int[16];

  private int states = 1;

  Diagram(Instance instance) {
    this(instance, instance.machines());
  }

  /** Starts a diagram for so many things that each take one path, in place of the machines. */
  Diagram(Instance instance, int roots) {
    this.instance = instance;
    root = new int[roots];
  }

  int states() {
    return states;
  }

  private boolean isFork(int state) {
    return job[state] == instance.jobs();
  }

  /** Adds a state and returns its number. */
  int add(int itsJob, int taken, int skipped, int itsLabel) {
    if (states == job.length) {
      reserve(states + states / 2);
    }
    job[states] = itsJob;
    take[states] = taken;
    skip[states] = skipped;
    label[states] = itsLabel;
    return states++;
  }

  void reserve(int capacity) {
    job = Arrays.copyOf(job, capacity);
    take = Arrays.copyOf(take, capacity);
    skip = Arrays.copyOf(skip, capacity);
    label = Arrays.copyOf(label, capacity);
  }

  /** Fills in the longest path from each state, and returns the sum over the machines' states. */
  double longest(double[] gain, double[] toEnd) {
    fillIn(gain, toEnd);
    double sum = 0;
    for (int state : root) {
      sum += toEnd[state];
    }
    return sum;
  }

  void fillIn(double[] gain, double[] toEnd) {
    fillIn(1, states, gain, toEnd);
  }

  /** Fills in the longest paths from the states {@code [from, to)}, given those from lower ones. */
  final void fillIn(int from, int to, double[] gain, double[] toEnd) {
    for (int s = from; s < to; s++) {
      toEnd[s] = Math.max(gain[job[s]] + toEnd[take[s]], toEnd[skip[s]]);
    }
  }

  /** Returns a state that leads to either of two, where 0 is no choice. */
  int fork(int one, int other) {
    return one == 0 || one == other
        ? other
        : other == 0 ? one : add(instance.jobs(), other, one, -1);
  }

  /**
   * Returns the diagram without the choices that lie on no path within {@code reach} of a machine's
   * longest, given the result of {@link #longest}.
   */
  Diagram near(double[] gain, double[] toEnd, double reach) {
    float[] loss = new float[states];
    Arrays.fill(loss, Float.POSITIVE_INFINITY);
    for (int state : root) {
      loss[state] = 0;
    }
    for (int s = states - 1; s > 0; s--) {
      if (loss[s] <= reach) {
        double base = loss[s] + toEnd[s];
        loss[take[s]] = Math.min(loss[take[s]], (float) (base - gain[job[s]] - toEnd[take[s]]));
        loss[skip[s]] = Math.min(loss[skip[s]], (float) (base - toEnd[skip[s]]));
      }
    }
    Diagram core = new Diagram(instance);
    int[] image = new int[states];
    for (int s = 1; s < states; s++) {
      double needed = loss[s] + toEnd[s] - reach;
      if (loss[s] > reach || gain[job[s]] + toEnd[take[s]] < needed) {
        image[s] = image[skip[s]];
      } else if (isFork(s) && toEnd[skip[s]] < needed) {
        image[s] = image[take[s]];
      } else {
        image[s] = core.add(job[s], image[take[s]], image[skip[s]], label[s]);
      }
    }
    Arrays.setAll(core.root, k -> image[root[k]]);
    return core;
  }

  /** Returns the diagram of the same paths, without the states that no machine can reach. */
  Diagram reachable() {
    Diagram kept = near(new double[instance.jobs() + 1], new double[states], 0);
    kept.reserve(kept.states);
    return kept;
  }
}
