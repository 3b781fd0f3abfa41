package dev.ontime.auto.stage;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.exact.BeamSearch;
import dev.ontime.engine.ortools.CpSatSearch;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.ExternalFailureException;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.model.InvalidInputException;

/**
 * Hands a small instance that the other stages have not settled to CP-SAT, for twice as long each
 * turn.
 */
final class CpSatStage extends Stage {
  /**
   * Loading the native library takes about this long, and cannot be cut short, so the other stages
   * get their chance first.
   */
  private static final double LOAD_SECONDS = 0.6;

  private final Budget whole;
  private volatile double turnSeconds = 3;

  CpSatStage(Blackboard board, Budget whole) {
    super(board);
    this.whole = whole;
  }

  @Override
  public double appetite() {
    LongestPaths prices = board.prices;
    boolean small = !board.settledBySubsets && Suitability.cpSat(instance, prices != null);
    boolean onlyProver = prices == null || !BeamSearch.suits(prices.network);
    double delay = onlyProver ? LOAD_SECONDS : 3 * LOAD_SECONDS;
    boolean due = whole.elapsed() > delay && whole.remaining() > LOAD_SECONDS;
    return small && due && turnSeconds > 0 ? 2 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    long before = incumbent.value();
    try {
      CpSatSearch.run(
          incumbent, board.prices, context.within(context.budget().atMost(turnSeconds)));
      turnSeconds *= 2;
    } catch (ExternalFailureException | InvalidInputException e) {
      context.warnings().accept("going on without CP-SAT: " + e.getMessage());
      turnSeconds = 0;
    }
    return incumbent.value() > before;
  }
}
