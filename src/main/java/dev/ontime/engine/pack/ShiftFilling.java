package dev.ontime.engine.pack;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Ranking;
import dev.ontime.engine.run.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Builds a plan bin by bin, in time order, each by a {@link Knapsack}. A job is worth its rent, so
 * that bins are filled to the last tick, and more of the rest of its weight as its chances run out.
 */
public final class ShiftFilling {
  private static final int OFFERS = 40;

  /** Long jobs are favoured by up to this share, which keeps the short ones for filling gaps. */
  private static final double LONG_FIRST = 0.02;

  /** A job's surplus over its rent counts for its number of chances to the minus this power. */
  private static final double URGENCY = 1.5;

  /** A required job's surplus counts as so many times its rent. */
  private static final double MAX_SURPLUS = 100;

  /** Breaks ties, so that the offers differ in length. */
  private static final double NOISE = 0.001;

  private ShiftFilling() {}

  /**
   * Returns a new plan, given each option's rent. Of the old one it keeps the jobs that lie in no
   * shift. It is as quick as any first plan, so it does not stop when the budget ends.
   */
  public static Plan build(Shifts shifts, Plan old, double[] rents, Budget budget) {
    Instance instance = shifts.instance;
    Packing packing = new Packing(shifts, GreedyInsertion.forcePinned(old));
    List<Packing.Bin> bins = new ArrayList<>(packing.bins);
    bins.sort(
        Comparator.comparingLong((Packing.Bin bin) -> bin.to).thenComparingLong(bin -> -bin.from));
    int[] binsLeft = new int[shifts.count()];
    for (Packing.Bin bin : bins) {
      packing.empty(bin);
      binsLeft[bin.shift]++;
    }
    int[] chances = new int[instance.jobs()];
    for (int o = 0; o < instance.options(); o++) {
      chances[instance.job[o]] += shifts.shiftOf[o] < 0 ? 0 : binsLeft[shifts.shiftOf[o]];
    }
    double[] gains = TimeRents.gains(instance, rents);
    Knapsack knapsack = new Knapsack(instance);
    double[] value = new double[instance.jobs()];
    SplittableRandom random = new SplittableRandom(1);
    Ranking offers = new Ranking(OFFERS);
    for (Packing.Bin bin : bins) {
      offers.clear();
      int previous = -1;
      for (int o : shifts.options(bin.shift)) {
        int j = instance.job[o];
        int left = chances[j]--;
        if (!packing.runs[j] && j != previous && instance.duration[o] <= bin.to - bin.from) {
          double surplus = Math.min((double) instance.weight[j] - gains[j], MAX_SURPLUS * gains[j]);
          value[j] = gains[j] + surplus / Math.pow(left, URGENCY);
          offers.add(o, value[j] / instance.duration[o] * (1 + NOISE * random.nextDouble()));
          previous = j;
        }
      }
      knapsack.open(bin.from, bin.to);
      for (int i = 0; i < offers.size(); i++) {
        int o = offers.get(i);
        knapsack.offer(
            o,
            value[instance.job[o]] * (1 + LONG_FIRST * instance.duration[o] / (bin.to - bin.from)));
      }
      packing.fill(bin, knapsack.solve());
      budget.spend(knapsack.takeEffort() + 30L * shifts.options(bin.shift).length);
    }
    return packing.toPlan();
  }
}
