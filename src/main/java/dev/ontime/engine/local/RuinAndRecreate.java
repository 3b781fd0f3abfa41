package dev.ontime.engine.local;

import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.primitives.Ranking;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.stream.IntStream;

/**
 * Simulated annealing for instances with resources, on any time scale. A move takes out a few jobs
 * near one instant, and then puts them and some late jobs in at the first or last start that fits.
 * It is judged by weight less part of the rent.
 */
public final class RuinAndRecreate {
  private static final int MAX_RUINED = 4;
  private static final int LATE_OFFERED = 6;
  private static final int LATE_DRAWS = 4 * LATE_OFFERED;
  private static final double RENT_SHARE = 0.4;
  private static final double COLD = 0.012;
  private static final double ORDER_NOISE = 0.5;

  /** How far an option's rent may exceed its job's weight, as a share of a typical job's rent. */
  private static final double MARGIN = 0.3;

  /** A job is put back at most so many typical durations from the instant. */
  private static final int REACH = 6;

  private static final long NANOS_PER_MOVE = 4000;

  private final Instance instance;
  private final TimePrices prices;
  private final Allocation allocation;
  private final Plan plan;
  private final RunsByTime runs;
  private final MissingJobs missing;
  private final Dice dice;
  private final double scale;
  private final long typical;
  private final int[] promising;
  private final OptionsByTime offers;
  private final int[] neighbours;

  // The present move: the runs taken out, the options on offer in order, and the jobs put in.
  private final int[] ruinedOption = new int[MAX_RUINED];
  private final long[] ruinedStart = new long[MAX_RUINED];
  private final Ranking offered = new Ranking(MAX_RUINED + LATE_OFFERED);
  private final int[] added = new int[MAX_RUINED + LATE_OFFERED + 1];
  private int ruinedCount;

  private int addedCount;
  private double gain;

  private RuinAndRecreate(Plan start, TimePrices prices, long seed) {
    this.prices = prices;
    instance = start.instance;
    allocation = new Allocation(instance);
    plan = allocation.plan;
    runs = new RunsByTime(plan);
    dice = new Dice(seed);
    double[] cost = prices.costs();
    scale = Rents.typical(start, cost);
    typical = instance.meanDuration();
    promising =
        IntStream.range(0, instance.options())
            .filter(
                o ->
                    cost[o] <= instance.weight[instance.job[o]] + MARGIN * scale
                        || o == start.option[instance.job[o]])
            .toArray();
    offers = new OptionsByTime(instance, promising);
    neighbours = new int[instance.jobs()];
    for (int j = 0; j < instance.jobs(); j++) {
      if (start.runs(j)) {
        put(start.option[j], start.start[j]);
      }
    }
    missing = new MissingJobs(instance, plan::runs);
  }

  /**
   * Cools over the whole budget from a temperature, which is a share of a typical job's rent. Stops
   * early at the goal. Returns the best plan seen.
   */
  public static Plan run(
      Plan start, TimePrices prices, double hot, long goal, SearchContext context) {
    RuinAndRecreate search = new RuinAndRecreate(start, prices, context.seed());
    Budget budget = context.budget();
    // Keeping a plan takes time for each job.
    int batch = Math.max(64, start.option.length / 50);
    Plan best = start;
    while (search.promising.length > 0
        && best.value() < goal
        && budget.spend(batch * NANOS_PER_MOVE)) {
      double temperature = search.scale * hot * Math.pow(COLD / hot, budget.progress());
      for (int move = 0; move < batch; move++) {
        search.move(temperature * search.dice.logChance());
      }
      if (search.plan.value() > best.value()) {
        best = search.allocation.toPlan();
      }
    }
    return search.plan.value() == best.value() ? search.allocation.toPlan() : best;
  }

