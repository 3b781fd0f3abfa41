package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.Resources;
import java.util.Arrays;

/**
 * A rate for the time of each pool and each resource that is constant within each cell of a grid.
 * Each has a row, the pools first. A pool's row spans its {@link MachineTime}, and a resource's the
 * horizon, in equally many cells.
 */
final class RentGrid {
  private static final double MIN_CORNERS = 100_000;

  final Instance instance;

  /** The options as the pools' rows see them. */
  final Instance machineTime;

  final MachineTime time;
  final int cells;

  /** By row: the cells in a tick. */
  final double[] perTick;

  /** How many units each row has to let. */
  final double[] supply;

  /** By row and cell. Call {@link #accumulate} after a change. */
  final double[][] rate;

  /** By row: the rent of one unit from time 0 to each cell border. */
  private final double[][] rentUpTo;

  /** Hears the rent of one start, which is so many ticks after its option's first. */
  @FunctionalInterface
  interface Starts {
    void add(int option, double delay, double rent);
  }

  /** Lays out a grid so many times finer than one that is cheap to rate. All rates are 0. */
  RentGrid(Instance instance, MachineTime time, double fineness) {
    this.instance = instance;
    this.time = time;
    machineTime = time.options;
    supply = instance.supply();
    long horizon = instance.horizon();
    long[] span = new long[supply.length];

    Arrays.fill(span, !time.shifted ? 0 : instance.pools(), span.length, horizon);
    double slack = 0;
    for (int o = 0; o < instance.options(); o++) {
      slack += instance.last[o] - instance.first[o];
      span[instance.pool[o]] = Math.max(span[instance.pool[o]], machineTime.due(o));
    }
    double forCorners =
        slack / Math.max(MIN_CORNERS, 2.0 * instance.options()) * (time.shifted ? 2 : 1);
    double forCells = (double) horizon * supply.length / (4.0 * instance.options() + 1000);
    double least =
        Math.max(
            1,
            Math.max(InstanceTraits.medianDuration(instance) / 2.0, Math.max(forCorners, forCells))
                / fineness);
    // Cells fill a row exactly: a last cell that is partly outside it would look idle and go cheap.
    cells = (int) Math.max(1, Math.ceil(horizon / least));
    perTick =
        Arrays.stream(span).mapToDouble(ticks -> cells / Math.max(1.0, (double) ticks)).toArray();
    rate = new double[supply.length][cells];
    rentUpTo = new double[supply.length][cells + 2];
  }

  /** Takes each cell's rate from another grid. */
  void copyRates(RentGrid other) {
    double ratio = (double) other.cells / cells;
    for (int p = 0; p < rate.length; p++) {
      for (int c = 0; c < cells; c++) {
        rate[p][c] = other.rate[p][(int) ((c + 0.5) * ratio)] * ratio;
      }
    }
    accumulate();
  }

  /** Sets the rates of some resources to 0, where they stay. */
  void makeFree(boolean[] resources) {
    for (int r = 0; r < resources.length; r++) {
      if (resources[r]) {
        Arrays.fill(rate[instance.pools() + r], 0);
      }
    }
    accumulate();
  }

  void accumulate() {
    for (int p = 0; p < rate.length; p++) {
      for (int c = 0; c < cells; c++) {
        rentUpTo[p][c + 1] = rentUpTo[p][c] + rate[p][c];
      }
      rentUpTo[p][cells + 1] = rentUpTo[p][cells];
    }
  }

  /** Returns the rent of one unit of a row up to a tick. */
  double rentUpTo(int row, double tick) {
    double[] upTo = rentUpTo[row];
    double position = tick * perTick[row];
    int c = (int) position;
    return upTo[c] + (position - c) * (upTo[c + 1] - upTo[c]);
  }

  /** Returns the rent of all of a row's units and cells. */
  double wholeRent(int row) {
    return supply[row] * rentUpTo[row][cells];
  }

  /**
   * Returns the least rent of an option, with its late cost. Rent is piecewise linear in the start,
   * so only its corners are tried, and each is reported.
   */
  double leastRent(int o, Starts starts) {
    return leastRent(o, 0, instance.last[o] - instance.first[o], starts);
  }

  /** The same for only some of its delays. */
  double leastRent(int o, long from, long to, Starts starts) {
    double least = atPoolCorners(o, from, to, starts);
    if (to > from && instance.resources.of(instance.job[o]).length > 0) {
      if (time.shifted) {
        least = Math.min(least, corners(o, instance.pools(), instance.first[o], from, to, starts));
      }
      if (time.shifted || instance.clocks.turnaround > 0) {
        least =
            Math.min(
                least,
                corners(
                    o, instance.pools(), instance.first[o] + instance.held(o), from, to, starts));
      }
    }
    return least;
  }

  /** The same without the corners that only resources make, which is near enough to steer rates. */
  double atPoolCorners(int o, long from, long to, Starts starts) {
    double least = rent(o, (double) from, starts);
    if (to == from) {
      return least;
    }
    least = Math.min(least, rent(o, (double) to, starts));
    long free = instance.lateCosts.slope(instance.job[o]) == 0 ? from : lastFreeDelay(o);
    if (from < free && free < to) {
      least = Math.min(least, rent(o, (double) free, starts));
    }
    least = Math.min(least, corners(o, instance.pool[o], machineTime.first[o], from, to, starts));
    return Math.min(
        least,
        corners(
            o, instance.pool[o], machineTime.first[o] + machineTime.duration[o], from, to, starts));
  }

  /** Tries the delays that bring a tick to a border of a row's cells. */
  private double corners(int o, int row, long tick, long from, long to, Starts starts) {
    double least = Double.POSITIVE_INFINITY;
    double width = 1 / perTick[row];
    double last = (tick + to) * perTick[row];
    for (long c = (long) ((tick + from) * perTick[row]) + 1; c < last; c++) {
      least = Math.min(least, rent(o, c * width - tick, starts));
    }
    return least;
  }

  private long lastFreeDelay(int o) {
    return instance.lateCosts.due(instance.job[o]) - instance.untilDone(o) - instance.first[o];
  }

  private double rent(int o, double delay, Starts starts) {
    long slope = instance.lateCosts.slope(instance.job[o]);
    double rent =
        slope == 0
            ? rent(o, delay)
            : rent(o, delay) + slope * Math.max(0, delay - lastFreeDelay(o));
    starts.add(o, delay, rent);
    return rent;
  }

  /** Returns an option's rent so many ticks after its first start. */
  double rent(int o, double delay) {
    double from = machineTime.first[o] + delay;
    double rent =
        rentUpTo(instance.pool[o], from + machineTime.duration[o])
            - rentUpTo(instance.pool[o], from);
    for (Resources.Use use : instance.resources.of(instance.job[o])) {
      double start = instance.first[o] + delay;
      rent +=
          instance.unitsOf(use)
              * (rentUpTo(instance.rowOf(use), start + instance.held(o))
                  - rentUpTo(instance.rowOf(use), start));
    }
    return rent;
  }

  /** Returns an option's rent from a start, without that of one resource's row. */
  double rentApartFrom(int row, int o, long start) {
    double rent = rent(o, (double) (start - instance.first[o]));
    for (Resources.Use use : instance.resources.of(instance.job[o])) {
      rent -=
          instance.rowOf(use) == row
              ? instance.unitsOf(use)
                  * (rentUpTo(row, (double) (start + instance.held(o)))
                      - rentUpTo(row, (double) start))
              : 0;
    }
    return rent;
  }
}
