package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;

/**
 * A smooth stand-in for {@link LongestPaths}. Each machine spreads over all paths in proportion to
 * {@code exp(length / temperature)}, so every job gets a fractional usage that answers smoothly to
 * its gain. Scaling each gain towards a usage of one, as in Sinkhorn's algorithm, is local in time
 * and so needs no more steps on a long horizon than on a short one.
 *
 * <p>Only a core of arcs is kept: those within a few temperatures of the best choice at their node.
 */
public final class SoftPaths {
  private static final int TABLE_STEPS = 256;
  private static final int TABLE_END = 14 * TABLE_STEPS;
  private static final float[] DECAY = decayTable();
  private static final double NO_FLOW = 1e-5;
  private static final double MOMENTUM = 0.9;

  /** The share of its momentum that a gain keeps when it is pushed the other way. */
  private static final double BRAKE = 0.8;

  private static final double MAX_PUSH = 1.5;
  private static final double MIN_STRIDE = 0.02;
  private static final double MAX_STRIDE = 0.5;

  /** The network priced. */
  public final StartNetwork network;

  /** Each job's gain. Minus infinity takes a job out. */
  public final double[] gain;

  private final long[] weight;
  private final double[] toSink;
  private final double[] flow;
  private final double[] usage;
  private final double[] stride;
  private final double[] velocity;
  private final double[] lastPush;

  private final int[] coreFrom;
  private final float[] waitOdds;
  private final float[] normaliser;
  private final double[] lengths;
  private int[] coreHead = new int[0];
  private int[] coreJob = new int[0];
  private int[] coreOption = new int[0];
  private float[] odds = new float[0];

  /** Starts from a copy of these gains, with no core yet. */
  public SoftPaths(StartNetwork network, double[] gains) {
    this.network = network;
    gain = gains.clone();
    weight = network.instance.weight;
    usage = new double[gain.length];
    velocity = new double[gain.length];
    lastPush = new double[gain.length];
    stride = new double[gain.length];
    Arrays.fill(stride, MAX_STRIDE / 2);
    int nodes = network.nodes();
    toSink = new double[nodes];
    flow = new double[nodes];
    coreFrom = new int[nodes + 1];
    waitOdds = new float[nodes];
    normaliser = new float[nodes];
    int degree = 0;
    for (int v = 0; v < nodes; v++) {
      degree = Math.max(degree, network.arcsFrom[v + 1] - network.arcsFrom[v]);
    }
    lengths = new double[degree];
  }

  private static float[] decayTable() {
    float[] table = new float[TABLE_END + 1];
    for (int i = 0; i < TABLE_END; i++) {
      table[i] = (float) Math.exp(-(double) i / TABLE_STEPS);
    }
    return table;
  }

  /** Keeps the arcs that lose at most {@code reach} against the longest path from their node. */
  public void selectCore(LongestPaths paths, double reach) {
    int count = 0;
    for (int v = 0; v < network.nodes(); v++) {
      if (count + lengths.length > coreHead.length) {
        grow(count + lengths.length);
      }
      coreFrom[v] = count;
      count = selectAt(v, paths, paths.toSink[v] - reach, count);
    }
    coreFrom[network.nodes()] = count;
  }

  private int selectAt(int v, LongestPaths paths, double threshold, int from) {
    int count = from;
    for (int a = network.arcsFrom[v], end = network.arcsFrom[v + 1]; a < end; a++) {
      coreHead[count] = network.head[a];
      coreJob[count] = network.job[a];
      coreOption[count] = network.option[a];
      count += paths.gain[network.job[a]] + paths.toSink[network.head[a]] >= threshold ? 1 : 0;
    }
    return count;
  }

  private void grow(int needed) {
    int capacity = Math.min(2 * needed, network.arcs() + lengths.length);
    coreHead = Arrays.copyOf(coreHead, capacity);
    coreJob = Arrays.copyOf(coreJob, capacity);
    coreOption = Arrays.copyOf(coreOption, capacity);
    odds = new float[capacity];
  }

  /** Returns about how many nanoseconds one weighing and one spreading of these nodes take. */
  public long effort(int from, int to) {
    return 3L * (coreFrom[to] - coreFrom[from]) + 15L * (to - from);
  }

  /**
   * Works out the odds of each choice at the nodes from {@code from} up to {@code to}, given the
   * values of later nodes.
   */
  public void weigh(int from, int to, double temperature) {
    double steps = TABLE_STEPS / temperature;
    for (int v = to - 1; v >= from; v--) {
      if (coreFrom[v] == coreFrom[v + 1]) {
        toSink[v] = toSink[v + 1];
        waitOdds[v] = 1;
        normaliser[v] = 1;
      } else {
        weighNode(v, temperature, steps);
      }
    }
  }

