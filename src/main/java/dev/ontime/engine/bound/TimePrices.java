package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;

/**
 * A bound for problems of any size and any time scale. "A machine runs one job at a time" is
 * dropped, and machine time is rented instead, at a price that is constant within each cell of a
 * coarse grid. Each job takes its cheapest start, or stays out if that costs more than its weight.
 * The rent of all machine time plus the jobs' profits bounds the optimum, at any prices.
 *
 * <p>Prices rise where a smoothed demand exceeds supply. Nothing is allocated by tick, and jobs are
 * not rounded to cells.
 */
public final class TimePrices {
  private static final int STEPS = 75;
  private static final int STEPS_PER_CHECK = 15;
  private static final double FIRST_SOFTNESS = 0.3;
  private static final double LAST_SOFTNESS = 0.006;
  private static final double MIN_SAMPLES = 100_000;

  private final Instance instance;
  private final double width;
  private final int cells;

  /** By pool: the rent of one machine from time 0 to each cell border. */
  private final double[][] rentUpTo;

  private final double[][] price;
  private final double[][] stride;

  /** By pool: the change in demand from each cell to the next. */
  private final double[][] demandChange;

  private double[] choices = new double[64];

  /** Finds good prices within the budget. */
  public TimePrices(Instance instance, Budget budget) {
    this.instance = instance;
    double slack = 0;
    for (int o = 0; o < instance.options(); o++) {
      slack += instance.last[o] - instance.first[o];
    }
    double forSamples = slack / Math.max(MIN_SAMPLES, 2.0 * instance.options());
    double forCells =
        (double) instance.horizon() * instance.pools() / (4.0 * instance.options() + 1000);
    double least =
        Math.max(Math.max(1, instance.typicalDuration() / 2.0), Math.max(forSamples, forCells));
    // Cells fill the horizon exactly: a last cell that is partly outside it would look idle and go
    // cheap.
    cells = (int) Math.max(1, Math.ceil(instance.horizon() / least));
    width = Math.max(1.0, (double) instance.horizon()) / cells;
    rentUpTo = new double[instance.pools()][cells + 2];
    price = new double[instance.pools()][cells];
    stride = new double[instance.pools()][cells];
    demandChange = new double[instance.pools()][cells + 2];
    double start = width * marginalDensity();
    for (int p = 0; p < instance.pools(); p++) {
      Arrays.fill(price[p], start);
      Arrays.fill(stride[p], 0.1);
      accumulate(p);
    }
    long effort = (long) (25 * (slack / width + 1.5 * instance.options()));
    cool(effort, budget);
  }

  /**
   * Adjusts the prices at falling softness, and ends on the best of those that it checked on the
   * way.
   */
  private void cool(long effort, Budget budget) {
    double[][] best = price;
    long bestBound = Long.MAX_VALUE;
    double progress = 0;
    for (int step = 0; ; step++) {
      boolean last = progress >= 1 || !budget.spend(effort);
      if (last || step == 0 || (step % STEPS_PER_CHECK == 0 && progress > 0.4)) {
        long bound = bound(costs());
        if (bound <= bestBound) {
          bestBound = bound;
          best = Arrays.stream(price).map(double[]::clone).toArray(double[][]::new);
        }
      }
      if (last) {
        break;
      }
      double softness = FIRST_SOFTNESS * Math.pow(LAST_SOFTNESS / FIRST_SOFTNESS, progress);
      for (int j = 0; j < instance.jobs(); j++) {
        addDemand(j, softness);
      }
      for (int p = 0; p < instance.pools(); p++) {
        adjust(p, softness);
      }
      progress = Math.max((step + 1.0) / STEPS, budget.progress());
    }
    for (int p = 0; p < instance.pools(); p++) {
      price[p] = best[p];
      accumulate(p);
    }
  }

  /** Returns the weight per tick of the job at which a knapsack of all machine time is full. */
  private double marginalDensity() {
    double room = (double) instance.horizon() * instance.machines();
    double density = Double.MIN_NORMAL;
    for (int j : Sorting.byDescending(instance.fittingJobs(), this::density)) {
      if (room < 0) {
        break;
      }
      density = density(j);
      room -= instance.shortest(j);
    }
    return density;
  }

  private double density(int j) {
    return Math.max(1.0, (double) instance.plainWeight(j)) / instance.shortest(j);
  }

  private void accumulate(int pool) {
    for (int c = 0; c < cells; c++) {
      rentUpTo[pool][c + 1] = rentUpTo[pool][c] + price[pool][c];
    }
    rentUpTo[pool][cells + 1] = rentUpTo[pool][cells];
  }

  /** Returns the rent from a position on the grid, over a length in cells. */
  private double rent(int pool, double from, double length) {
    return rentAt(rentUpTo[pool], from + length) - rentAt(rentUpTo[pool], from);
  }

  private static double rentAt(double[] upTo, double position) {
    int c = (int) position;
    return upTo[c] + (position - c) * (upTo[c + 1] - upTo[c]);
  }

  private int gaps(int o) {
    return (int) Math.ceil((instance.last[o] - instance.first[o]) / width);
  }

