package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian relaxation of capacity, whose multipliers are the <em>rates</em> of time. It suits
 * any size and time scale. "A machine runs one job at a time" is dropped, and machine time is
 * rented instead, at a rate that is constant within each cell of a coarse grid. Each job takes its
 * cheapest start, or stays out if that costs more than its weight. The rent of all machine time
 * plus the jobs' profits bounds the optimum, at any rates. The time of shared resources is rented
 * in the same way, or else their {@link ToolPaths} are found exactly.
 *
 * <p>Rates rise where a smoothed demand exceeds supply. Nothing is allocated by tick, and jobs are
 * not rounded to cells.
 */
public final class TimeRents {
  private static final int STEPS = 75;
  private static final int CHECKS = 5;
  private static final double FIRST_SOFTNESS = 0.15;
  private static final double REFINING_SOFTNESS = 0.04;
  private static final double LAST_SOFTNESS = 0.0004;
  private static final double FASTEST_COOLING = 0.8;

  /**
   * Whole paths let fewer jobs run than the rates were set for, so shares of those are tried too.
   */
  private static final double[] TOOL_SHARES = {1, 0.625, 0.375, 0.125};

  private final Instance instance;
  private final RentGrid grid;

  private final @Nullable ToolPaths paths;
  private final @Nullable ToolDemand tools;
  private double[] rents = {};
  private long bound = Long.MAX_VALUE;

  /** Finds good rates within the budget. */
  public TimeRents(Instance instance, Budget budget) {
    this.instance = instance;
    instance.requireOnly(
        Feature.RESOURCES, Feature.CHANGEOVERS, Feature.PRECEDENCE, Feature.LATE_COSTS);
    grid = new RentGrid(instance, new MachineTime(instance, budget), 1);

    paths = null;
    tools = null;
    new FirstRates(grid).set();
    grid.accumulate();
    cool(FIRST_SOFTNESS, STEPS, budget);
  }

  /**
   * Goes on from other rates, on a grid so many times finer than the first, in at most so many
   * steps.
   */
  public TimeRents(TimeRents coarse, double fineness, int steps, Budget budget) {
    this(coarse, coarse.paths, fineness, steps, budget);
  }

  private TimeRents(
      TimeRents coarse, @Nullable ToolPaths paths, double fineness, int steps, Budget budget) {
    instance = coarse.instance;

    grid = new RentGrid(instance, coarse.grid.time, fineness);
    grid.copyRates(coarse.grid);
    this.paths = paths;
    tools = paths == null ? null : new ToolDemand(paths, grid);
    if (paths != null) {
      grid.makeFree(paths.complete());
    }
    cool(REFINING_SOFTNESS, steps, budget);
  }

  /**
   * Goes on in the same way, but with the tools' paths found exactly. Returns null if no tool suits
   * that, or there is precedence or a late cost, of which paths know nothing.
   */
  public @Nullable TimeRents withTools(double fineness, Budget budget) {
    ToolPaths found = !suitsTools() ? null : ToolPaths.of(instance, budget);
    return found == null ? null : new TimeRents(this, found, fineness, STEPS, budget);
  }

  /**
   * Returns the bound with each tool's paths found to the tick. Tools are taken one at a time, so
   * this suits any size. Those that the budget has no room for keep their rates.
   */
  public long boundByTools(SearchContext context) {
    if (!suitsTools()) {
      return bound;
    }
    int[] toolOf = ToolPaths.busiestTools(instance, 1);
    int[][] jobs = Sorting.groupBy(toolOf, instance.resources.count());
    boolean[] complete = ToolPaths.complete(instance, toolOf);
    double[][] saved = new double[TOOL_SHARES.length][jobs.length];
    Threads.forEach(
        jobs.length,
        context.threads(),
        context.budget(),
        (budget, r) -> {
          Projection part = Projection.of(instance).jobs(jobs[r]).build();
          int row = instance.pools() + r;
          ToolPaths.Rent others = (o, start) -> grid.rentApartFrom(row, part.wholeOption(o), start);
          double[] earned =
              complete[r]
                  ? ToolPaths.mostEarned(part.instance, others, TOOL_SHARES, budget)
                  : new double[0];
          for (int i = 0; i < earned.length; i++) {
            double[] gains = gains(part.instance, scaled(part.select(rents), TOOL_SHARES[i]));
            double weight = (double) part.instance.fittingWeight();
            double priced =
                TOOL_SHARES[i] * grid.wholeRent(row) + weight - Arrays.stream(gains).sum();
            // No path takes a job twice, and each takes a few roundings.
            double margin = (4.0 * jobs[r].length + 16) * Math.ulp(weight + priced);
            saved[i][r] = Math.max(0, priced - earned[i] - margin);
          }
        });
    return IntStream.range(0, saved.length)
        .mapToLong(i -> boundAt(rents, TOOL_SHARES[i], Arrays.stream(saved[i]).sum()))
        .reduce(bound, Math::min);
  }

  private boolean suitsTools() {
    return Set.of(Feature.RESOURCES, Feature.CHANGEOVERS).containsAll(instance.features());
  }

  private static double[] scaled(double[] rents, double share) {
    return Arrays.stream(rents).map(each -> share * each).toArray();
  }

