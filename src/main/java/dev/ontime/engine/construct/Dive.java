package dev.ontime.engine.construct;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.SoftPaths;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A diving heuristic, which builds a plan from left to right under the guidance of {@link
 * SoftPaths}. The machine that is free first takes the job that the relaxation most likely runs
 * next on it, and then the jobs of the near future are priced again. The look-ahead is bounded, so
 * the time is linear in the horizon.
 */
public final class Dive {
  /** The look-ahead, in mean lengths of a job's window. */
  private static final double LOOK_AHEAD = 2.5;

  /** Gains move far during a dive, so its core must be much wider than its temperature suggests. */
  private static final double CORE_REACH = 0.4;

  private static final int WARM_UP_STEPS = 15;
  private static final int COMPACTIONS = 16;

  private final Instance instance;
  private final StartNetwork network;
  private final SoftPaths soft;
  private final double temperature;
  private final SplittableRandom random;
  private final Plan plan;
  private final long[] free;
  private final long[] lastStart;
  private final long[] opens;
  private final int[] byOpening;
  private final long lookAhead;
  private final long longest;
  private final double[] chance;
  private final int[] candidates;
  private int candidateCount;
  private int expired;
  private int placed;

  /**
   * Prepares a dive from these prices. The temperature is a share of their scale; a higher one
   * hedges more among near-equal choices.
   */
  public Dive(LongestPaths prices, double relativeTemperature, SplittableRandom random) {
    network = prices.network;
    instance = network.instance;
    temperature = relativeTemperature * prices.scale();
    this.random = random;
    soft = new SoftPaths(prices);
    soft.selectCore(prices, CORE_REACH * prices.scale());
    plan = new Plan(instance);
    free = new long[instance.machines()];
    chance = new double[instance.options()];
    candidates = new int[instance.options()];
    lastStart = new long[instance.jobs()];
    opens = new long[instance.jobs()];
    long maxDuration = 0;
    for (int o = 0; o < instance.options(); o++) {
      lastStart[instance.job[o]] = Math.max(lastStart[instance.job[o]], instance.last[o]);
      maxDuration = Math.max(maxDuration, instance.duration[o]);
    }
    longest = maxDuration;
    Arrays.setAll(opens, instance::opens);
    byOpening =
        Sorting.by(
            IntStream.range(0, instance.jobs()).filter(network::holds).toArray(), j -> opens[j]);
    double span = 0;
    for (int j : byOpening) {
      span += lastStart[j] - opens[j] + instance.shortest(j);
    }
    lookAhead =
        (long)
            Math.min(
                LOOK_AHEAD * span / Math.max(1, byOpening.length) + network.cell,
                (double) instance.horizon());
  }

  /**
   * Dives with up to so many price steps for each job placed, fewer if the budget needs it. Returns
   * the plan, which is partial if the budget ended.
   */
  public Plan run(double stepsPerJob, Budget budget) {
    for (int step = 0; step < WARM_UP_STEPS && !budget.isOver(); step++) {
      budget.spend(soft.step(temperature));
    }
    double owed = 0;
    double pace = stepsPerJob;
    long horizon = instance.horizon();
    for (int k = firstFree(); k >= 0 && budget.spend(500); k = firstFree()) {
      long now = free[k];
      boolean behind = budget.progress() > 0.1 + 0.85 * now / horizon;
      pace = behind ? Math.max(0.02, pace * 0.9) : Math.min(stepsPerJob, pace * 1.1);
      for (owed += pace; owed >= 1; owed--) {
        budget.spend(reprice(now));
      }
      budget.spend(place(k));
    }
    return plan;
  }

  private int firstFree() {
    int first = 0;
    for (int k = 1; k < free.length; k++) {
      if (free[k] < free[first]) {
        first = k;
      }
    }
    return free[first] == Long.MAX_VALUE ? -1 : first;
  }

  private long reprice(long now) {
    long until = now + lookAhead;
    long effort = 0;
    for (int p = 0; p < instance.pools(); p++) {
      int to = network.nodeAt(p, until);
      int from = to;
      for (int k : instance.machinesOf[p]) {
        int node = network.nodeAt(p, free[k]);
        if (node < to) {
          soft.addMachines(node, 1);
        }
        from = Math.min(from, node);
      }
      soft.weigh(from, to);
      soft.spread(from, to, network.nodeAt(p, until + longest + network.cell));
      effort += soft.effort(from, to);
    }
    while (expired < byOpening.length && lastStart[byOpening[expired]] < now) {
      expired++;
    }
    for (int i = expired; i < byOpening.length && opens[byOpening[i]] <= until; i++) {
      int j = byOpening[i];
      // A job that can also start beyond the look-ahead shows only part of its usage.
      if (lastStart[j] < until && lastStart[j] >= now && !plan.runs(j)) {
        soft.reprice(j, temperature);
      } else {
        soft.forgetUsage(j);
      }
      effort += 10;
    }
    return effort;
  }

  /** Gives the machine its likeliest next job, or lets it wait if it has none in sight. */
  private long place(int k) {
    int pool = instance.poolOf[k];
    int from = network.nodeAt(pool, free[k]);
    int to = Math.max(from + 1, network.nodeAt(pool, free[k] + lookAhead));
    if (from == network.sink(pool)) {
      free[k] = Long.MAX_VALUE;
      return 0;
    }
    soft.weigh(from, to);
    candidateCount = 0;
    double bestChance = soft.nextChoices(from, to, this::addChance);
    int best = -1;
    for (int i = 0; i < candidateCount; i++) {
      int o = candidates[i];
      double score = chance[o] * (1 + 0.2 * random.nextDouble());
      chance[o] = 0;
      if (free[k] <= instance.last[o] && (score > bestChance || (best < 0 && bestChance < 0.5))) {
        best = o;
        bestChance = score;
      }
    }
    if (best < 0) {
      free[k] = Math.max(free[k] + Math.max(1, lookAhead / 4), network.time[from] * network.cell);
    } else {
      free[k] = plan.runAfter(best, free[k], k);
      soft.exclude(instance.job[best]);
      if (++placed % Math.max(COMPACTIONS, instance.jobs() / COMPACTIONS) == 0) {
        soft.compact();
      }
    }
    return soft.effort(from, to) / 2;
  }

  private void addChance(int o, double share) {
    if (share == 0) {
      return;
    }
    if (chance[o] == 0) {
      candidates[candidateCount++] = o;
    }
    chance[o] += share;
  }
}
