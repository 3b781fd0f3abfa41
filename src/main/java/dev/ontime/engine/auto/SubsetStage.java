package dev.ontime.engine.auto;

import dev.ontime.engine.Context;
import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Shape;
import dev.ontime.engine.exact.SubsetProgram;

/** Settles a few jobs in one turn, whatever the scale of their times and weights. */
final class SubsetStage implements Stage {
  private final Incumbent incumbent;
  private volatile boolean pending;

  SubsetStage(Workbench bench) {
    incumbent = bench.incumbent;
    pending = Shape.fewJobs(bench.instance);
  }

  @Override
  public double appetite() {
    return pending ? 1 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, Context context) {
    pending = false;
    SubsetProgram.solve(incumbent, context.budget());
    return false;
  }
}
