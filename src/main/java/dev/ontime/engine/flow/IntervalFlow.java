package dev.ontime.engine.flow;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Carlisle and Lloyd's exact methods for fixed intervals on identical machines. With equal weights
 * it is a greedy pass in O(n log n). Otherwise m units flow along a chain of time points, and each
 * job is an arc with capacity one that earns its weight, in O(m n log n).
 */
public final class IntervalFlow {
  /** Above this many arcs JGraphT is about a tenth of a second slower than {@link ChainFlow}. */
  public static final int JGRAPHT_ARCS = 20_000;

  private IntervalFlow() {}

  /** Returns whether the instance is one of fixed intervals on identical machines. */
  public static boolean suits(Instance instance) {
    return InstanceTraits.isPlain(instance) && InstanceTraits.noSlack(instance);
  }

  /**
   * Returns an optimal plan, or null if the budget ends first. JGraphT carries networks of up to so
   * many arcs.
   */
  public static @Nullable Plan solve(Instance instance, int jgraphtArcs, Budget budget) {
    if (InstanceTraits.equalWeights(instance)) {
      return greedy(instance);
    }
    FlowNetwork network = network(instance);
    long[] flow =
        network.arcs <= jgraphtArcs && network.fitsJgrapht()
            ? network.solveWithJgrapht()
            : ChainFlow.solve(network, budget);
    if (flow == null) {
      return null;
    }
    Plan plan = new Plan(instance);
    for (int o = 0; o < instance.options(); o++) {
      if (flow[o] > 0) {
        plan.run(o, instance.first[o]);
      }
    }
    return plan;
  }

  /** Takes jobs by their ends, each on the machine that became free most recently. */
  private static Plan greedy(Instance instance) {
    Plan plan = new Plan(instance);
    long[] free = new long[instance.machines()];
    for (int o :
        Sorting.by(
            Sorting.range(instance.options()),
            option -> instance.first[option] + instance.duration[option])) {
      int latest = Sorting.firstAtLeast(free, 0, free.length, instance.first[o] + 1) - 1;
      if (latest < 0) {
        continue;
      }
      System.arraycopy(free, latest + 1, free, latest, free.length - latest - 1);
      free[free.length - 1] = instance.first[o] + instance.duration[o];
      plan.run(o, instance.first[o]);
    }
    return plan;
  }

  /**
   * Arc o is option o. Time points merge wherever no job ends after another starts between them.
   */
  private static FlowNetwork network(Instance instance) {
    int options = instance.options();
    IntToLongFunction end = o -> instance.first[o] + instance.duration[o];
    int[] byStart = Sorting.by(Sorting.range(options), o -> instance.first[o]);
    int[] tail = new int[options];
    int[] head = new int[options];
    int node = 0;
    int started = 0;
    for (int o : Sorting.by(Sorting.range(options), end)) {
      int before = started;
      while (started < options && instance.first[byStart[started]] < end.applyAsLong(o)) {
        tail[byStart[started++]] = node;
      }
      if (started > before) {
        node++;
      }
      head[o] = node;
    }
    FlowNetwork network = new FlowNetwork(node + 1);
    for (int o = 0; o < options; o++) {
      network.addArc(tail[o], head[o], 1, -instance.weight[instance.job[o]]);
    }
    for (int v = 0; v < node; v++) {
      network.addArc(v, v + 1, instance.machines(), 0);
    }
    network.supply[0] = instance.machines();
    network.supply[node] = -instance.machines();
    return network;
  }
}