  private void move(double threshold) {
    int o = seed();
    int j = instance.job[o];
    long start =
        plan.runs(j) && dice.below(2) == 0
            ? plan.start[j]
            : dice.between(instance.first[o], instance.last[o]);
    long instant = Math.min(start + dice.between(0, instance.duration[o] - 1), instance.due(o) - 1);
    ruinedCount = 0;
    offered.clear();
    addedCount = 0;
    gain = 0;
    ruin(j, instant);
    int[] late = offers.near(instant);
    for (int draw = 0;
        draw < LATE_DRAWS && offered.size() < ruinedCount + LATE_OFFERED && late.length > 0;
        draw++) {
      offer(dice.pick(late));
    }
    // Jobs that lean the same way leave their gaps together.
    double earlyOdds = dice.below(3) / 2.0;
    insert(o, instant, earlyOdds);
    for (int i = 0; i < offered.size(); i++) {
      insert(offered.get(i), instant, earlyOdds);
    }
    if (gain < threshold) {
      undo();
    }
  }

  private int seed() {
    int j = dice.below(2) == 0 ? missing.any(dice) : -1;
    return j < 0 ? dice.pick(promising) : dice.optionOf(instance, j);
  }

  /**
   * Takes out the job, often those near the instant that share a resource with it, and some others.
   */
  private void ruin(int j, long instant) {
    if (plan.runs(j)) {
      takeOut(j);
    }
    int count = runs.collect(instant, dice.between(0, typical / 2), neighbours);
    for (int i = dice.below(2) == 0 ? count - 1 : -1; i >= 0 && ruinedCount < MAX_RUINED - 1; i--) {
      if (shareAResource(j, neighbours[i])) {
        takeOut(neighbours[i]);
        neighbours[i] = neighbours[--count];
      }
    }
    for (int wanted = 1 + dice.below(MAX_RUINED); count > 0 && ruinedCount < wanted; ) {
      int i = dice.below(count);
      takeOut(neighbours[i]);
      neighbours[i] = neighbours[--count];
    }
  }

  private boolean shareAResource(int one, int other) {
    for (Resources.Use own : instance.resources.of(one)) {
      for (Resources.Use use : instance.resources.of(other)) {
        if (own.resource() == use.resource()) {
          return true;
        }
      }
    }
    return false;
  }

  private void takeOut(int j) {
    int o = plan.option[j];
    ruinedOption[ruinedCount] = o;
    ruinedStart[ruinedCount++] = plan.start[j];
    gain -= worth(o, plan.start[j]);
    drop(j);
    missing.mayBeMissing(j);
    offer(o);
  }

  /** Adds a late job's option to those on offer, which are kept in noisy order of worth. */
  private void offer(int o) {
    if (!plan.runs(instance.job[o])) {
      offered.add(
          o, (weightOf(o) - RENT_SHARE * prices.costs()[o]) * (1 - ORDER_NOISE * dice.share()));
    }
  }

  /** Runs a late job by this option if it fits, or else by its next one that does. */
  private void insert(int wanted, long instant, double earlyOdds) {
    int j = instance.job[wanted];
    int o = wanted;
    for (int left = instance.optionsFrom[j + 1] - instance.optionsFrom[j];
        left > 0 && !plan.runs(j);
        left--) {
      long reach = Math.min(typical, Long.MAX_VALUE / 4 / REACH) * REACH;
      long first = Math.max(instance.first[o], instant - reach - instance.duration[o]);
      long last = Math.min(instance.last[o], instant + reach);
      long start =
          first > last
              ? Allocation.NO_START
              : dice.share() < earlyOdds
                  ? allocation.earliest(o, first, last)
                  : allocation.latest(o, first, last);
      double worth = start == Allocation.NO_START ? -1 : worth(o, start);
      if (worth >= 0) {
        put(o, start);
        gain += worth;
        added[addedCount++] = j;
      }
      o = o + 1 < instance.optionsFrom[j + 1] ? o + 1 : instance.optionsFrom[j];
    }
  }

  private void undo() {
    for (int i = 0; i < addedCount; i++) {
      drop(added[i]);
      missing.mayBeMissing(added[i]);
    }
    for (int i = 0; i < ruinedCount; i++) {
      put(ruinedOption[i], ruinedStart[i]);
    }
  }

  private double weightOf(int o) {
    int j = instance.job[o];
    return Rents.worth(instance, j, scale);
  }

  private double worth(int o, long start) {
    return weightOf(o) - RENT_SHARE * prices.rent(o, start);
  }

  private void put(int o, long start) {
    allocation.run(o, start);
    runs.add(instance.job[o]);
  }

  private void drop(int j) {
    runs.remove(j);
    allocation.drop(j);
  }
}
