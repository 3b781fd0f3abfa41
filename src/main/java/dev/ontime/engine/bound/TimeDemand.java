package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Resources;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The machine time that jobs would take at the rates of a {@link RentGrid}. Each job spreads over
 * its cheap starts and staying out, so that demand answers smoothly to rates.
 */
final class TimeDemand implements RentGrid.Starts {
  /**
   * An option that is dearer than its job's best by so many softnesses is set aside for a while.
   */
  private static final double SHORTLIST_REACH = 5;

  private static final int STEPS_PER_SHORTLIST = 8;
  private static final long NANOS_PER_START = 15;

  /** By row and cell: demand over supply, less one. */
  final double[][] excess;

  private final RentGrid grid;
  private final @Nullable ToolDemand tools;
  private final Instance instance;
  private final float[] leastRent;
  private final boolean[] setAside;
  private int[] option = new int[64];
  private double[] delays = new double[64];
  private double[] value = new double[64];
  private int count;
  private int steps;
  private double[] worth;

  TimeDemand(RentGrid grid, @Nullable ToolDemand tools) {
    this.grid = grid;
    this.tools = tools;
    instance = grid.instance;
    excess = new double[grid.supply.length][grid.cells + 2];
    leastRent = new float[instance.options()];
    setAside = new boolean[instance.options()];
    worth = Arrays.stream(instance.weight).asDoubleStream().toArray();
  }

  /**
   * Works out {@link #excess}, and returns the effort. Softness is the share of a job's rent over
   * which it is nearly indifferent.
   */
  long measure(double softness) {
    boolean afresh = steps++ % STEPS_PER_SHORTLIST == 0;
    if (afresh) {
      Arrays.fill(setAside, false);
    }
    // Until the last loop a cell holds its change from the one before.
    for (double[] change : excess) {
      Arrays.fill(change, 0);
    }
    long effort = instance.options() + 60L * excess.length * grid.cells;
    if (instance.has(Feature.PRECEDENCE)) {
      double[] cheapest = new double[instance.jobs()];
      Arrays.setAll(cheapest, j -> listStarts(j, Double.POSITIVE_INFINITY));
      worth = Worth.of(instance, cheapest);
      effort += NANOS_PER_START * instance.options();
    }
    for (int j = 0; j < instance.jobs(); j++) {
      if (tools == null || !tools.holds(j)) {
        spread(j, listStarts(j, afresh ? softness : Double.POSITIVE_INFINITY), softness);
        effort += NANOS_PER_START * count;
      }
    }
    if (tools != null) {
      effort += tools.spread(softness, this::demand);
    }
    for (int p = 0; p < excess.length; p++) {
      double demand = 0;
      for (int c = 0; c < grid.cells; c++) {
        demand += excess[p][c];
        excess[p][c] = demand / grid.supply[p] - 1;
      }
    }
    return effort;
  }

  /**
   * Lists the job's starts, sets aside options that are far too dear, and returns the least rent.
   */
  private double listStarts(int j, double softness) {
    count = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      if (!setAside[o]) {
        double rent = grid.atPoolCorners(o, 0, instance.last[o] - instance.first[o], this);
        leastRent[o] = (float) rent;
        cheapest = Math.min(cheapest, rent);
      }
    }
    if (softness < Double.POSITIVE_INFINITY) {
      double limit =
          (instance.precedence.binds(j) ? cheapest : Math.min(cheapest, worth[j]))
              * (1 + SHORTLIST_REACH * softness);
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        setAside[o] = leastRent[o] > limit;
      }
    }
    return cheapest;
  }

  @Override
  public void add(int o, double delay, double rent) {
    if (count == option.length) {
      option = Arrays.copyOf(option, 2 * count);
      delays = Arrays.copyOf(delays, 2 * count);
      value = Arrays.copyOf(value, 2 * count);
    }
    option[count] = o;
    delays[count] = delay;
    value[count++] = rent;
  }

  private void spread(int j, double cheapest, double softness) {
    double weight = worth[j];
    double temperature = softness * cheapest + Double.MIN_NORMAL;
    if (count == 0 || cheapest - weight > 6 * temperature) {
      return;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      value[i] = decay((value[i] - cheapest) / temperature);
      sum += value[i];
    }
    double unit = 1 / (1 + Math.exp(2 * (cheapest - weight) / temperature)) / sum;
    for (int i = 0; i < count; i++) {
      if (value[i] > 0) {
        demand(option[i], delays[i], unit * value[i]);
      }
    }
  }

  private void demand(int o, double delay, double share) {
    add(instance.pool[o], grid.machineTime.first[o] + delay, grid.machineTime.duration[o], share);
    for (Resources.Use use : instance.resources.of(instance.job[o])) {
      add(
          instance.rowOf(use),
          instance.first[o] + delay,
          instance.held(o),
          share * instance.unitsOf(use));
    }
  }

  private void add(int row, double from, long ticks, double amount) {
    change(excess[row], from * grid.perTick[row], amount);
    change(excess[row], (from + ticks) * grid.perTick[row], -amount);
  }

  /** A cheap likeness of {@code exp(-x)} that reaches 0 at 8. */
  private static double decay(double x) {
    double root = Math.max(0, 1 - x / 8);
    double square = root * root;
    return square * square * square * square;
  }

  private static void change(double[] change, double at, double amount) {
    int c = (int) at;
    change[c] += amount * (1 - (at - c));
    change[c + 1] += amount * (at - c);
  }
}
