package dev.ontime.engine.auto;
import dev.ontime.engine.Context;
import org.jspecify.annotations.Nullable;
import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.bound.TimePrices;

/** Finds Lagrangian prices quickly on its first turn, and cools more slowly on each later one, until that stops paying. */
final class PricingStage implements Stage {
  private static final String NAME = "pricing";
  private static final int FIRST_ROUNDS = Integer.getInteger("fr", 14);
  private static final int MAX_ROUNDS = 1200;

  private final Workbench bench;
  private final double laterAppetite;
  private @Nullable Pricing pricing;
  private int rounds = FIRST_ROUNDS;
  private double cold = 0.002;
  private volatile double appetite = 1;

  PricingStage(Workbench bench, double laterAppetite) {
    this.bench = bench;
    this.laterAppetite = laterAppetite;
  }

  @Override public double appetite() { return appetite; }

  @Override public boolean isShareable() { return false; }

  @Override public boolean takeTurn(double seconds, Context context) {
    boolean first = pricing == null;
    if (pricing == null) {
      StartNetwork network = StartNetwork.of(bench.instance);
      if (network == null) {
        appetite = 0;
        return false;
      }
      context.budget().spend(10L * network.arcs());
      pricing = new Pricing(network, TimePrices.gains(bench.instance, bench.cost));
    }
    double before = pricing.best().above(bench.incumbent.value());
    pricing.cool(first ? 0.04 : 40 * cold, cold, rounds, context.budget().share(first ? 0.3 : 0.6), bound -> bench.incumbent.tighten(bound, NAME));
    bench.incumbent.tighten(pricing.best().bound(), NAME);
    bench.scale = pricing.scale();
    bench.prices = pricing.best();
    double after = pricing.best().above(bench.incumbent.value());
    rounds *= 3;
    cold /= first ? 8 : 3;
    // Near a whole number the bound may be about to drop, however small the last gain was.
    boolean paying = first || before - after > 0.1 * Math.min(after, 1 + after / 4);
    appetite = rounds > MAX_ROUNDS ? 0 : laterAppetite * (paying ? 1.5 : 0.15);
    return false;
  }
}
