package dev.ontime.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import dev.ontime.model.Machine;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** New values for one job's planning variables. */
record Placement(PlannedJob job, @Nullable Machine machine, long startTick) {
  static Placement late(PlannedJob job) {
    return new Placement(job, null, job.getStartTick());
  }

  /** Returns whether the job already has these values. */
  boolean holds() {
    return Objects.equals(job.getMachine(), machine) && job.getStartTick() == startTick;
  }

  /** Sets the values outside a solver. */
  void assign() {
    job.setMachine(machine);
    job.setStartTick(startTick);
  }

  /** Sets the values and tells the score director. */
  void assign(ScoreDirector<OntimeSolution> director) {
    if (!Objects.equals(job.getMachine(), machine)) {
      director.beforeVariableChanged(job, "machine");
      job.setMachine(machine);
      director.afterVariableChanged(job, "machine");
    }
    if (job.getStartTick() != startTick) {
      director.beforeVariableChanged(job, "startTick");
      job.setStartTick(startTick);
      director.afterVariableChanged(job, "startTick");
    }
  }
}
