package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;

/**
 * A price for each pool's machine time that is constant within each cell of a grid. Positions and
 * lengths are in cells, and need not be whole.
 */
final class RentGrid {
  private static final double MIN_CORNERS = 100_000;

  final Instance instance;
  final int cells;

  /** The ticks in a cell. */
  final double width;

  /** By pool and cell. Call {@link #accumulate} after a change. */
  final double[][] price;

  /** By pool: the rent of one machine from time 0 to each cell border. */
  private final double[][] rentUpTo;

  /** Hears the rent of one start. */
  @FunctionalInterface
  interface Starts {
    void add(int option, double position, double rent);
  }

  /** Lays out a grid so many times finer than one that is cheap to price. All prices are 0. */
  RentGrid(Instance instance, double fineness) {
    this.instance = instance;
    double slack = 0;
    for (int o = 0; o < instance.options(); o++) {
      slack += instance.last[o] - instance.first[o];
    }
    double forCorners = slack / Math.max(MIN_CORNERS, 2.0 * instance.options());
    double forCells =
        (double) instance.horizon() * instance.pools() / (4.0 * instance.options() + 1000);
    double least =
        Math.max(
            1,
            Math.max(instance.typicalDuration() / 2.0, Math.max(forCorners, forCells)) / fineness);
    // Cells fill the horizon exactly: a last cell that is partly outside it would look idle and go
    // cheap.
    cells = (int) Math.max(1, Math.ceil(instance.horizon() / least));
    width = Math.max(1.0, (double) instance.horizon()) / cells;
    price = new double[instance.pools()][cells];
    rentUpTo = new double[instance.pools()][cells + 2];
  }

  /** Takes each cell's price from another grid. */
  void copyPrices(RentGrid other) {
    double ratio = (double) other.cells / cells;
    for (int p = 0; p < price.length; p++) {
      for (int c = 0; c < cells; c++) {
        price[p][c] = other.price[p][(int) ((c + 0.5) * ratio)] * ratio;
      }
    }
    accumulate();
  }

  void accumulate() {
    for (int p = 0; p < price.length; p++) {
      for (int c = 0; c < cells; c++) {
        rentUpTo[p][c + 1] = rentUpTo[p][c] + price[p][c];
      }
      rentUpTo[p][cells + 1] = rentUpTo[p][cells];
    }
  }

  /** Returns the rent of one machine up to a position. */
  double rentUpTo(int pool, double position) {
    double[] upTo = rentUpTo[pool];
    int c = (int) position;
    return upTo[c] + (position - c) * (upTo[c + 1] - upTo[c]);
  }

  /**
   * Returns the least rent of an option. Rent is piecewise linear in the start, so only its corners
   * are tried, and each is reported.
   */
  double leastRent(int o, Starts starts) {
    double first = instance.first[o] / width;
    double last = instance.last[o] / width;
    double length = instance.duration[o] / width;
    double least = rent(o, first, length, starts);
    if (last > first) {
      least = Math.min(least, rent(o, last, length, starts));
    }
    for (long c = (long) first + 1; c < last; c++) {
      least = Math.min(least, rent(o, (double) c, length, starts));
    }
    for (long c = (long) (first + length) + 1; c < last + length; c++) {
      least = Math.min(least, rent(o, c - length, length, starts));
    }
    return least;
  }

  private double rent(int o, double from, double length, Starts starts) {
    double rent = rentUpTo(instance.pool[o], from + length) - rentUpTo(instance.pool[o], from);
    starts.add(o, from, rent);
    return rent;
  }
}
