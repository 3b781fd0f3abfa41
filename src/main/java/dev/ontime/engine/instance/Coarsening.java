package dev.ontime.engine.instance;

/**
 * An instance on a grid of wider ticks. Each run is widened to whole cells, so every plan on the
 * grid is a plan of the instance. Jobs and options keep their indices.
 */
public final class Coarsening {
  /** The instance on the grid. A job's options may share a start. */
  public final Instance instance;

  /** The original's ticks in one of the grid's. */
  public final long cell;

  private final Instance fine;

  /** Lays a grid of so many ticks over an instance. */
  public Coarsening(Instance fine, long cell) {
    fine.requireOnly(Feature.RESOURCES);
    this.fine = fine;
    this.cell = cell;
    InstanceBuilder builder = new InstanceBuilder(fine.poolOf, fine.bonus);
    for (int j = 0; j < fine.jobs(); j++) {
      builder.addJob(fine.weight[j]);
      for (int o = fine.optionsFrom[j]; o < fine.optionsFrom[j + 1]; o++) {
        long last = fine.last[o] / cell;
        if (cellsFor(fine.first[o]) <= last) {
          builder.addOption(
              fine.pool[o], cellsFor(fine.first[o]), last, cellsFor(fine.duration[o]));
        } else {
          builder.addOption(
              fine.pool[o], last, last, cellsFor(fine.first[o] + fine.duration[o]) - last);
        }
      }
    }
    instance =
        builder.build(
            Clocks.alwaysOpen(fine.clocks.turnaround / cell),
            fine.resources,
            ChangeoverTimes.NONE,
            Precedence.NONE);
  }

  private long cellsFor(long ticks) {
    return (ticks + cell - 1) / cell;
  }

  /** Returns a plan on the grid as one of the original. */
  public Plan refine(Plan coarse) {
    Plan plan = new Plan(fine);
    for (int j = 0; j < fine.jobs(); j++) {
      if (coarse.runs(j)) {
        plan.run(coarse.option[j], Math.max(fine.first[coarse.option[j]], coarse.start[j] * cell));
      }
    }
    return plan;
  }
}
