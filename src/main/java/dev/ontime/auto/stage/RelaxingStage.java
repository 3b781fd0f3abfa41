package dev.ontime.auto.stage;

import dev.ontime.engine.bound.LagrangianBound;
import dev.ontime.engine.construct.GreedyInsertion;
import dev.ontime.engine.construct.ListScheduling;
import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.Locale;

/**
 * Solves the instance without its precedence, or else without its resources, where that rule seldom
 * binds. It keeps that bound, and what the rule allows of that plan.
 */
final class RelaxingStage extends Stage {
  private final Feature relaxed;
  private final String name;

  RelaxingStage(Blackboard board, Budget whole) {
    super(board);
    relaxed = instance.has(Feature.PRECEDENCE) ? Feature.PRECEDENCE : Feature.RESOURCES;
    name = "without " + relaxed.name().toLowerCase(Locale.ROOT);
    appetite = Suitability.relaxing(instance, whole.remaining()) ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    appetite = 0;
    Budget budget = context.budget();
    long priced = incumbent.bound();
    Incumbent free = new Incumbent(instance.without(relaxed));
    free.tighten(LagrangianBound.quick(free.instance, budget.share(0.05)), name);
    Plan quick = ListScheduling.anyJob(free.instance);
    double plain = Math.max(1.0, (double) (priced - instance.requiredValue()));
    double share =
        Suitability.withoutARule(
            (free.bound() - priced) / plain,
            (quick.value() - Allocation.validPart(quick.on(instance)).value()) / plain);
    boolean improved = false;
    if (share > 0) {
      free.offer(incumbent.plan().on(free.instance), name);
      board.solver.accept(free, context.within(budget.share(2 * share)));
      improved =
          incumbent.offer(
              GreedyInsertion.fill(Allocation.validPart(free.plan().on(instance)), budget), name);
    }
    incumbent.tighten(free.bound(), name);
    return improved;
  }
}
