package dev.ontime.auto.stage;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.run.SearchContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds Lagrangian prices quickly on its first turn, and cools more slowly and further on each
 * later one, while that pays.
 */
public final class PricingStage extends Stage {
  private static final String NAME = "pricing";

  /**
   * Rents of time ignore the gaps between jobs with little slack. A bound that is tighter by this
   * share shows that those matter.
   */
  private static final double FAR_BETTER = 0.025;

  /** A bound that is above the best by this share shows that the prices are poor. */
  private static final double FAR_BEHIND = 0.005;

  /** Cooling has settled if its last bound is within this share of its best. */
  private static final double SETTLED = 0.0007;

  /** One turn: the first and last temperature, and the rounds between them. 0 leaves the choice. */
  private record Turn(double hot, double cold, int rounds) {}

  private static final List<Turn> TURNS =
      List.of(
          new Turn(0, 1e-3, 14),
          new Turn(0.012, 5e-5, 60),
          new Turn(0.005, 1e-5, 200),
          new Turn(0.003, 2e-6, 600));

  private final double laterAppetite;
  private @Nullable Pricing pricing;
  private int turn;

  public PricingStage(Blackboard board, double laterAppetite) {
    super(board);
    appetite = 1;
    this.laterAppetite = laterAppetite;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    if (pricing == null) {
      StartNetwork network = Suitability.network(board, context.budget().remaining());
      if (network == null) {
        board.rentsLead = true;
        appetite = 0;
        return false;
      }
      context.budget().spend(10L * network.arcs());
      pricing = new Pricing(network, TimeRents.gains(instance, board.rents));
    }
    long value = incumbent.value();

    Turn cooling = TURNS.get(turn++);
    double hot = cooling.hot() > 0 ? cooling.hot() : pricing.heat(value);
    Pricing cooled = pricing;
    List<Double> rounds = new ArrayList<>(List.of(Double.POSITIVE_INFINITY));
    long boundBefore = incumbent.bound();
    pricing.cool(
        hot,
        cooling.cold(),
        cooling.rounds(),
        context.budget().share(turn == 1 ? 0.3 : 0.6),
        bound -> {
          incumbent.tighten(bound, NAME);
          rounds.add(cooled.latest().above(value));
        });
    incumbent.tighten(pricing.best().bound(), NAME);
    long plainBound = boundBefore - instance.requiredValue();
    // Prices that have settled are the better guide, even if the first guess gave as low a bound.
    boolean settled = pricing.latest().bound() - pricing.bound() <= SETTLED * plainBound;
    LongestPaths found = turn == 1 && settled ? pricing.latest() : pricing.best();
    if (boundBefore - found.bound() > FAR_BETTER * plainBound) {
      board.rents = found.rents();
    }
    board.rentsLead = found.bound() - boundBefore > FAR_BEHIND * plainBound;
    board.prices = found;
    double after = pricing.best().above(value);
    // The next turn gains about what the last quarter of this one did. That matters only if the
    // bound then drops a whole unit.
    boolean paying =
        !board.rentsLead && rounds.get((rounds.size() - 1) * 3 / 4) - after > after % 1;
    appetite = turn == TURNS.size() ? 0 : laterAppetite * (paying ? 1.5 : 0.05);
    return false;
  }
}
