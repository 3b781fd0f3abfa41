package dev.ontime.engine.local;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.bound.ToolPaths;
import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Coarsening;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Builds a plan by negotiated congestion, as McMurchie and Ebeling's PathFinder routes wires. In
 * each round every job, or every {@linkplain ToolPaths tool} with all its jobs, takes what is best
 * for it at the present {@link Congestion}. At first overloading costs next to nothing, so rents
 * settle near those of the bound. The penalty then rises until all fits.
 *
 * <p>A round takes time in proportion to the ticks in all windows. Several threads may run one
 * negotiation's builds at once.
 */
public final class Negotiation {
  /** In typical weights for each typical duration. */
  private static final double FIRST_PENALTY = 0.025;

  private static final double LAST_PENALTY = 1.5;

  /** From this share of a run on, the penalty rises by a further factor. */
  private static final double SQUEEZE_FROM = 0.85;

  private static final double SQUEEZE = 10;

  /**
   * Noise that breaks ties between jobs, in typical weights, and between starts, in the unit of
   * penalties.
   */
  private static final double WEIGHT_NOISE = 0.035;

  private static final double TILT = 0.002;

  /**
   * An option that gains so many typical weights less than its job's choice sits out the next
   * rounds.
   */
  private static final double HOPELESS = 0.2;

  private static final int ROUNDS_OUT = 6;

  private static final double NANOS_PER_TICK = 4;
  private static final double LEAST_ROUNDS = 150;
  private static final double MAX_PRICED_TICKS = 1e7;
  private static final long COARSEST_CELLS_PER_JOB = 8;
  private static final long FINEST_CELLS_PER_JOB = 150;

  private final Coarsening grid;
  private final Instance instance;
  private final ToolPaths paths;
  private final int[][] jobsOfTool;
  private final int[] loners;
  private final double typicalWeight;
  private final double typicalRate;
  private final long nanosPerRound;

  private Negotiation(Coarsening grid, Budget budget) {
    this.grid = grid;
    instance = grid.instance;
    paths = new ToolPaths(instance, 1, budget.share(0.15));
    jobsOfTool = Sorting.groupBy(paths.toolOf, instance.resources.count());
    int[] fitting = instance.fittingJobs();
    loners = Arrays.stream(fitting).filter(j -> paths.toolOf[j] < 0).toArray();
    typicalWeight = Math.max(1, (double) instance.plainFittingWeight() / fitting.length);
    typicalRate = typicalWeight / instance.meanDuration();
    nanosPerRound = (long) (NANOS_PER_TICK * (ticksPerRound(instance) + paths.states()));
  }

  /**
   * Returns a negotiation on a grid that allows enough rounds within the budget, or null if that
   * would be too coarse.
   */
  public static @Nullable Negotiation of(Instance instance, Budget budget) {
    double forTime =
        ticksPerRound(instance)
            * NANOS_PER_TICK
            * LEAST_ROUNDS
            / (1e9 * Math.min(budget.remaining(), 60));
    double forMemory = (double) instance.horizon() * instance.supply().length / MAX_PRICED_TICKS;
    double needed = Math.ceil(Math.max(forTime, forMemory));
    long mean = instance.meanDuration();
    if (needed > Math.max(1, mean / COARSEST_CELLS_PER_JOB)) {
      return null;
    }
    // Rounding costs room, so the exact grid is kept while it is at all affordable.
    boolean exact = needed <= 1 && mean <= 10 * FINEST_CELLS_PER_JOB;
    return new Negotiation(
        new Coarsening(instance, exact ? 1 : Math.max((long) needed, mean / FINEST_CELLS_PER_JOB)),
        budget);
  }

  private static double ticksPerRound(Instance instance) {
    double ticks = (double) instance.horizon() * instance.supply().length / 2;
    for (int o = 0; o < instance.options(); o++) {
      ticks +=
          (1.0 + instance.resources.of(instance.job[o]).length)
              * (instance.due(o) - instance.first[o]);
    }
    return ticks;
  }

