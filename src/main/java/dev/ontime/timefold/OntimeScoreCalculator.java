package dev.ontime.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import dev.ontime.engine.instance.ChangeoverTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The same score as {@link OntimeConstraints}, kept up by hand. Use it when you add no constraint
 * of your own.
 */
public final class OntimeScoreCalculator
    implements IncrementalScoreCalculator<OntimeSolution, HardSoftLongScore> {
  /** A job's time on a machine. */
  private record Run(long start, long end, int job) implements Comparable<Run> {
    @Override
    public int compareTo(Run other) {
      return start != other.start
          ? Long.compare(start, other.start)
          : Integer.compare(job, other.job);
    }
  }

  private final List<TreeSet<Run>> runs = new ArrayList<>();
  private Overuse overuse = new Overuse();
  private ChangeoverTimes changeovers = ChangeoverTimes.NONE;
  private int[] poolOf = {};
  private long longest;
  private long faults;
  private long weight;

  /** Called by Timefold. */
  public OntimeScoreCalculator() {}

  @Override
  public void resetWorkingSolution(OntimeSolution solution) {
    runs.clear();
    for (int k = 0; k < solution.getMachines().size(); k++) {
      runs.add(new TreeSet<>());
    }
    changeovers = solution.setting.instance.changeovers;
    poolOf = solution.setting.instance.poolOf;
    longest = solution.setting.longest;
    overuse = new Overuse();
    faults = 0;
    weight = 0;
    for (PlannedJob job : solution.getJobs()) {
      count(job, 1);
    }
  }

  /** Adds the job to the score with a sign of 1, or takes it out with -1. */
  private void count(Object entity, int sign) {
    PlannedJob job = (PlannedJob) entity;
    if (!job.isOnTime()) {
      if (job.getMachine() != null || job.isRequired()) {
        faults += sign;
      }
      return;
    }
    TreeSet<Run> machine = runs.get(job.machineIndex());
    Run run = new Run(job.getStartTick(), job.getEndTick(), job.index());
    if (sign < 0) {
      machine.remove(run);
    }
    for (Run other :
        machine.subSet(new Run(run.start() - longest, 0, -1), new Run(run.end(), 0, -1))) {
      if (other.end() > run.start()) {
        faults += sign;
      }
    }
    if (job.changesOver()) {
      Run before = machine.lower(run);
      Run after = machine.higher(run);
      int k = job.machineIndex();
      faults += sign * (rushed(k, before, run) + rushed(k, run, after) - rushed(k, before, after));
    }
    if (sign > 0) {
      machine.add(run);
    }
    if (job.holdsAny()) {
      for (Hold hold : job.holds()) {
        faults += sign > 0 ? overuse.add(hold) : overuse.remove(hold);
      }
    }
    weight += sign * job.getScoreWeight();
  }

  /**
   * Returns 1 if a run follows another, or begins its machine's sequence, without its changeover.
   */
  private long rushed(int k, @Nullable Run before, @Nullable Run run) {
    return run != null
            && changeovers.rushes(
                poolOf[k],
                before == null ? -1 : before.job(),
                before == null ? 0 : before.end(),
                run.job(),
                run.start())
        ? 1
        : 0;
  }

  @Override
  public void beforeEntityAdded(Object entity) {}

  @Override
  public void afterEntityAdded(Object entity) {
    count(entity, 1);
  }

  @Override
  public void beforeVariableChanged(Object entity, String variableName) {
    count(entity, -1);
  }

  @Override
  public void afterVariableChanged(Object entity, String variableName) {
    count(entity, 1);
  }

  @Override
  public void beforeEntityRemoved(Object entity) {
    count(entity, -1);
  }

  @Override
  public void afterEntityRemoved(Object entity) {}

  @Override
  public HardSoftLongScore calculateScore() {
    return HardSoftLongScore.of(-faults, weight);
  }
}
