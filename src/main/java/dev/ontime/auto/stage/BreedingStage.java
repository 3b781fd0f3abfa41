package dev.ontime.auto.stage;

import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.local.Crossover;
import dev.ontime.engine.local.Population;
import dev.ontime.engine.local.RuinAndRecreate;
import dev.ontime.engine.local.Tariff;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A memetic algorithm: it crosses the plans of a {@link Population}, and mends each child by a
 * short, mild {@link RuinAndRecreate}.
 */
final class BreedingStage extends Stage {
  private static final double FOUNDER_HEAT = 1;
  private static final double FOUNDER_SECONDS_PER_JOB = 5e-4;
  private static final double CHILD_HEAT = 0.3;
  private static final double CHILD_SECONDS_PER_JOB = 8e-5;

  /** A move then times all that it pushes, and a child needs as many moves. */
  private static final double SLOWER_WITH_LATE_COSTS = 3;

  private final Population population = new Population();
  private final Tariff tariff;

  /** About how many jobs a plan runs. */
  private final int jobs;

  BreedingStage(Blackboard board) {
    super(board);
    shareable = true;
    appetite = Suitability.breeding(incumbent.plan()) ? 8 : 0;
    tariff = board.tariff(incumbent.plan());
    jobs = 1 + incumbent.plan().running();
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Budget turn = context.budget().atMost(seconds);
    SplittableRandom random = new SplittableRandom(context.seed());
    boolean improved = false;
    do {
      Plan plan = next(random, context);
      population.offer(plan);
      improved |= incumbent.offer(plan, "breeding");
    } while (!turn.isOver());
    return improved;
  }

  private Plan next(SplittableRandom random, SearchContext context) {
    List<Plan> parents = population.parents(random);
    boolean founder = parents.isEmpty();
    double seconds =
        (founder ? FOUNDER_SECONDS_PER_JOB : CHILD_SECONDS_PER_JOB)
            * jobs
            * (instance.lateCosts.any() ? SLOWER_WITH_LATE_COSTS : 1);
    Plan start =
        founder
            ? GreedyInsertion.fill(new Plan(instance), context.budget())
            : Crossover.of(parents.get(0), parents.get(1), random);
    return new RuinAndRecreate(start, tariff, random.nextLong())
        .cool(
            founder ? FOUNDER_HEAT : CHILD_HEAT,
            RuinAndRecreate.coldest(instance),
            incumbent.bound(),
            context.budget().atMost(seconds));
  }
}
