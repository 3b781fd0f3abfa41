package dev.ontime.auto.stage;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.OrderedPricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.pack.Repacking;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tightens the bound with {@link OrderedPricing}. On a small instance later turns also dive from
 * it.
 */
final class OrderedStage implements Stage {
  private static final String NAME = "ordered pricing";

  /** One cooling: its last temperature, and its rounds. */
  private record Turn(double cold, int rounds) {}

  private static final List<Turn> COOLINGS =
      List.of(new Turn(2e-4, 30), new Turn(2e-5, 70), new Turn(2e-6, 150));

  /** Shifts seldom leave a wider gap than this, unless the prices are still far off. */
  private static final double SETTLED_GAP = 0.002;

  /** While both pay, there are so many turns of diving for one of cooling. */
  private static final int DIVES_PER_COOLING = 3;

  private static final int STEPS_PER_CHOICE = 4;
  private static final double POLISHING_TEMPERATURE = 0.002;
  private static final double POLISHING_SECONDS_PER_JOB = 2e-4;

  private final Blackboard board;
  private @Nullable OrderedPricing pricing;
  private boolean dives;
  private double temperature;
  private long bestDive;
  private int coolings;
  private int turns;
  private boolean paying = true;
  private boolean unsettled = true;
  private volatile double appetite;

  OrderedStage(Blackboard board) {
    this.board = board;
    temperature = board.shifts == null ? 0.015 : 0.003;
    appetite = Suitability.ordered(board);
  }

  @Override
  public double appetite() {
    return board.prices == null ? 0 : appetite;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    if (pricing == null) {
      LongestPaths plain = requireNonNull(board.prices);
      StartNetwork network = plain.network;
      if (!Suitability.orderHelps(network)) {
        appetite = 0;
        return false;
      }
      context.budget().spend(300L * network.arcs());
      pricing = new OrderedPricing(plain);
      dives = network.cell == 1 && Suitability.orderedDives(board.instance);
    }
    if (paying
        && coolings < COOLINGS.size()
        && (unsettled || !dives || ++turns % (DIVES_PER_COOLING + 1) == 0)) {
      cool(pricing, context.budget().share(0.6));
      return false;
    }
    if (!dives) {
      appetite = 0;
      return false;
    }
    return dive(pricing, seconds, context);
  }

  /** Dives again and again, at temperatures near that of the best dive so far. */
  private boolean dive(OrderedPricing prices, double seconds, SearchContext context) {
    SplittableRandom random = new SplittableRandom(context.seed());
    Budget budget = context.budget();
    Budget turn = budget.atMost(seconds);
    boolean improved = false;
    do {
      double tried = temperature * Math.pow(3, random.nextDouble(-1, 1));
      Plan plan =
          GreedyInsertion.complete(
              prices.dive(tried, STEPS_PER_CHOICE, random, budget.share(0.5)), budget);
      if (plan.value() >= bestDive) {
        bestDive = plan.value();
        temperature = tried;
      }
      if (board.shifts != null) {
        plan =
            Repacking.run(
                board.shifts,
                plan,
                board.cost,
                POLISHING_TEMPERATURE,
                board.incumbent.bound(),
                context.single(
                    budget.atMost(POLISHING_SECONDS_PER_JOB * plan.option.length),
                    random.nextLong()));
      }

      improved |= board.incumbent.offer(plan, "ordered dive");
    } while (!turn.isOver());
    appetite =
        improved
            ? Suitability.ordered(board)
            : Math.max(0.2 * Suitability.ordered(board), 0.85 * appetite);
    return improved;
  }

  private void cool(OrderedPricing prices, Budget budget) {
    Incumbent incumbent = board.incumbent;
    long value = incumbent.value();
    prices.catchUp(requireNonNull(board.prices));
    double before = prices.above(value);
    double hot = coolings > 0 ? 0.5 * prices.heat(value) : prices.heat(value);
    Turn turn = COOLINGS.get(coolings++);
    prices.cool(hot, turn.cold(), turn.rounds(), budget, bound -> incumbent.tighten(bound, NAME));
    incumbent.tighten(prices.bound(), NAME);
    double after = prices.above(value);

    unsettled =
        board.shifts != null && after > SETTLED_GAP * (value - board.instance.requiredValue());
    boolean nearTheBest = after < 2.0 * (incumbent.bound() - value + 1);
    paying = unsettled || (nearTheBest && before - after > 0.05 * after);
  }
}