  /**
   * Adjusts the rates at falling softness, and ends on the best of those that it checked on the
   * way.
   */
  private void cool(double firstSoftness, int count, Budget budget) {
    TimeDemand demand = new TimeDemand(grid, tools);
    RentSteps steps = new RentSteps(grid);
    double[][] best = grid.rate;

    double progress = 0;
    for (int step = 0; ; step++) {
      boolean last = progress >= 1 || budget.isOver();
      if (last || step == 0 || (step % (count / CHECKS) == 0 && progress > 0.4)) {
        double[] least = leastRents();
        long proved = boundAt(least, 1, 0);
        if (proved <= bound) {
          bound = proved;
          rents = least;
          best = Arrays.stream(grid.rate).map(double[]::clone).toArray(double[][]::new);
        }
      }
      if (last) {
        break;
      }
      // Rates move only as fast as the softness allows, so a hurried run must not cool all the
      // way.
      double softness =
          firstSoftness
              * Math.max(
                  Math.pow(LAST_SOFTNESS / firstSoftness, progress),
                  Math.pow(FASTEST_COOLING, step));
      budget.spend(demand.measure(softness));
      steps.step(demand.excess, softness);
      progress = Math.max((step + 1.0) / count, budget.progress());
    }
    System.arraycopy(best, 0, grid.rate, 0, best.length);
    grid.accumulate();
    if (instance.has(Feature.CHANGEOVERS) && tools == null) {

      bound = Math.min(bound, boundAt(rents, 1, new Batches(grid, rents).leastLoss()));
    }
  }

  /** Returns each option's least rent. The array must not be changed. */
  public double[] rents() {
    return rents;
  }

  /** Returns the rent of one unit of a row of {@link Instance#supply} for a tick, at a time. */
  public double rateAt(int row, long time) {
    long shown = row < instance.pools() ? grid.time.at(row, time) : time;
    return grid.rate[row][(int) Math.min(grid.cells - 1, shown * grid.perTick[row])]
        * grid.perTick[row];
  }

  /** Returns an option's rent from one start. */
  public double rent(int o, long start) {
    return grid.rent(o, (double) (start - instance.first[o]));
  }

  /** Returns whether the tools' paths stand in for the rates of their time. */
  public boolean hasTools() {
    return tools != null;
  }

  /** Returns the bound at these rates. */
  public long bound() {
    return bound;
  }

  private double[] leastRents() {
    double[] all = new double[instance.options()];
    Arrays.setAll(all, o -> grid.leastRent(o, (option, delay, rent) -> {}));
    return all;
  }

  /**
   * Returns each job's cheapest rent, cut to its {@link Worth}: a good first guess at its
   * Lagrangian gain.
   */
  public static double[] gains(Instance instance, double[] rents) {
    double[] gains = cheapest(instance, rents);
    double[] worth = Worth.of(instance, gains);
    Arrays.setAll(gains, j -> Math.min(gains[j], worth[j]));
    return gains;
  }

  /** Returns each job's worth over its least rent. */
  public static double[] payoffs(Instance instance, double[] rents) {
    double[] cheapest = cheapest(instance, rents);
    double[] worth = Worth.of(instance, cheapest);
    Arrays.setAll(worth, j -> cheapest[j] > 0 ? worth[j] / cheapest[j] : Double.POSITIVE_INFINITY);
    return worth;
  }

  /** Returns the least of each job's options' rents, which is huge if it has none. */
  public static double[] cheapest(Instance instance, double[] rents) {
    double[] cheapest = new double[instance.jobs()];
    Arrays.fill(cheapest, Double.MAX_VALUE);
    for (int o = 0; o < rents.length; o++) {
      cheapest[instance.job[o]] = Math.min(cheapest[instance.job[o]], rents[o]);
    }
    return cheapest;
  }

  /** Returns the bound at a share of all rates, less what is known to be lost beyond it. */
  private long boundAt(double[] optionRents, double share, double lost) {
    double rent = 0;
    double steepest = 0;

    double steepestResources = 0;
    for (int row = 0; row < grid.supply.length; row++) {
      rent += share * grid.wholeRent(row);
      double highest = Arrays.stream(grid.rate[row]).max().orElse(0);
      // A job takes one pool, and at worst every resource.
      if (row < instance.pools()) {
        steepest = Math.max(steepest, highest);
      } else {
        steepestResources += highest;
      }
    }
    double paid = tools == null ? lost : tools.paid();
    double[] gains = gains(instance, scaled(optionRents, share));
    for (int j = 0; j < gains.length; j++) {
      paid += tools != null && tools.holds(j) ? 0 : gains[j];
    }
    // A late cost is found at a corner that is itself rounded.
    double slopes = IntStream.range(0, gains.length).mapToDouble(instance.lateCosts::slope).sum();
    paid -= slopes == 0 ? 0 : 16 * slopes * Math.ulp((double) instance.horizon());
    // Covers the rounding of grid positions and of sums, so that the bound stays a proof.
    double margin =
        (instance.jobs() + instance.machines() + instance.resources.count() + 16.0)
            * (32 * Math.ulp((steepest + 2 * steepestResources) * (grid.cells + 2))
                + 4 * Math.ulp(rent + paid));
    return instance.fittingWeight() + (long) Math.floor(Math.min(0, rent - paid + margin));
  }
}
