package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.AdjacentPaths;
import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Subgradient steps on the time rents again: more of them, on finer grids, and with the tools' own
 * paths, for as long as that pays.
 */
final class RefiningStage extends Stage {
  /** One turn: how much finer its grid is than the first, and its steps. */
  private record Turn(double fineness, int steps) {}

  /** Where only machines are priced, the first prices have settled and lack only detail. */
  private static final List<Turn> FOR_MACHINES = List.of(new Turn(10, 75), new Turn(30, 75));

  private static final List<Turn> FOR_ALL =
      List.of(
          new Turn(1, 300),
          new Turn(3, 200),
          new Turn(10, 100),
          new Turn(30, 75),
          new Turn(100, 75));

  /** A turn pays if it closes this share of the gap that is left. */
  private static final double PAYING = 0.1;

  /** The most of the remaining time that a further turn may be expected to take. */
  private static final double AFFORDABLE = 0.3;

  private final List<Turn> turns;
  private @Nullable TimeRents rates;
  private int turn;
  private volatile boolean paying;

  RefiningStage(Blackboard board) {
    super(board);
    rates = board.timeRents;
    turns = instance.machinesAlone() && !Suitability.pausing(instance) ? FOR_MACHINES : FOR_ALL;
    // More steps on the first grid pay only where resources or pauses leave it unsettled.
    boolean unsettled =
        instance.has(Feature.RESOURCES)
            ? !Suitability.negotiation(instance)
            : Suitability.pausing(instance);
    turn = turns == FOR_ALL && !unsettled ? 1 : 0;
    paying =
        rates != null
            && board.shifts == null
            && (instance.lateCosts.any() || !InstanceTraits.allRequired(instance));
  }

  @Override
  public double appetite() {
    return !paying ? 0 : turns == FOR_ALL ? 2 : board.rentsLead ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    TimeRents coarse = requireNonNull(rates);
    Turn next = turns.get(turn++);
    // Rates that have ruled nothing out seldom will.

    Budget budget =
        context.budget().share(board.allMayFit() ? 0.04 : instance.machinesAlone() ? 0.25 : 0.4);
    TimeRents finer =
        turn == 2 && instance.has(Feature.RESOURCES)
            ? coarse.withTools(next.fineness, budget)
            : null;
    if (finer == null || finer.bound() > coarse.bound()) {
      finer = new TimeRents(coarse, next.fineness, next.steps, budget.share(1));
    }
    long gained = incumbent.bound() - finer.bound();
    incumbent.tighten(finer.bound(), "time rents");
    if (gained > 0 && !finer.hasTools()) {
      board.rents = finer.rents();
      board.timeRents = finer;
      board.refinements = turn;
    }
    rates = finer;
    // Beside annealing, a turn takes its time from the search.
    boolean affordable =
        !Suitability.annealedInBands(board)
            || budget.elapsed() < AFFORDABLE * context.budget().remaining();
    paying =
        turn < turns.size()
            && affordable
            && !(board.allows(StageKind.ADJACENCY)
                && AdjacentPaths.suits(instance)
                && board.refinements > 0)
            && (next.fineness == 1 || gained > PAYING * (incumbent.bound() - incumbent.value()));
    return false;
  }
}
