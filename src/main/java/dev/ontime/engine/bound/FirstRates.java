package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The first guess at the rates of a {@link RentGrid}, the same at all times. */
final class FirstRates {
  /**
   * As a share of a busy machine's. Rates move by factors, so one far too high or too low would
   * take too many steps.
   */
  private static final double LEAST_RATE = 0.002;

  private final RentGrid grid;
  private final Instance instance;

  /** By pool: its rate as a share of the dearest one's. */
  private final double[] level;

  /** By job: the least time that it takes, in ticks of the dearest pool. */
  private final double[] size;

  FirstRates(RentGrid grid) {
    this.grid = grid;
    instance = grid.instance;
    boolean routed = instance.has(Feature.PRECEDENCE);
    level = routed ? scarcities() : speeds();
    size = new double[instance.jobs()];
    Arrays.setAll(
        size,
        j ->
            routed
                ? IntStream.range(instance.optionsFrom[j], instance.optionsFrom[j + 1])
                    .mapToDouble(o -> level[instance.pool[o]] * grid.machineTime.duration[o])
                    .min()
                    .orElse(0)
                : grid.machineTime.shortest(j));
  }

  /**
   * Starts from the weight per tick of the job at which a knapsack of all machine time is full. A
   * resource starts the dearer the more that knapsack needs of it.
   */
  void set() {

    double room =
        Arrays.stream(instance.poolOf)
            .mapToDouble(p -> level[p] * grid.cells / grid.perTick[p])
            .sum();
    double density = Double.POSITIVE_INFINITY;
    double[] load = new double[grid.supply.length];
    for (int j : Sorting.byDescending(instance.fittingJobs(), this::density)) {
      if (room < 0) {
        break;
      }
      density = density(j);
      room -= size[j];
      for (Resources.Use use : instance.resources.of(j)) {
        int row = instance.rowOf(use);
        load[row] +=
            instance.unitsOf(use)
                * instance.shortest(j)
                * grid.perTick[row]
                / grid.cells
                / grid.supply[row];
      }
    }
    double rate = density < Double.POSITIVE_INFINITY ? density : 1.0 / instance.meanDuration();
    for (int row = 0; row < load.length; row++) {
      double share =
          row < level.length
              ? (instance.precedence.takesNoTime(row) ? 0 : level[row])
              : Math.max(LEAST_RATE, 0.5 * Math.pow(Math.min(1, load[row]), 4));
      Arrays.fill(grid.rate[row], share * rate / grid.perTick[row]);
    }
    if (instance.lateCosts.any()) {
      addDelays();
    }
  }

  /** A required job comes first, and says nothing about the rate. */
  private double density(int j) {
    int last = instance.precedence.lastOf(j);
    return instance.required(last)
        ? Double.POSITIVE_INFINITY
        : Math.max(1.0, (double) instance.weight[last])
            / Arrays.stream(instance.precedence.route(j)).mapToDouble(step -> size[step]).sum();
  }

  /**
   * Returns how fast each pool runs its jobs on the whole, as a share of the fastest pool's speed.
   */
  private double[] speeds() {
    double[] least = new double[instance.pools()];
    double[] taken = new double[instance.pools()];
    for (int j = 0; j < instance.jobs(); j++) {
      double shortest = (double) grid.machineTime.shortest(j);
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        least[instance.pool[o]] += shortest;
        taken[instance.pool[o]] += grid.machineTime.duration[o];
      }
    }
    double[] speed = new double[least.length];
    Arrays.setAll(speed, p -> taken[p] > 0 ? least[p] / taken[p] : 1);
    double fastest =
        IntStream.range(0, speed.length)
            .filter(p -> taken[p] > 0)
            .mapToDouble(p -> speed[p])
            .max()
            .orElse(1);
    Arrays.setAll(speed, p -> speed[p] / fastest);
    return speed;
  }

  /**
   * Routes pass through pools that cannot stand in for each other, so only the busiest are dear.
   */
  private double[] scarcities() {
    double[] load = new double[instance.pools()];
    for (int o = 0; o < instance.options(); o++) {
      int j = instance.job[o];
      int p = instance.pool[o];
      load[p] +=
          grid.machineTime.duration[o]
              * grid.perTick[p]
              / grid.cells
              / grid.supply[p]
              / (instance.optionsFrom[j + 1] - instance.optionsFrom[j]);
    }
    double most =
        IntStream.range(0, load.length)
            .filter(p -> !instance.precedence.takesNoTime(p))
            .mapToDouble(p -> load[p])
            .max()
            .orElse(1);
    return Arrays.stream(load)
        .map(each -> Math.max(LEAST_RATE, Math.pow(Math.min(1, each / most), 8)))
        .toArray();
  }

  /**
   * A tick of a queue's time delays all that are in it, so it costs their slopes. Required jobs
   * queue in Smith's order.
   */
  private void addDelays() {
    int[] queue =
        Sorting.byDescending(
            Arrays.stream(instance.fittingJobs())
                .filter(j -> instance.required(j) && instance.lateCosts.slope(j) > 0)
                .toArray(),
            j -> instance.lateCosts.slope(j) / size[j]);
    double[] waiting = new double[grid.cells];
    double end = 0;
    for (int j : queue) {
      end += (double) instance.shortest(j) / instance.machines();
      if (end > instance.lateCosts.due(j)) {
        waiting[(int) Math.min(grid.cells - 1, end * grid.perTick[0])] +=
            (double) instance.lateCosts.slope(j) / instance.machines();
      }
    }
    for (int c = grid.cells - 2; c >= 0; c--) {
      waiting[c] += waiting[c + 1];
    }
    for (int p = 0; p < instance.pools(); p++) {
      for (int c = 0; c < grid.cells; c++) {
        grid.rate[p][c] += level[p] * waiting[c] / grid.perTick[p];
      }
    }
  }
}
