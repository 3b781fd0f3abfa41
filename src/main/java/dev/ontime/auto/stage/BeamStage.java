package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.exact.BeamSearch;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;

/**
 * Runs the beam search on the whole instance, three times as wide each turn, as far as time and
 * memory allow.
 */
final class BeamStage extends Stage {
  private static final String NAME = "beam";

  /** About this many layers are alive at once for each machine, with this many bytes a state. */
  private static final long LIVE_BYTES_PER_WIDTH = 12 * 400;

  private static final long MAX_BYTES = 600_000_000;
  private static final double LEADING = 4;

  private final long maxWidth;
  private int width = 16;
  private double secondsPerWidth;

  BeamStage(Blackboard board) {
    super(board);
    maxWidth = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 4) / LIVE_BYTES_PER_WIDTH;
    appetite = Suitability.beam(instance);
  }

  @Override
  public double appetite() {
    return board.prices == null ? 0 : appetite;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    LongestPaths prices = requireNonNull(board.prices);
    Budget budget = context.budget();
    int affordable =
        (int)
            Math.min(
                (double) Math.min(width, maxWidth),
                0.8 * budget.remaining() / (secondsPerWidth + 1e-12));
    if (affordable <= width / 3 || !BeamSearch.suits(prices.network)) {
      appetite = 0;
      return false;
    }
    long before = incumbent.value();
    long bound =
        new BeamSearch(prices, incumbent.target()).run(affordable, budget).offerTo(incumbent, NAME);
    if (affordable > 200) {
      secondsPerWidth = budget.elapsed() / affordable;
    }
    width = 3 * affordable;
    // A beam that gives the best bound is often a few widenings from a proof.
    appetite = Suitability.beam(instance) * (bound < incumbent.bound() ? LEADING : 1);
    incumbent.tighten(bound, NAME);
    return incumbent.value() > before;
  }
}