  private double spacing(int o) {
    return (instance.last[o] - instance.first[o]) / width / Math.max(1, gaps(o));
  }

  /** Spreads one job over evenly spaced starts and staying out, favouring the cheap choices. */
  private void addDemand(int j, double softness) {
    int count = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      int gaps = gaps(o);
      if (count + gaps >= choices.length) {
        choices = Arrays.copyOf(choices, 2 * (count + gaps + 1));
      }
      double spacing = spacing(o);
      for (int i = 0; i <= gaps; i++) {
        double cost =
            rent(
                instance.pool[o],
                instance.first[o] / width + i * spacing,
                instance.duration[o] / width);
        choices[count++] = cost;
        if (cost < cheapest) {
          cheapest = cost;
        }
      }
    }
    double weight = (double) instance.weight[j];
    double temperature = softness * cheapest + Double.MIN_NORMAL;
    if (count == 0 || cheapest - weight > 6 * temperature) {
      return;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      choices[i] = decay((choices[i] - cheapest) / temperature);
      sum += choices[i];
    }
    double unit = 1 / (1 + Math.exp(2 * (cheapest - weight) / temperature)) / sum;
    count = 0;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      double spacing = spacing(o);
      for (int i = 0, gaps = gaps(o); i <= gaps; i++) {
        double share = unit * choices[count++];
        if (share == 0) {
          continue;
        }
        double from = instance.first[o] / width + i * spacing;
        changeDemand(demandChange[instance.pool[o]], from, share);
        changeDemand(demandChange[instance.pool[o]], from + instance.duration[o] / width, -share);
      }
    }
  }

  /** A cheap likeness of {@code exp(-x)} that reaches 0 at 8. */
  private static double decay(double x) {
    double root = Math.max(0, 1 - x / 8);
    double square = root * root;
    return square * square * square * square;
  }

  private static void changeDemand(double[] change, double position, double amount) {
    int c = (int) position;
    change[c] += amount * (1 - (position - c));
    change[c + 1] += amount * (position - c);
  }

  /**
   * Moves each price by a signed stride that grows while its direction holds and shrinks when it
   * turns.
   */
  private void adjust(int pool, double softness) {
    double demand = 0;
    for (int c = 0; c < cells; c++) {
      demand += demandChange[pool][c];
      double surplus = demand / instance.machinesOf[pool].length - 1;
      double size =
          Math.min(
              surplus < -0.3 ? 0.5 : 2 * softness,
              Math.abs(stride[pool][c]) * (surplus * stride[pool][c] > 0 ? 1.25 : 0.6));
      stride[pool][c] = Math.copySign(Math.max(size, softness / 30), surplus);
      price[pool][c] *= 1 + stride[pool][c];
    }
    Arrays.fill(demandChange[pool], 0);
    accumulate(pool);
  }

  /**
   * Returns the least rent of an option. Rent is piecewise linear in the start, so only its corners
   * are tried.
   */
  public double cost(int o) {
    int pool = instance.pool[o];
    double first = instance.first[o] / width;
    double last = instance.last[o] / width;
    double length = instance.duration[o] / width;
    double least = Math.min(rent(pool, first, length), rent(pool, last, length));
    for (long c = (long) first + 1; c < last; c++) {
      least = Math.min(least, rent(pool, (double) c, length));
    }
    for (long c = (long) (first + length) + 1; c < last + length; c++) {
      least = Math.min(least, rent(pool, c - length, length));
    }
    return least;
  }

  /** Returns every option's {@link #cost}. */
  public double[] costs() {
    double[] all = new double[instance.options()];
    Arrays.setAll(all, this::cost);
    return all;
  }

  /**
   * Returns each job's cheapest cost, cut to its weight: a good first guess at its Lagrangian gain.
   */
  public static double[] gains(Instance instance, double[] costs) {
    double[] gains = new double[instance.jobs()];
    Arrays.setAll(gains, j -> instance.fits(j) ? (double) instance.weight[j] : 0);
    for (int o = 0; o < costs.length; o++) {
      gains[instance.job[o]] = Math.min(gains[instance.job[o]], costs[o]);
    }
    return gains;
  }

  /** Returns the bound at these prices, given {@link #costs}. */
  public long bound(double[] optionCosts) {
    double rent = 0;
    double steepest = 0;
    for (int p = 0; p < instance.pools(); p++) {
      rent += instance.machinesOf[p].length * rentAt(rentUpTo[p], instance.horizon() / width);
      for (double each : price[p]) {
        steepest = Math.max(steepest, each);
      }
    }
    double paid = 0;
    for (double gain : gains(instance, optionCosts)) {
      paid += gain;
    }
    // Covers the rounding of grid positions and of sums, so that the bound stays a proof.
    double margin =
        (instance.jobs() + instance.machines() + 16.0)
            * (16 * Math.ulp(steepest * (cells + 2)) + 2 * Math.ulp(rent + paid));
    return instance.fittingWeight() + (long) Math.floor(Math.min(0, rent - paid + margin));
  }
}
