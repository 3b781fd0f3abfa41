package dev.ontime.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.score.stream.Joiners;
import java.util.ArrayList;
import java.util.List;

/**
 * The problem's rules and objective as constraint streams. Extend it and override {@link
 * #extraConstraints} to add your own.
 */
public class OntimeConstraints implements ConstraintProvider {
  /** Called by Timefold. */
  public OntimeConstraints() {}

  @Override
  public final Constraint[] defineConstraints(ConstraintFactory factory) {
    List<Constraint> all = new ArrayList<>();
    all.add(
        factory
            .forEach(PlannedJob.class)
            .filter(job -> !job.isOnTime())
            .penalize(HardSoftLongScore.ONE_HARD)
            .asConstraint("Outside its windows"));
    all.add(
        factory
            .forEachUniquePair(
                PlannedJob.class,
                Joiners.equal(PlannedJob::getMachine),
                Joiners.overlapping(PlannedJob::getStartTick, PlannedJob::getEndTick))
            .filter((one, other) -> one.isOnTime() && other.isOnTime())
            .penalize(HardSoftLongScore.ONE_HARD)
            .asConstraint("Overlap"));
    all.add(
        factory
            .forEachIncludingUnassigned(PlannedJob.class)
            .filter(job -> job.getMachine() == null && job.getJob().required())
            .penalize(HardSoftLongScore.ONE_HARD)
            .asConstraint("Required job left out"));
    all.add(
        factory
            .forEach(PlannedJob.class)
            .filter(PlannedJob::isOnTime)
            .rewardLong(HardSoftLongScore.ONE_SOFT, PlannedJob::getScoreWeight)
            .asConstraint("On time"));
    all.addAll(extraConstraints(factory));
    return all.toArray(new Constraint[0]);
  }

  /**
   * Returns further constraints on {@link PlannedJob}, with a {@link HardSoftLongScore}. The
   * default is none.
   */
  protected List<Constraint> extraConstraints(ConstraintFactory factory) {
    return List.of();
  }
}
