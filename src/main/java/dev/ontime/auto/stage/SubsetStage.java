package dev.ontime.auto.stage;

import dev.ontime.engine.exact.SubsetProgram;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;

/** Settles a few jobs in one turn, whatever the scale of their times and weights. */
final class SubsetStage implements Stage {
  private final Incumbent incumbent;
  private volatile boolean pending;

  SubsetStage(Blackboard board) {
    incumbent = board.incumbent;
    pending = board.settledBySubsets;
  }

  @Override
  public double appetite() {
    return pending ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    pending = false;
    SubsetProgram.solve(incumbent, context.budget());
    return false;
  }
}
