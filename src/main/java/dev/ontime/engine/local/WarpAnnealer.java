package dev.ontime.engine.local;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;

/**
 * Simulated annealing with time warp (Nagata et al.), through overloaded plans. Early on, jobs pay
 * nearly all the rent of their time and little for {@linkplain Timetable warp}, so they settle
 * where prices want them. Then the warp is squeezed out. It needs no network, so it works on any
 * time scale.
 */
public final class WarpAnnealer {
  private static final int MOVES_PER_BATCH = 1024;
  private static final long NANOS_PER_MOVE = 200;
  private static final int CHARGES = 50;

  /** How far an option's rent may exceed its job's best, as a share of a typical job's rent. */
  private static final double MARGIN = 0.15;

  /** The same where jobs have many options each, and there is too little time to try them all. */
  private static final double HURRIED_MARGIN = 0.05;

  private static final long MANY_OPTIONS = 6;
  private static final double SECONDS_PER_OPTION = 3e-4;

  /** The charge for a tick of warp, as a multiple of its unpaid rent. */
  private static final Ramp LEAST_PENALTY = new Ramp(1.5, 3.5);

  /** How many times higher it may go while there is too much warp, and how high at the very end. */
  private static final double LEEWAY = 15;

  private static final double MAX_PENALTY = 1000;

  /** From this share of a run on, no warp at all is allowed. */
  private static final double SQUEEZED = 0.9;

  /** The warp that is allowed at last, in typical jobs. */
  private static final double LAST_WARP = 0.1;

  /** A giant's rent, in typical rents. */
  private static final double GIANT = 5;

  /** Rents may be too low by up to this share. */
  private static final double DOUBT = 0.2;

  /** The share of a run for which giants are sheltered. */
  private static final double SHELTERED = 0.4;

  /** A figure that moves geometrically from one value to another in the course of a run. */
  private record Ramp(double from, double to) {
    double at(double progress) {
      return from * Math.pow(to / from, progress);
    }
  }

  private final Instance instance;
  private final double[] rents;
  private final Timetable timetable;
  private final Dice dice;
  private final WarpMoves moves;
  private final double scale;

  /**
   * The giants that are worth their rent. Dropping one is the quickest way to be rid of warp, and
   * it never gets back in, so they must stay until the others have made room.
   */
  private final boolean[] sheltered;

  private final int[] overloaded;
  private int overloadedCount;

  private WarpAnnealer(Plan start, double[] rents, double scale, long seed) {
    this.rents = rents;
    this.scale = scale;
    instance = start.instance;
    timetable = new Timetable(start, start.sequences());
    dice = new Dice(seed);
    moves = new WarpMoves(timetable, dice);
    overloaded = new int[instance.jobs()];
    sheltered = new boolean[instance.jobs()];
    double[] gains = TimeRents.gains(instance, rents);
    for (int j = 0; j < sheltered.length; j++) {
      double doubt = DOUBT * dice.below(1000) / 1000;
      sheltered[j] = gains[j] > GIANT * scale && instance.weight[j] > (1 + doubt) * gains[j];
    }
  }

  /**
   * Cools over the whole budget, given each option's rent. Stops early at the goal. Returns the
   * best plan that it met after the start, which may be worse than that.
   */
  public static Plan run(Plan start, double[] rents, Heat heat, long goal, SearchContext context) {
    double scale = Rents.typical(start, rents);
    Projection promising = Rents.promising(start, rents, MARGIN);
    int options = promising.instance.options();
    if (options > MANY_OPTIONS * start.option.length
        && options * SECONDS_PER_OPTION > context.budget().remaining()) {
      promising = Rents.promising(start, rents, HURRIED_MARGIN);
    }
    if (promising.instance.options() == 0) {
      return start;
    }
    Plan narrow = promising.narrow(start);
    return promising.widen(
        new WarpAnnealer(narrow, promising.select(rents), scale, context.seed())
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
    Ramp temperature = new Ramp(heat.temperature(), Heat.LAST_TEMPERATURE);
    Ramp unpaid = new Ramp(heat.unpaid(), Heat.LAST_UNPAID);
    Ramp allowed = new Ramp(heat.warp() * busy, LAST_WARP * length);
    Plan best = start;
    double penalty = 0;
    double before = 0;
    int charges = 0;
    while (best.value() < goal && budget.spend(MOVES_PER_BATCH * NANOS_PER_MOVE)) {
      double progress = budget.progress();
      if (charges <= progress * CHARGES) {
        charge(1 - unpaid.at(progress), progress < SHELTERED);
        charges++;
      }
      // The penalty rises while there is too much warp, but at first not so far as to quench.
      boolean squeezing = progress >= SQUEEZED;
      double step = Math.min(0.05, 40 * (progress - before));
      double least = LEAST_PENALTY.at(progress);
      penalty *=
          Math.exp(moves.warp() > (squeezing ? 0 : allowed.at(progress / SQUEEZED)) ? step : -step);
      penalty = Math.max(least, Math.min(squeezing ? MAX_PENALTY : LEEWAY * least, penalty));
      before = progress;
      moves.penalty = penalty * unpaid.at(progress) * scale / length;
      batch(scale * temperature.at(progress));
      if (moves.warp() == 0 && timetable.value() > best.value()) {
        best = timetable.toPlan();
      }
    }
    unload();
    Plan last = timetable.toPlan();
    return best.value() > Math.max(start.value(), last.value()) ? best : last;
  }

  private void charge(double share, boolean sheltering) {
    for (int o = 0; o < rents.length; o++) {
      int j = instance.job[o];
      boolean stays = instance.required(j) || (sheltering && sheltered[j]);
      moves.worth[o] =
          (stays ? Rents.ofRequired(scale) : (double) instance.weight[j]) - share * rents[o];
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
      return dice.below(rents.length);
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
