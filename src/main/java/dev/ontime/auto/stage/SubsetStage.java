package dev.ontime.auto.stage;

import dev.ontime.engine.exact.SubsetProgram;
import dev.ontime.engine.run.SearchContext;

/** Settles a few jobs in one turn, whatever the scale of their times and weights. */
final class SubsetStage extends Stage {

  SubsetStage(Blackboard board) {
    super(board);
    appetite = board.settledBySubsets ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    appetite = 0;
    SubsetProgram.solve(incumbent, context.budget());
    return false;
  }
}
