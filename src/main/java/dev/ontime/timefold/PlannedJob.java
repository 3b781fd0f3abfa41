package dev.ontime.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.lookup.PlanningId;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Rational;
import org.jspecify.annotations.Nullable;

/** The planning entity: a job with its machine, or none if it is late, and its start. */
@PlanningEntity
public class PlannedJob {
  private final Compilation compilation;
  @PlanningId private final Integer index;
  private @Nullable Machine machine;
  private Long startTick;

  PlannedJob(Compilation compilation, int index, @Nullable Machine machine, Long startTick) {
    this.compilation = compilation;
    this.index = index;
    this.machine = machine;
    this.startTick = startTick;
  }

  /** Returns the job as the problem states it. */
  public Job getJob() {
    return compilation.problem.jobs().get(index);
  }

  /** Returns the machine, or null if the job is late. */
  @PlanningVariable(allowsUnassigned = true, valueRangeProviderRefs = "machines")
  public @Nullable Machine getMachine() {
    return machine;
  }

  /** Sets the machine. Null makes the job late. */
  public void setMachine(@Nullable Machine machine) {
    this.machine = machine;
  }

  /**
   * Returns the start in ticks, the solver's whole unit of time. {@link #getStart} gives the
   * problem's time.
   */
  @PlanningVariable(valueRangeProviderRefs = "ticks")
  public Long getStartTick() {
    return startTick;
  }

  /** Sets the start in ticks. */
  public void setStartTick(Long startTick) {
    this.startTick = startTick;
  }

  /**
   * Returns the tick at which the machine is free again, turnaround included. A job outside its
   * windows takes no time.
   */
  public long getEndTick() {
    int option = option();
    return startTick + (option < 0 ? 0 : compilation.instance.duration[option]);
  }

  /** Returns the start in the problem's time. */
  public Rational getStart() {
    return compilation.timeAt(startTick);
  }

  /** Returns the end in the problem's time. */
  public Rational getEnd() {
    if (isOnTime()) {
      return compilation.endAt(getEndTick());
    }
    return machine == null
        ? getStart()
        : getStart().plus(getJob().durationOn(machine).orElse(Rational.ZERO));
  }

  /** Returns whether the job has a machine that may run it, inside a window and in open time. */
  public boolean isOnTime() {
    return option() >= 0;
  }

  /**
   * Returns the weight in the soft score's units: the problem's weights divided by their greatest
   * common divisor.
   */
  public long getScoreWeight() {
    return compilation.instance.plainWeight(index);
  }

  int index() {
    return index;
  }

  int machineIndex() {
    return machine == null ? -1 : compilation.problem.indexOfMachine(machine.id());
  }

  int option() {
    return machine == null
        ? -1
        : compilation.instance.optionAt(
            index, compilation.instance.poolOf[machineIndex()], startTick);
  }

  PlannedJob copy() {
    return new PlannedJob(compilation, index, machine, startTick);
  }

  @Override
  public String toString() {
    return getJob().id();
  }
}
