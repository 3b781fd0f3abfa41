package dev.ontime.auto.stage;

import dev.ontime.engine.construct.SqueakyWheel;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;

/**
 * One run of the {@link SqueakyWheel}, which gives annealing its start where orders have routes.
 */
final class DispatchingStage extends Stage {
  DispatchingStage(Blackboard board) {
    super(board);
    appetite = Suitability.dispatching(instance) ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    appetite = 0;
    Budget budget = context.budget().share(0.4);
    Plan plan = SqueakyWheel.run(instance, board.rents, incumbent.bound(), context.within(budget));
    return incumbent.offer(plan, "dispatching");
  }
}
