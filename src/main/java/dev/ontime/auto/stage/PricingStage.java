package dev.ontime.auto.stage;

import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.run.SearchContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds Lagrangian prices quickly on its first turn, and cools more slowly and further on each
 * later one, while that pays.
 */
public final class PricingStage implements Stage {
  private static final String NAME = "pricing";

  private static final double HOTTEST = 0.25;

  /**
   * Rents of time ignore the gaps between jobs with little slack. A bound that is tighter by this
   * share shows that those matter.
   */
  private static final double FAR_BETTER = 0.025;

  /** One turn: the first and last temperature, and the rounds between them. */
  private record Cooling(double hot, double cold, int rounds) {}

  private static final List<Cooling> TURNS =
      List.of(
          new Cooling(0.03, 1e-3, 14),
          new Cooling(0.012, 5e-5, 60),
          new Cooling(0.005, 1e-5, 200),
          new Cooling(0.003, 2e-6, 600));

  private final Blackboard board;
  private final double laterAppetite;
  private @Nullable Pricing pricing;
  private int turn;
  private volatile double appetite = 1;

  public PricingStage(Blackboard board, double laterAppetite) {
    this.board = board;
    this.laterAppetite = laterAppetite;
  }

  @Override
  public double appetite() {
    return appetite;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    if (pricing == null) {
      StartNetwork network = StartNetwork.of(board.instance);
      if (network == null) {
        appetite = 0;
        return false;
      }
      context.budget().spend(10L * network.arcs());
      pricing = new Pricing(network, TimePrices.gains(board.instance, board.cost));
    }
    long value = board.incumbent.value();
    double before = pricing.best().above(value);
    Cooling cooling = TURNS.get(turn++);
    // A wide gap means that the first guess is far off, and gains move only as fast as the
    // temperature allows.
    double hot =
        turn > 1
            ? cooling.hot()
            : Math.max(cooling.hot(), Math.min(HOTTEST, board.incumbent.gap()));
    long boundBefore = board.incumbent.bound();
    pricing.cool(
        hot,
        cooling.cold(),
        cooling.rounds(),
        context.budget().share(turn == 1 ? 0.3 : 0.6),
        bound -> board.incumbent.tighten(bound, NAME));
    board.incumbent.tighten(pricing.best().bound(), NAME);
    if (boundBefore - pricing.best().bound()
        > FAR_BETTER * (boundBefore - board.instance.requiredValue())) {
      board.cost = pricing.best().costs();
    }
    board.prices = pricing.best();
    double after = pricing.best().above(value);
    // The next turn gains perhaps a fifth of what this one did, which matters only if the bound
    // then drops a whole unit.
    boolean paying = turn == 1 || (before - after) / 5 > after % 1;
    appetite = turn == TURNS.size() ? 0 : laterAppetite * (paying ? 1.5 : 0.05);
    return false;
  }
}
