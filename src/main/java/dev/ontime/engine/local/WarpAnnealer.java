package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Restriction;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;

/**
 * Simulated annealing through overloaded plans. Early on, jobs pay nearly all the rent of their
 * time and little for {@linkplain Timetable warp}, so they settle where prices want them. Then the
 * warp is squeezed out. It needs no network, so it works on any time scale, and it never drops a
 * required job.
 */
public final class WarpAnnealer {
  private static final int MOVES_PER_BATCH = 1024;
  private static final long NANOS_PER_MOVE = 200;
  private static final int CHARGES = 50;

  /** How far an option's rent may exceed its job's best, as a share of a typical job's rent. */
  private static final double MARGIN = 0.15;

  /** A required job's worth, in typical rents. Its real weight would swamp the sums' precision. */
  private static final double REQUIRED_WORTH = 1e7;

  private static final double MAX_PENALTY = 1000;

  /** From this share of a run on, no warp at all is allowed. */
  private static final double SQUEEZED = 0.9;

  /** The warp that is allowed at last, in typical jobs. */
  private static final double LAST_WARP = 0.02;

  private final Instance instance;
  private final double[] cost;
  private final Timetable timetable;
  private final Dice dice;
  private final WarpMoves moves;
  private final double scale;
  private final int[] overloaded;
  private int overloadedCount;

  private WarpAnnealer(Plan start, double[] cost, double scale, long seed) {
    this.cost = cost;
    this.scale = scale;
    instance = start.instance;
    timetable = new Timetable(start, start.sequences());
    dice = new Dice(seed);
    moves = new WarpMoves(timetable, dice);
    overloaded = new int[instance.jobs()];
  }

  /**
   * Cools over the whole budget, given each option's rent. Stops early at the goal. Returns the
   * best plan that it met after the start, which may be worse than that.
   */
  public static Plan run(Plan start, double[] cost, Heat heat, long goal, SearchContext context) {

    double scale = Shortlist.typicalRent(start, cost, 0.25);
    Restriction promising = Shortlist.restriction(start, cost, MARGIN);
    if (promising.instance.options() == 0) {
      return start;
    }
    Plan narrow = promising.narrow(start);
    return promising.widen(
        new WarpAnnealer(narrow, promising.select(cost), scale, context.seed())
            .cool(narrow, heat, goal, context.budget()));
  }

  private Plan cool(Plan start, Heat heat, long goal, Budget budget) {
    double busy = 1;
    int running = 0;
    for (int o : start.option) {
      busy += o < 0 ? 0 : instance.duration[o];
      running += o < 0 ? 0 : 1;
    }
    double length = busy / Math.max(1, running);
    Heat.Ramp allowed = new Heat.Ramp(heat.warp() * busy, LAST_WARP * length);
    Plan best = start;
    double penalty = 0;
    double before = 0;
    int charges = 0;
    while (best.value() < goal && budget.spend(MOVES_PER_BATCH * NANOS_PER_MOVE)) {
      double progress = budget.progress();
      if (charges <= progress * CHARGES) {
        charge(1 - heat.unpaid().at(progress));
        charges++;
      }
      // The penalty rises while there is more warp than allowed, but at first not so far as to
      // quench.
      boolean squeezing = progress >= SQUEEZED;
      double step = Math.min(0.05, 40 * (progress - before));
      double least = heat.penalty().at(progress);
      penalty *=
          Math.exp(moves.warp() > (squeezing ? 0 : allowed.at(progress / SQUEEZED)) ? step : -step);
      penalty = Math.max(least, Math.min(squeezing ? MAX_PENALTY : heat.leeway() * least, penalty));
      before = progress;
      moves.penalty = penalty * heat.unpaid().at(progress) * scale / length;
      batch(scale * heat.temperature().at(progress));
      if (moves.warp() == 0 && timetable.value() > best.value()) {
        best = timetable.toPlan();
      }
    }
    unload();
    Plan last = timetable.toPlan();

    return best.value() > Math.max(start.value(), last.value()) ? best : last;
  }

  private void charge(double share) {
    for (int o = 0; o < cost.length; o++) {
      int j = instance.job[o];
      moves.worth[o] =
          (instance.required(j) ? REQUIRED_WORTH * scale : (double) instance.weight[j])
              - share * cost[o];
    }
  }

  /**
   * Every other move is for a job in an overloaded period, so that the last warp wanders quickly.
   */
  private void batch(double temperature) {
    findOverloaded();
    for (int move = 0; move < MOVES_PER_BATCH; move++) {
      moves.tryOption(pick(move % 2 == 0), temperature * dice.logChance());
    }
  }

  private int pick(boolean focused) {
    if (!focused || overloadedCount == 0) {
      return dice.below(cost.length);
    }
    int j = overloaded[dice.below(overloadedCount)];
    return instance.optionsFrom[j]
        + dice.below(instance.optionsFrom[j + 1] - instance.optionsFrom[j]);
  }

  private void findOverloaded() {
    overloadedCount = 0;
    for (int k = 0; k < instance.machines() && moves.warp() > 0; k++) {
      long[] ends = timetable.earliestEnd[k];
      long[] starts = timetable.latestStart[k];
      for (int i = 1; i <= timetable.size[k]; i++) {
        if (ends[i] > starts[i + 1] || ends[i - 1] > starts[i]) {
          overloaded[overloadedCount++] = instance.job[timetable.option[k][i]];
        }
      }
    }
  }

  /** Drops the jobs that relieve most warp for their weight, until none is left. */
  private void unload() {
    for (int k = 0; k < instance.machines(); k++) {
      for (int position = worstPosition(k); position > 0; position = worstPosition(k)) {
        moves.remove(k, position);
      }
    }
  }

  private int worstPosition(int k) {
    int worst = 0;
    double most = 0;
    for (int i = 1; i <= timetable.size[k]; i++) {
      double relief =
          moves.relief(k, i) / (instance.weight[instance.job[timetable.option[k][i]]] + 0.5);
      if (relief > most) {
        most = relief;
        worst = i;
      }
    }
    return worst;
  }
}
