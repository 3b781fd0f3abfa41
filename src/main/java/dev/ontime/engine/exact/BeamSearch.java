package dev.ontime.engine.exact;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.ViableStarts;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Beam search: dynamic programming over time, cut to the best states. The machine that is free
 * first takes a job or closes. States are ranked by their Lagrangian bound, dropped when it cannot
 * reach the target or when another state dominates them, and otherwise dropped only when their
 * layer is full.
 *
 * <p>The best bound among the states dropped for lack of room bounds the optimum, so a run that
 * drops none is a proof. It is strongest with few machines or little slack.
 */
public final class BeamSearch {
  private static final int MAX_BITS = 1 << 29;
  private static final int WAYS = 8;
  private static final double LAYERS_PER_JOB = 2;

  /**
   * What a run found.
   *
   * @param plan the best plan that reaches the target, if any was found
   * @param bound no plan is worth more than this
   */
  public record Outcome(@Nullable Plan plan, long bound) {
    /**
     * Offers any plan to an incumbent whose instance has the same jobs and at least the same
     * starts. Returns the bound.
     */
    public long offerTo(Incumbent incumbent, String stage) {
      if (plan != null) {
        Plan own = new Plan(incumbent.instance);
        for (int j = 0; j < plan.option.length; j++) {
          if (plan.runs(j)) {
            own.run(
                incumbent.instance.optionAt(j, plan.instance.pool[plan.option[j]], plan.start[j]),
                plan.start[j]);
          }
        }
        incumbent.offer(own, stage);
      }
      return bound;
    }
  }

  private final Instance instance;
  private final StartNetwork network;
  private final LongestPaths paths;
  private final long target;
  private final double allowance;
  private final int words;

  /** For each node, the bit set of the jobs that can still start from there. */
  private final long[] startable;

  private final int[] poolAt;
  private final ViableMoves moves;
  private final long horizon;
  private final double layerLength;
  private final long[] open;
  private final long[] atStake;

  private @Nullable BeamLayer[] layers = new BeamLayer[0];
  private @Nullable BeamState[] recent = new BeamState[0];
  private long[] recentKey = new long[0];
  private int width;
  private @Nullable BeamState best;

  /** Prepares to look for plans worth at least the target. */
  public BeamSearch(LongestPaths paths, long target) {
    this.paths = paths;
    this.target = target;
    network = paths.network;
    instance = network.instance;
    allowance = paths.above(target);
    words = instance.jobs() / Long.SIZE + 1;
    open = new long[words];
    atStake = new long[words];
    poolAt = instance.poolOf.clone();
    Arrays.sort(poolAt);
    moves = new ViableMoves(network, new ViableStarts(paths, target).arc);
    startable = new long[network.nodes() * words];
    for (int p = 0; p < instance.pools(); p++) {
      for (int v = network.sink(p) - 1; v >= network.nodesFrom[p]; v--) {
        System.arraycopy(startable, (v + 1) * words, startable, v * words, words);
        for (int m = moves.from[v]; m < moves.from[v + 1]; m++) {
          int j = instance.job[moves.option[m]];
          startable[v * words + (j >> 6)] |= 1L << j;
        }
      }
    }
    horizon = instance.horizon();
    double machineTime = (double) horizon * instance.machines();
    layerLength =
        Math.max(
            Math.max(1, InstanceTraits.medianDuration(instance) / LAYERS_PER_JOB),
            machineTime / (8.0 * instance.jobs() + 8));
  }

  /** Returns whether the network is small enough for a bit set at each node. */
  public static boolean suits(StartNetwork network) {
    return (long) network.nodes() * (network.instance.jobs() + Long.SIZE) <= MAX_BITS;
  }

  /** Searches with at most so many states in each layer. */
  public Outcome run(int beamWidth, Budget budget) {
    width = beamWidth;
    best = null;
    layers =
        new BeamLayer
            [(int) ((double) horizon * instance.machines() / layerLength)
                + instance.jobs()
                + instance.machines()
                + 2];
    recent = new BeamState[Integer.highestOneBit(Math.min(8 * width, 1 << 19) + 64) * 2];
    recentKey = new long[recent.length];
    expand(root(), 0);
    double dropped = Double.POSITIVE_INFINITY;
    for (int index = 1; index < layers.length; index++) {
      BeamLayer layer = layers[index];
      layers[index] = null;
      if (layer == null) {
        continue;
      }
      dropped = Math.min(dropped, Math.min(layer.cutoff(), expandLayer(layer, index, budget)));
      if (budget.isOver()) {
        return new Outcome(bestPlan(), paths.bound());
      }
    }
    long found = best == null ? target - 1 : best.value;
    long unexplored = dropped > allowance ? found : target + (long) Math.floor(allowance - dropped);
    return new Outcome(bestPlan(), Math.min(paths.bound(), Math.max(found, unexplored)));
  }

  private @Nullable Plan bestPlan() {
    return best == null ? null : best.toPlan(instance);
  }

  private BeamState root() {
    int[] node = new int[poolAt.length];
    Arrays.setAll(node, k -> network.nodesFrom[poolAt[k]]);
    findOpen(node, -1);
    double loss = 0;
    for (int j = 0; j < instance.jobs(); j++) {
      if (instance.fits(j) && (open[j >> 6] & (1L << j)) == 0) {
        loss += paths.price(j);
      }
    }
    return new BeamState(new long[poolAt.length], node, new long[words], 0, loss, null);
  }