  /** Returns about how long a round takes. */
  public double secondsPerRound() {
    return nanosPerRound / 1e9;
  }

  /**
   * Negotiates from these prices over the whole budget, and returns the best valid plan. Stops
   * early at the goal.
   */
  public Plan build(TimeRents rates, long goal, SearchContext context) {
    return new Talks(rates, context.seed()).run(goal, context.budget());
  }

  /** The state of one build. */
  private final class Talks {
    private final Congestion congestion;
    private final SplittableRandom random;
    private final Plan plan = new Plan(instance);
    private final double[] toolGain = new double[paths.startsFrom[instance.options()]];
    private final double[] toEnd = new double[paths.states()];
    private final double[] ownGain = new double[(int) instance.horizon() + 1];
    private final int[] backInRound = new int[instance.options()];
    private int round;
    private double noise;

    Talks(TimeRents rates, long seed) {
      congestion = new Congestion(grid, rates, paths.complete());
      random = new SplittableRandom(seed);
    }

    Plan run(long goal, Budget budget) {
      Plan best = new Plan(instance);
      do {
        double progress = budget.progress();
        double squeezed = Math.max(0, progress - SQUEEZE_FROM) / (1 - SQUEEZE_FROM);
        congestion.penalty =
            typicalRate
                * FIRST_PENALTY
                * Math.pow(LAST_PENALTY / FIRST_PENALTY, progress)
                * Math.pow(SQUEEZE, squeezed);
        noise = WEIGHT_NOISE * typicalWeight * (1 - progress);
        for (int tool = 0; tool < jobsOfTool.length; tool++) {
          replanTool(tool);
        }
        for (int j : loners) {
          replanJob(j);
        }
        if (congestion.adjustRents() && plan.value() > best.value()) {
          best = new Plan(plan);
        }
        round++;
      } while (budget.spend(nanosPerRound) && best.value() < goal);
      Plan last = Allocation.validPart(grid.refine(plan));
      return last.value() >= best.value() ? last : Allocation.validPart(grid.refine(best));
    }

    private void withdraw(int j) {
      if (plan.runs(j)) {
        congestion.load(plan, j, -1);
        plan.drop(j);
      }
    }

    private void replanTool(int tool) {
      for (int j : jobsOfTool[tool]) {
        withdraw(j);
      }
      for (int j : jobsOfTool[tool]) {
        double worth = worthOf(j);
        for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
          listGains(o, worth, toolGain, paths.startsFrom[o]);
        }
      }
      paths.addBestPath(tool, toolGain, toEnd, plan);
      for (int j : jobsOfTool[tool]) {
        if (plan.runs(j)) {
          congestion.load(plan, j, 1);
        }
      }
    }

    private void replanJob(int j) {
      withdraw(j);
      double worth = worthOf(j);
      double most = 0;
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        if (backInRound[o] > round) {
          continue;
        }
        int best = 0;
        for (int i = listGains(o, worth, ownGain, 0) - 1; i > 0; i--) {
          best = ownGain[i] > ownGain[best] ? i : best;
        }
        if (ownGain[best] > most) {
          most = ownGain[best];
          plan.run(o, instance.first[o] + best);
        } else if (ownGain[best] < most - HOPELESS * typicalWeight) {
          backInRound[o] = round + 1 + random.nextInt(ROUNDS_OUT);
        }
      }
      if (plan.runs(j)) {
        congestion.load(plan, j, 1);
      }
    }

    private double worthOf(int j) {
      return Rents.worth(instance, j, typicalWeight) + noise * random.nextDouble(-1, 1);
    }

    /** Writes what each start of an option gains, from an offset. Returns their number. */
    private int listGains(int o, double worth, double[] gain, int offset) {
      int starts = (int) (instance.last[o] - instance.first[o]) + 1;
      double slope = TILT * typicalRate * (random.nextDouble() - 0.5);
      double value = worth - slope * starts / 2;
      for (int i = 0; i < starts; i++) {
        gain[offset + i] = value;
        value += slope;
      }
      congestion.charge(o, gain, offset);
      return starts;
    }
  }
}
