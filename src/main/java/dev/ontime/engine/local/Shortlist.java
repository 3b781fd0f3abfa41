package dev.ontime.engine.local;

import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.instance.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The options that the annealer tries, and what each is worth after part of the rent of its machine
 * time.
 */
final class Shortlist {
  /** How far an option's rent may exceed its job's best, as a share of a typical job's rent. */
  private static final double MARGIN = 0.3;

  private static final double INSISTENCE = 5e-4;

  /** The options that are nearly worth their rent, and nearly their job's cheapest. */
  final int[] promising;

  final double[] worth;
  final double[] bestWorth;

  private final Instance instance;
  private final double[] cost;
  private final int[] from;

  Shortlist(Instance instance, double[] cost, double scale) {
    this.instance = instance;
    this.cost = cost;
    double[] gains = TimePrices.gains(instance, cost);
    promising =
        IntStream.range(0, instance.options())
            .filter(o -> cost[o] <= gains[instance.job[o]] + MARGIN * scale)
            .toArray();
    from = new int[instance.jobs() + 1];
    for (int o : promising) {
      from[instance.job[o] + 1]++;
    }
    for (int j = 0; j < instance.jobs(); j++) {
      from[j + 1] += from[j];
    }
    worth = new double[instance.options()];
    bestWorth = new double[instance.jobs()];
  }

  /**
   * Charges this share of the rent, which makes room on a machine worth something before any job
   * takes it.
   */
  void charge(double share) {
    Arrays.fill(bestWorth, 0);
    for (int o = 0; o < worth.length; o++) {
      int j = instance.job[o];
      worth[o] = (double) instance.weight[j] - share * cost[o];
      if (worth[o] > bestWorth[j]) {
        bestWorth[j] = worth[o];
      }
    }
  }

  /**
   * Makes a missing job worth a little more. One that stays missing can in the end eject two
   * others, which is the only way out of some dead ends.
   */
  void insistOn(int j) {
    double more = INSISTENCE * (double) instance.bonus;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      worth[o] += more;
    }
    bestWorth[j] += more;
  }

  /** Returns a promising option of a job that fits, or any of its options if none is. */
  int anyOptionOf(int j, Dice dice) {
    int count = from[j + 1] - from[j];
    if (count > 0) {
      return promising[from[j] + dice.below(count)];
    }
    return instance.optionsFrom[j]
        + dice.below(instance.optionsFrom[j + 1] - instance.optionsFrom[j]);
  }

  /**
   * Returns the first option of the same job as {@code like} that can start in the pool at or after
   * a time, or -1.
   */
  int optionIn(int like, int pool, long time) {
    if (instance.pool[like] == pool && instance.last[like] >= time) {
      return like;
    }
    int j = instance.job[like];
    for (int i = from[j]; i < from[j + 1]; i++) {
      if (instance.pool[promising[i]] == pool && instance.last[promising[i]] >= time) {
        return promising[i];
      }
    }
    return -1;
  }
}