  /**
   * Expands the layer's best states, and returns the least loss among those that it had no room
   * for.
   */
  private double expandLayer(BeamLayer layer, int index, Budget budget) {
    int expanded = 0;
    for (int i : layer.ranking()) {
      if (expanded == width) {
        return layer.loss(i);
      }
      BeamState state = advance(layer.parent(i), layer.option(i), layer.loss(i));
      if (isDominated(state)) {
        continue;
      }
      expand(state, index);
      if (++expanded % 1024 == 0 && !budget.spend(1024 * 700)) {
        return 0;
      }
    }
    budget.spend(expanded % 1024 * 700L);
    return Double.POSITIVE_INFINITY;
  }

  private BeamState advance(BeamState parent, int o, double loss) {
    int k = parent.firstFree();
    long[] free = parent.free.clone();
    int[] node = parent.node.clone();
    long start = o < 0 ? 0 : Math.max(free[k], instance.first[o]);
    long end = o < 0 ? BeamState.CLOSED : start + instance.duration[o];
    for (; k + 1 < free.length && poolAt[k + 1] == poolAt[k] && free[k + 1] < end; k++) {
      free[k] = free[k + 1];
      node[k] = node[k + 1];
    }
    free[k] = end;
    node[k] = network.nodeAt(poolAt[k], end);
    if (o < 0) {
      return new BeamState(free, node, parent.used, parent.value, loss, parent.trail);
    }
    int j = instance.job[o];
    long[] used = parent.used.clone();
    used[j >> 6] |= 1L << j;
    return new BeamState(
        free,
        node,
        used,
        parent.value + instance.weight[j],
        loss,
        new BeamState.Trail(o, start, parent.trail));
  }

  /** Sets {@link #open} to the jobs that some machine other than {@code except} can still start. */
  private void findOpen(int[] node, int except) {
    Arrays.fill(open, 0);
    for (int k = 0; k < node.length; k++) {
      // The earliest machine of a pool can start all that the later ones can.
      if (k == except || (k > 0 && poolAt[k - 1] == poolAt[k] && k - 1 != except)) {
        continue;
      }
      for (int w = 0, row = node[k] * words; w < words; w++) {
        open[w] |= startable[row + w];
      }
    }
  }

  /**
   * Compares the state with recent ones that used the same open jobs, and remembers it if it
   * stands.
   */
  private boolean isDominated(BeamState state) {
    findOpen(state.node, -1);
    long key = 0;
    for (int w = 0; w < words; w++) {
      key = (Long.rotateLeft(key, 29) ^ (state.used[w] & open[w])) * 0x9E3779B97F4A7C15L;
    }
    int set = (int) (key >>> 40) & (recent.length - WAYS);
    for (int i = set; i < set + WAYS; i++) {
      BeamState other = recent[i];
      if (recentKey[i] == key && other != null && other.dominates(state, open)) {
        return true;
      }
    }
    System.arraycopy(recent, set, recent, set + 1, WAYS - 1);
    System.arraycopy(recentKey, set, recentKey, set + 1, WAYS - 1);
    recent[set] = state;
    recentKey[set] = key;
    return false;
  }

  private void expand(BeamState state, int index) {
    if (state.value >= target && (best == null || state.value > best.value)) {
      best = state;
    }
    int k = state.firstFree();
    if (state.free[k] == BeamState.CLOSED) {
      return;
    }
    int from = state.node[k];
    int sink = network.sink(poolAt[k]);
    findOpen(state.node, k);
    for (int w = 0; w < words; w++) {
      atStake[w] = startable[from * words + w] & ~open[w] & ~state.used[w];
    }
    double elapsed = -state.free[k];
    for (long time : state.free) {
      elapsed += Math.min(time, horizon);
    }
    double base = state.loss + paths.toSink[from];
    double limit = best == null ? allowance : allowance - (best.value + 1 - target);
    int v = from;
    for (; v < sink && base - paths.toSink[v] <= limit; v++) {
      // Waiting is only worth it for a job that could not start sooner.
      int to = v == from ? moves.from[v + 1] : moves.openingTo[v];
      for (int m = moves.from[v]; m < to; m++) {
        int o = moves.option[m];
        int j = instance.job[o];
        if ((state.used[j >> 6] & (1L << j)) != 0 || state.free[k] > instance.last[o]) {
          continue;
        }
        long end = Math.max(state.free[k], instance.first[o]) + instance.duration[o];
        int head =
            network.cell == 1
                ? moves.head[m]
                : Math.min(sink, moves.head[m] + roundedAway(moves.head[m], end));
        double loss = base - paths.gain[j] - paths.toSink[head];
        if (loss > limit) {
          continue;
        }
        BeamLayer layer = layerAt(elapsed + end, index);
        if (loss < layer.cutoff()) {
          loss += forfeited(head, j);
          if (loss <= limit) {
            layer.add(state, o, loss);
          }
        }
      }
    }
    if (base <= limit && base + forfeited(sink, -1) <= limit) {
      layerAt(elapsed + horizon, index).add(state, -1, base + forfeited(sink, -1));
    }
  }

  /** Returns 1 if a real end lies in the cell after the one to which the arc was rounded. */
  private int roundedAway(int head, long end) {
    return network.time[head] < end / network.cell ? 1 : 0;
  }

  private BeamLayer layerAt(double elapsed, int current) {
    int index = Math.max(current + 1, (int) (elapsed / layerLength));
    BeamLayer layer = layers[index];
    if (layer == null) {
      layer = new BeamLayer(2 * width);
      layers[index] = layer;
    }
    return layer;
  }

  /**
   * Returns the prices of the jobs whose last chance passes when the machine moves on to a node.
   */
  private double forfeited(int node, int running) {
    double sum = 0;
    for (int w = 0; w < words; w++) {
      for (long bits = atStake[w] & ~startable[node * words + w]; bits != 0; bits &= bits - 1) {
        int j = (w << 6) + Long.numberOfTrailingZeros(bits);
        if (j != running) {
          sum += paths.price(j);
        }
      }
    }
    return sum;
  }
}