  private void weighNode(int v, double temperature, double steps) {
    int begin = coreFrom[v];
    int degree = coreFrom[v + 1] - begin;
    double best = toSink[v + 1];
    for (int i = 0; i < degree; i++) {
      double length = gain[coreJob[begin + i]] + toSink[coreHead[begin + i]];
      lengths[i] = length;
      if (length > best) {
        best = length;
      }
    }
    float sum = decay((best - toSink[v + 1]) * steps);
    waitOdds[v] = sum;
    for (int i = 0; i < degree; i++) {
      float share = decay((best - lengths[i]) * steps);
      odds[begin + i] = share;
      sum += share;
    }
    normaliser[v] = 1 / sum;
    toSink[v] = sum == 1 ? best : best + temperature * Math.log(sum);
  }

  private static float decay(double steps) {
    return DECAY[Math.min((int) (steps + 0.5), TABLE_END)];
  }

  /** Puts machines at a node, for the next {@link #spread}. */
  public void addMachines(int node, int count) {
    flow[node] += count;
  }

  /**
   * Sends the machines along the weighed nodes up to {@code to}, adding to the jobs' usage, and
   * forgets flow up to {@code clearTo}.
   */
  public void spread(int from, int to, int clearTo) {
    for (int v = from; v < to; v++) {
      double arriving = flow[v];
      flow[v] = 0;
      if (arriving < NO_FLOW) {
        continue;
      }
      double unit = arriving * normaliser[v];
      flow[v + 1] += unit * waitOdds[v];
      for (int a = coreFrom[v], end = coreFrom[v + 1]; a < end; a++) {
        double share = unit * odds[a];
        flow[coreHead[a]] += share;
        usage[coreJob[a]] += share;
      }
    }
    Arrays.fill(flow, to, clearTo + 1, 0);
  }

  /**
   * Moves the job's gain towards a usage of one, with Nesterov's momentum, and forgets its usage.
   */
  public void reprice(int j, double temperature) {
    double used = usage[j];
    usage[j] = 0;
    if (used <= 1 && gain[j] >= (double) weight[j]) {
      velocity[j] = 0;
      return;
    }
    double push = Math.max(-MAX_PUSH, Math.min(MAX_PUSH, -Math.log(used)));
    stride[j] =
        push * lastPush[j] < 0
            ? Math.max(MIN_STRIDE, 0.85 * stride[j])
            : Math.min(MAX_STRIDE, 1.1 * stride[j]);
    lastPush[j] = push;
    double move = stride[j] * push;
    velocity[j] = MOMENTUM * (push * velocity[j] < 0 ? BRAKE : 1) * velocity[j] + move;
    gain[j] = Math.min((double) weight[j], gain[j] + temperature * (move + MOMENTUM * velocity[j]));
  }

  /** Forgets the job's usage and leaves its gain. */
  public void forgetUsage(int j) {
    usage[j] = 0;
  }

  /** Runs one step over the whole network, and returns its {@link #effort}. */
  public long step(double temperature) {
    Instance instance = network.instance;
    for (int p = 0; p < instance.pools(); p++) {
      weigh(network.nodesFrom[p], network.sink(p), temperature);
      addMachines(network.nodesFrom[p], instance.machinesOf[p].length);
      spread(network.nodesFrom[p], network.sink(p), network.sink(p));
    }
    for (int j = 0; j < gain.length; j++) {
      if (network.holds(j)) {
        reprice(j, temperature);
      }
    }
    return effort(0, network.nodes()) + 20L * gain.length;
  }

  /** Hears how much of an option the relaxation starts at a time. */
  @FunctionalInterface
  public interface Flows {
    /** Called with the option, the start in ticks, and the amount. */
    void add(int option, long start, double amount);
  }

  /** Reports the flow on every core arc, as of the last {@link #step}. */
  void forEachFlow(Flows flows) {
    double[] arriving = new double[network.nodes()];
    for (int p = 0; p < network.instance.pools(); p++) {
      arriving[network.nodesFrom[p]] = network.instance.machinesOf[p].length;
      for (int v = network.nodesFrom[p]; v < network.sink(p); v++) {
        double unit = arriving[v] * normaliser[v];
        arriving[v + 1] += unit * waitOdds[v];
        for (int a = coreFrom[v]; a < coreFrom[v + 1]; a++) {
          arriving[coreHead[a]] += unit * odds[a];
          flows.add(coreOption[a], network.time[v] * network.cell, unit * odds[a]);
        }
      }
    }
  }

  /**
   * Hears the chance that an option is a machine's next, once for each node at which it could
   * start.
   */
  @FunctionalInterface
  public interface Choices {
    /** Adds to the option's chance. */
    void add(int option, double chance);
  }

  /**
   * Reports what a machine at this node runs next, looking at weighed nodes before {@code to}.
   * Returns the chance left over.
   */
  public double nextChoices(int node, int to, Choices choices) {
    double waiting = 1;
    for (int v = node; v < to && waiting > 1e-3; v++) {
      double unit = waiting * normaliser[v];
      for (int a = coreFrom[v]; a < coreFrom[v + 1]; a++) {
        if (odds[a] > 0) {
          choices.add(coreOption[a], unit * odds[a]);
        }
      }
      waiting = unit * waitOdds[v];
    }
    return waiting;
  }
}
