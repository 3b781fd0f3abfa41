package dev.ontime.engine.pack;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.local.Rents;
import dev.ontime.engine.primitives.Ranking;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Large-neighbourhood search under annealing, which packs two bins again at a time. The first is
 * filled as well as their jobs allow, which gathers the idle time in the second. That then chooses
 * among the jobs left over and some late ones.
 */
public final class Repacking {
  private static final int[] NONE = {};
  private static final int LATE_OFFERS = 8;
  private static final int MAX_SCANNED = 300;

  /**
   * A late job may be offered if its rent exceeds its weight by up to this share of a typical rent.
   */
  private static final double MARGIN = 0.1;

  /** The last temperature, as a share of the first. */
  private static final double COOLING = 0.2;

  /** The share of moves in which the first bin is offered two late jobs as well. */
  private static final double LATE_TO_FIRST = 0.2;

  private static final int MOVES_PER_BATCH = 16;
  private static final long NANOS_PER_MOVE = 2000;

  /** Copying so many bins into a plan takes about as long as a move. */
  private static final int BINS_PER_MOVE = 20;

  private final Shifts shifts;
  private final Instance instance;
  private final Packing packing;
  private final double[] rents;
  private final double scale;
  private final SplittableRandom random;
  private final Knapsack knapsack;
  private final Ranking late = new Ranking(LATE_OFFERS);
  private double temperature;

  private Repacking(Shifts shifts, Plan start, double[] rents, long seed) {
    this.shifts = shifts;
    this.rents = rents;
    instance = shifts.instance;
    packing = new Packing(shifts, start);
    scale = Rents.typical(start, rents);
    random = new SplittableRandom(seed);
    knapsack = new Knapsack(instance);
  }

  /**
   * Cools from a temperature, as a share of a typical job's rent, over the whole budget. Stops
   * early at the goal. Returns the best plan seen.
   */
  public static Plan run(
      Shifts shifts, Plan start, double[] rents, double hot, long goal, SearchContext context) {
    Repacking search = new Repacking(shifts, start, rents, context.seed());
    Packing packing = search.packing;
    Budget budget = context.budget();
    Plan best = start;
    long moves = 0;
    long saved = 0;
    while (!packing.bins.isEmpty()
        && packing.value() < goal
        && budget.spend(search.knapsack.takeEffort() + NANOS_PER_MOVE * MOVES_PER_BATCH)) {
      search.temperature = search.scale * hot * Math.pow(COOLING, budget.progress());
      for (int i = 0; i < MOVES_PER_BATCH && packing.value() < goal; i++, moves++) {
        search.move();

        if (packing.value() > best.value()
            && moves - saved >= packing.bins.size() / BINS_PER_MOVE) {
          best = packing.toPlan();
          saved = moves;
        }
      }
    }

    return packing.value() >= best.value() ? packing.toPlan() : best;
  }

  private void move() {
    Packing.Bin second = packing.bins.get(random.nextInt(packing.bins.size()));
    Packing.Bin first = partnerOf(second);
    long before = packing.value();
    int[] oldSecond = packing.empty(second);
    int[] oldFirst = first == null ? NONE : packing.empty(first);
    if (first != null) {
      packing.fill(first, chooseFirst(first, oldFirst, second, oldSecond));
    }
    findLate(second, oldFirst, oldSecond);
    packing.fill(second, choose(second, oldSecond, oldFirst));
    if (!accepts(packing.value() - before)) {
      packing.empty(second);
      if (first != null) {
        packing.empty(first);
        packing.fill(first, oldFirst);
      }
      packing.fill(second, oldSecond);
    }
  }

  private int[] chooseFirst(Packing.Bin first, int[] own, Packing.Bin second, int[] others) {
    knapsack.open(first.from, first.to);
    offerToFirst(own, first, second);
    offerToFirst(others, first, second);
    if (random.nextDouble() < LATE_TO_FIRST) {
      findLate(first, own, others);
      for (int i = 0; i < Math.min(2, late.size()); i++) {
        int o = late.get(i);
        knapsack.offer(o, Math.min(worth(o), rents[o]) + noise());
      }
    }
    return knapsack.solve();
  }

  private boolean accepts(long change) {
    return change >= 0 || change >= temperature * Math.log(random.nextDouble());
  }

  /** Returns another bin that could take one of this bin's jobs, if one is found. */
  private Packing.@Nullable Bin partnerOf(Packing.Bin bin) {
    int[] options = bin.options.length > 0 ? bin.options : shifts.options(bin.shift);
    int j = instance.job[options[random.nextInt(options.length)]];
    int shift =
        shifts.shiftOf[random.nextInt(instance.optionsFrom[j], instance.optionsFrom[j + 1])];
    Packing.Bin partner = shift < 0 ? null : packing.anyBinOf(shift, random);
    return partner == bin ? null : partner;
  }

  /**
   * A job that could go to the second bin instead is worth only the rent that it would pay there.
   */
  private void offerToFirst(int[] options, Packing.Bin first, Packing.Bin second) {
    for (int old : options) {
      int here = optionIn(old, first);
      int there = optionIn(old, second);
      if (here >= 0) {
        boolean mayLeave = there >= 0 && instance.duration[there] <= second.to - second.from;
        knapsack.offer(here, (mayLeave ? rents[there] : worth(here)) + noise());
      }
    }
  }

  private int[] choose(Packing.Bin bin, int[] own, int[] others) {
    knapsack.open(bin.from, bin.to);
    for (int[] options : new int[][] {own, others}) {
      for (int old : options) {
        int o = packing.runs[instance.job[old]] ? -1 : optionIn(old, bin);
        if (o >= 0) {
          knapsack.offer(o, worth(o) + noise());
        }
      }
    }
    for (int i = 0; i < late.size(); i++) {
      knapsack.offer(late.get(i), worth(late.get(i)) + noise());
    }
    return knapsack.solve();
  }

  /**
   * Picks late jobs for a bin that are nearly worth their rent, apart from those just taken out.
   */
  private void findLate(Packing.Bin bin, int[] these, int[] those) {
    int[] options = shifts.options(bin.shift);
    int scanned = Math.min(options.length, MAX_SCANNED);
    int from = random.nextInt(options.length);
    late.clear();
    for (int n = 0; n < scanned; n++) {
      int i = from + n < options.length ? from + n : from + n - options.length;
      int o = options[i];
      int j = instance.job[o];
      boolean repeat = i > 0 && instance.job[options[i - 1]] == j;
      if (!packing.runs[j]
          && !repeat
          && instance.duration[o] <= bin.to - bin.from
          && !holds(these, j)
          && !holds(those, j)) {
        late.add(o, Math.min(0, worth(o) - rents[o]) + MARGIN * scale * random.nextDouble());
      }
    }
  }

  private boolean holds(int[] options, int j) {
    for (int o : options) {
      if (instance.job[o] == j) {
        return true;
      }
    }
    return false;
  }

  private int optionIn(int like, Packing.Bin bin) {
    return shifts.shiftOf[like] == bin.shift
        ? like
        : shifts.optionOf(instance.job[like], bin.shift);
  }

  private double worth(int o) {
    int j = instance.job[o];
    return Rents.worth(instance, j, scale);
  }

  private double noise() {
    return temperature * (2 * random.nextDouble() - 1);
  }
}
