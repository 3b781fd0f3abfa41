package dev.ontime.engine.local;

import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;

/**
 * Simulated annealing over a {@link Neighbourhood}. It needs no network, so it works on any time
 * scale.
 */
public final class Annealer {
  private static final int MOVES_PER_BATCH = 1024;
  private static final long NANOS_PER_MOVE = 120;
  private static final double RENT_SHARE = 0.6;
  private static final double COLD = 0.01;

  private Annealer() {}

  /**
   * Cools from a temperature over the whole budget, given each option's rent. Stops early at the
   * goal. Returns the best plan seen.
   */
  public static Plan run(Plan start, double[] cost, double hot, long goal, SearchContext context) {
    Budget budget = context.budget();
    Timetable timetable = new Timetable(start, start.sequences());
    Neighbourhood moves = new Neighbourhood(timetable, cost, context.seed());
    moves.charge(RENT_SHARE);
    Plan best = start;
    while (best.value() < goal && budget.spend(MOVES_PER_BATCH * NANOS_PER_MOVE)) {
      double temperature = hot * Math.pow(COLD / hot, budget.progress());
      for (int move = 0; move < MOVES_PER_BATCH; move++) {
        moves.step(temperature);
      }
      if (timetable.value() > best.value()) {
        best = timetable.toPlan();
      }
    }
    return timetable.value() == best.value() ? timetable.toPlan() : best;
  }
}
