package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * What changeovers must cost at the rates of a {@link RentGrid}, by prize-collecting interval
 * stabbing. A job runs only if some machine is set up for its family within its window. So each
 * family must pay the rent of a changeover for every batch, pay for the idle time that holds a
 * batch together, or give up jobs' profits. A dynamic program over the cells finds the least of
 * that.
 *
 * <p>Idle time is a batch's span less its jobs. Any share of its rent may be charged, and a few are
 * tried. This suits wide windows, where {@link FamilyPricing} would need too many states.
 */
final class Batches {
  private static final double[] IDLE_SHARES = {0.001, 0.003, 0.01, 0.03, 0.1, 0.3};

  /** The cells that all families' programs may visit, and the same for their rates. */
  private static final long MAX_VISITS = 30_000_000;

  private static final double ROUNDING = 1e-9;

  /**
   * By border of a cell: the least rent of a tick of changeover that ends near it, and of staying
   * set up from the one before.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Rates(double[] changing, double[] staying) {}

  private final RentGrid grid;
  private final Instance instance;
  private final double[] cheapest;
  private final double[] worth;
  private final long width;
  private final int borders;

  /**
   * No changeover is charged for more ticks, or at a higher rate, since each machine gets one back
   * at that.
   */
  private final long longest;

  private double dearest;

  private final Map<BitSet, Rates> ratesByPools = new HashMap<>();
  private long visits;

  /** Takes each option's least rent. */
  Batches(RentGrid grid, double[] rents) {
    this.grid = grid;
    instance = grid.instance;
    cheapest = TimeRents.cheapest(instance, rents);
    worth = Worth.of(instance, cheapest);
    width = instance.horizon() / grid.cells + 1;
    borders = (int) (instance.horizon() / width) + 2;
    long[] changes =
        Arrays.stream(instance.fittingJobs())
            .mapToLong(j -> grid.time.padding.change[j])
            .sorted()
            .toArray();
    longest = changes.length == 0 ? 0 : changes[changes.length * 9 / 10];
  }

  /** Returns a lower bound on what all families lose to changeovers. */
  double leastLoss() {
    int[] jobs =
        Sorting.by(
            Sorting.by(instance.fittingJobs(), instance::lastStart),
            instance.changeovers::familyKey);
    double loss = 0;
    for (int from = 0, to = 0;
        from < jobs.length && longest > 0 && visits < MAX_VISITS;
        from = to) {
      while (to < jobs.length
          && instance.changeovers.familyKey(jobs[to])
              == instance.changeovers.familyKey(jobs[from])) {
        to++;
      }
      loss += new Family(Arrays.copyOfRange(jobs, from, to)).leastLoss();
    }
    // A machine's first batch needs no changeover.
    return Math.max(0, loss - (1 + ROUNDING) * instance.machines() * longest * dearest);
  }

  private Rates ratesOf(BitSet pools) {
    double[] changing = new double[borders];
    double[] staying = new double[borders];
    Arrays.fill(changing, Double.MAX_VALUE);
    Arrays.fill(staying, (double) width);
    for (int p : pools.stream().toArray()) {
      for (int c = 0; c < borders; c++) {
        long from = grid.time.at(p, Math.max(0, c - 1) * width);
        long to = grid.time.at(p, c * width);
        staying[c] -= width - (to - from);
        int last = (int) (to * grid.perTick[p] + ROUNDING);
        for (int cell =
                Math.max(
                    0,
                    Math.min(
                        grid.cells - 1,
                        (int)
                            ((from - grid.time.padding.lead - longest) * grid.perTick[p]
                                - ROUNDING)));
            cell <= Math.min(last, grid.cells - 1);
            cell++, visits++) {
          changing[c] = Math.min(changing[c], grid.rate[p][cell] * grid.perTick[p]);
        }
      }
    }
    Arrays.setAll(staying, c -> Math.max(0, staying[c]) * changing[c]);
    dearest = Math.max(dearest, Arrays.stream(changing).max().orElse(0));
    return new Rates(changing, staying);
  }

  /**
   * One family's jobs in order of last start, each with the borders between which a batch serves
   * it.
   */
  private final class Family {
    private final int[] jobs;
    private final int[] opens;
    private final int[] closes;
    private final long change;
    private final Rates rates;

    // The ways not to be set up, from the oldest and cheapest: the border of the last batch, and
    // the loss so far.
    private final int[] since;
    private final double[] lost;

    Family(int[] jobs) {
      this.jobs = jobs;
      opens =
          Arrays.stream(jobs)
              .map(
                  j ->
                      (int)
                          (Math.min(instance.lastStart(j), instance.opens(j) + instance.shortest(j))
                              / width))
              .toArray();
      closes =
          Arrays.stream(jobs)
              .map(j -> (int) ((instance.lastStart(j) + width - 1) / width))
              .toArray();
      change =
          Math.min(
              longest,
              Arrays.stream(jobs).mapToLong(j -> grid.time.padding.change[j]).min().orElse(0));
      BitSet pools = new BitSet();
      for (int j : jobs) {
        Arrays.stream(instance.pool, instance.optionsFrom[j], instance.optionsFrom[j + 1])
            .forEach(pools::set);
      }
      rates = ratesByPools.computeIfAbsent(pools, Batches.this::ratesOf);
      since = new int[closes[jobs.length - 1] - Arrays.stream(opens).min().orElse(0) + 2];
      lost = new double[since.length];
    }

    double leastLoss() {
      return Math.max(0, Arrays.stream(IDLE_SHARES).map(this::leastLoss).max().orElse(0));
    }

    private double leastLoss(double idleShare) {
      double refunded = 0;
      double setUp = Double.POSITIVE_INFINITY;
      int ways = 1;
      since[0] = -1;
      lost[0] = 0;
      for (int i = 0, c = closes[jobs.length - 1] + 2 - since.length;
          i < jobs.length;
          c++, visits++) {
        setUp =
            Math.min(setUp + idleShare * rates.staying[c], lost[0] + change * rates.changing[c]);
        while (ways > 0 && lost[ways - 1] >= setUp) {
          ways--;
        }
        since[ways] = c;
        lost[ways++] = setUp;
        for (; i < jobs.length && closes[i] == c; i++) {
          double refund = idleShare * cheapest[jobs[i]];
          double profit = Math.max(0, worth[jobs[i]] - cheapest[jobs[i]] + refund);
          refunded += Math.min(refund, profit);
          ways = giveUp(opens[i], profit, ways);
        }
      }
      return (1 - ROUNDING) * lost[0] - (1 + ROUNDING) * refunded;
    }

    /**
     * Charges a job's profit to the ways whose last batch is too early for it, and drops those that
     * a later one then beats.
     */
    private int giveUp(int border, double profit, int ways) {
      int kept = 0;
      for (int way = 0; way < ways; way++, visits++) {
        double loss = lost[way] + (since[way] < border ? profit : 0);
        while (kept > 0 && lost[kept - 1] >= loss) {
          kept--;
        }
        since[kept] = since[way];
        lost[kept++] = loss;
      }
      return kept;
    }
  }
}
