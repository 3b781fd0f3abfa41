package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;

/**
 * Entropic smoothing of {@link LongestPaths}. Each machine spreads over all paths in proportion to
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

  /** By the first bits of a float's fraction: its logarithm, in steps. */
  private static final float[] LOG = logTable();

  private static final int LOG_BITS = 10;
  private static final float LOG_OF_TWO = (float) (TABLE_STEPS * Math.log(2));

  /** No gain counts for more steps than this, so that sums cannot overflow. */
  private static final double MAX_STEPS = 0x1p40;

  private static final double NO_FLOW = 1e-5;

  /** The network priced. */
  public final StartNetwork network;

  private final GainSteps steps;

  /**
   * Gains and values are whole steps of the tables, which keeps the inner loops free of branches.
   */
  private final long[] gain;

  private final long[] toSink;
  private final double[] flow;
  private final double[] usage;
  private final int[] coreFrom;
  private final float[] waitOdds;
  private final float[] normaliser;
  private final long[] lengths;
  private int[] coreHead = new int[0];
  private int[] coreJob = new int[0];
  private int[] coreOption = new int[0];
  private float[] odds = new float[0];

  /** Starts from a copy of these paths' gains, with no core yet. */
  public SoftPaths(LongestPaths start) {
    this(start.network, new GainSteps(start.network.instance.weight, start.gain));
  }

  SoftPaths(StartNetwork network, GainSteps steps) {
    this.network = network;
    this.steps = steps;
    gain = new long[steps.gain.length];
    usage = steps.usage;
    int nodes = network.nodes();
    toSink = new long[nodes];
    flow = new double[nodes];
    coreFrom = new int[nodes + 1];
    waitOdds = new float[nodes];
    normaliser = new float[nodes];
    int degree = 0;
    for (int v = 0; v < nodes; v++) {
      degree = Math.max(degree, network.arcsFrom[v + 1] - network.arcsFrom[v]);
    }
    lengths = new long[degree];
  }

  private static float[] decayTable() {
    float[] table = new float[TABLE_END + 1];
    for (int i = 0; i < TABLE_END; i++) {
      table[i] = (float) Math.exp(-(double) i / TABLE_STEPS);
    }
    return table;
  }

  private static float[] logTable() {
    float[] table = new float[1 << LOG_BITS];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) (TABLE_STEPS * Math.log1p((double) i / table.length));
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
      boolean near = paths.gain[network.job[a]] + paths.toSink[network.head[a]] >= threshold;
      count += near && network.holds(network.job[a]) ? 1 : 0;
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
  public void weigh(int from, int to) {
    for (int v = to - 1; v >= from; v--) {
      if (coreFrom[v] == coreFrom[v + 1]) {
        toSink[v] = toSink[v + 1];
        waitOdds[v] = 1;
        normaliser[v] = 1;
      } else {
        weighNode(v);
      }
    }
  }

  private void weighNode(int v) {
    int begin = coreFrom[v];
    int degree = coreFrom[v + 1] - begin;
    long best = toSink[v + 1];
    for (int i = 0; i < degree; i++) {
      long length = gain[coreJob[begin + i]] + toSink[coreHead[begin + i]];
      lengths[i] = length;
      best += positivePart(length - best);
    }
    float sum = decay(best - toSink[v + 1]);
    waitOdds[v] = sum;
    for (int i = 0; i < degree; i++) {
      float share = decay(best - lengths[i]);
      odds[begin + i] = share;
      sum += share;
    }
    normaliser[v] = 1 / sum;
    toSink[v] = best + log(sum);
  }

  private static long positivePart(long value) {
    return value & ~(value >> 63);
  }

  /** Returns the logarithm of a number that is at least 1, in steps. */
  private static int log(float value) {
    int bits = Float.floatToRawIntBits(value);
    return (int)
        (((bits >> 23) - 127) * LOG_OF_TWO
            + LOG[(bits >> (23 - LOG_BITS)) & (LOG.length - 1)]
            + 0.5f);
  }

  private static float decay(long loss) {
    return DECAY[(int) (loss - positivePart(loss - TABLE_END))];
  }

  /** Moves the job's gain towards a usage of one, and forgets its usage. */
  public void reprice(int j, double temperature) {
    steps.reprice(j, temperature);
    takeUpGain(j, temperature);
  }

  private void takeUpGain(int j, double temperature) {
    gain[j] =
        (long) Math.max(-MAX_STEPS, Math.min(MAX_STEPS, steps.gain[j] * TABLE_STEPS / temperature));
  }

  /** Forgets the job's usage and leaves its gain. */
  public void forgetUsage(int j) {
    usage[j] = 0;
  }

  /** Takes a job out. */
  public void exclude(int j) {
    steps.gain[j] = Double.NEGATIVE_INFINITY;
    gain[j] = (long) -MAX_STEPS;
  }

  /** Drops the arcs of the jobs that were taken out. Their nodes must be weighed again. */
  public void compact() {
    int count = 0;
    for (int v = 0; v < network.nodes(); v++) {
      int begin = coreFrom[v];
      coreFrom[v] = count;
      for (int a = begin; a < coreFrom[v + 1]; a++) {
        coreHead[count] = coreHead[a];
        coreOption[count] = coreOption[a];
        coreJob[count] = coreJob[a];
        count += steps.gain[coreJob[a]] > Double.NEGATIVE_INFINITY ? 1 : 0;
      }
    }
    coreFrom[network.nodes()] = count;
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

  /** Runs one step over the whole network, and returns its {@link #effort}. */
  public long step(double temperature) {
    Instance instance = network.instance;
    for (int j = 0; j < instance.jobs(); j++) {
      takeUpGain(j, temperature);
    }
    for (int p = 0; p < instance.pools(); p++) {
      weigh(network.nodesFrom[p], network.sink(p));
      addMachines(network.nodesFrom[p], instance.machinesOf[p].length);
      spread(network.nodesFrom[p], network.sink(p), network.sink(p));
    }
    for (int j = 0; j < instance.jobs(); j++) {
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
