package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.OrderedPricing;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tightens the bound with {@link OrderedPricing}, colder and longer each turn, for as long as that
 * pays.
 */
final class OrderedStage extends Stage {
  private static final String NAME = "ordered pricing";

  /** One cooling: its last temperature, and its rounds. */
  private record Turn(double cold, int rounds) {}

  private static final List<Turn> TURNS =
      List.of(new Turn(2e-4, 30), new Turn(2e-5, 70), new Turn(2e-6, 150));

  /** Shifts seldom leave a wider gap than this, unless the prices are still far off. */
  private static final double SETTLED_GAP = 0.002;

  /** It finds no plans, and in a short run those matter most. */
  private static final double DELAY_SECONDS = 0.7;

  private @Nullable OrderedPricing pricing;
  private final Budget whole;
  private int turns;

  OrderedStage(Blackboard board, Budget whole) {
    super(board);
    this.whole = whole;
    appetite = Suitability.ordered(board);
  }

  @Override
  public double appetite() {
    return board.prices == null || whole.elapsed() < DELAY_SECONDS ? 0 : appetite;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    LongestPaths plain = requireNonNull(board.prices);
    if (!Suitability.orderHelps(plain.network)) {
      appetite = 0;
      return false;
    }
    if (pricing == null) {
      context.budget().spend(300L * plain.network.arcs());
      pricing = new OrderedPricing(plain);
    }
    long value = incumbent.value();
    pricing.catchUp(plain);
    double before = pricing.above(value);
    double hot = (turns > 0 ? 0.5 : 1) * pricing.heat(value);
    Turn turn = TURNS.get(turns++);
    pricing.cool(
        hot,
        turn.cold(),
        turn.rounds(),
        context.budget().share(0.6),
        bound -> incumbent.tighten(bound, NAME));
    double after = pricing.above(value);
    boolean unsettled =
        board.shifts != null && after > SETTLED_GAP * (value - instance.requiredValue());
    boolean nearTheBest = after < 2.0 * (incumbent.bound() - value + 1);
    boolean paying = unsettled || (nearTheBest && before - after > 0.05 * after);
    appetite = paying && turns < TURNS.size() ? appetite : 0;
    return false;
  }
}
