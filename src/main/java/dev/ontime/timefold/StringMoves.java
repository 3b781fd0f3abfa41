package dev.ontime.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.SetupTimetable;
import dev.ontime.engine.local.StringRemoval;
import dev.ontime.engine.run.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The moves for a problem with changeovers. Each is a run of {@link StringRemoval}. Runs grow while
 * the score agrees with the engine, and shrink to a single removal while it does not.
 */
final class StringMoves implements MoveMaker {
  private static final double MAX_REMOVALS = 30_000;
  private static final double MAX_REMOVALS_PER_JOB = 100;
  private static final double MORE_REMOVALS = 1.2;
  private static final double FEWER_REMOVALS = 0.5;
  private static final long NANOS_PER_JOB = 400;

  private final OntimeSolution solution;
  private final Instance instance;
  private final @Nullable PlannedJob[] entities;
  private final Scorer scorer;
  private final SplittableRandom random;
  private final StringRemoval search;
  private double removals = 1;

  /** Whether the score has ever fallen short of what the engine expected. */
  private boolean surprised;

  /** Prepares a phase's moves on the solution's {@link MovableInstance}. */
  StringMoves(OntimeSolution solution, Instance instance, long seed, Scorer scorer) {
    this.solution = solution;
    this.instance = instance;
    this.scorer = scorer;
    entities = solution.entitiesByIndex();
    random = new SplittableRandom(seed);
    search = new StringRemoval(solution.validPlan(instance), random.nextLong());
  }

  @Override
  public List<Placement> propose(Budget work) {
    work.spend(NANOS_PER_JOB * instance.jobs());
    Plan from = solution.validPlan(instance);
    List<Placement> drafted = changesTo(search.burst(from, (int) removals, work));
    if (drafted.stream().anyMatch(each -> each.job().isPinned() && from.runs(each.job().index()))) {
      removals = Math.max(1, FEWER_REMOVALS * removals);
      return List.of();
    }
    List<Placement> move = drafted.stream().filter(each -> !each.job().isPinned()).toList();
    HardSoftLongScore expected = scorer.score().add(Vetting.expectedGain(move));
    scorer.assign(move);
    boolean foreseen = scorer.score().compareTo(expected) >= 0;
    scorer.takeBack();
    surprised |= !foreseen;
    double most = Math.min(MAX_REMOVALS, MAX_REMOVALS_PER_JOB * instance.jobs());
    removals = Math.max(1, Math.min(most, removals * (foreseen ? MORE_REMOVALS : FEWER_REMOVALS)));
    return move;
  }

  /** Returns the changes that lead to a plan's sequences, and shift jobs as little as they can. */
  private List<Placement> changesTo(Plan plan) {
    List<Placement> changes = new ArrayList<>();
    for (PlannedJob job : solution.getJobs()) {
      if (job.machineIndex() >= 0 && !plan.runs(job.index())) {
        changes.add(Placement.late(job));
      }
    }
    SetupTimetable timetable = new SetupTimetable(plan);
    for (int k = 0; k < instance.machines(); k++) {
      long end = 0;
      for (int i = 1; i <= timetable.size[k]; i++) {
        int j = timetable.jobAt(k, i);
        PlannedJob job = Objects.requireNonNull(entities[j]);
        long soonest =
            Math.max(
                plan.start[j],
                instance.setups.ready(instance.poolOf[k], timetable.jobAt(k, i - 1), end, j));
        long start = startFor(job, soonest, timetable.latestStartAt(k, i));
        changes.add(new Placement(job, k, start));
        end = start + instance.duration[plan.option[j]];
      }
    }
    changes.removeIf(Placement::holds);
    return changes;
  }

  /** A rule that the engine does not know may forbid a new job's earliest start. */
  private long startFor(PlannedJob job, long soonest, long latest) {
    if (job.isOnTime()) {
      return Math.max(soonest, Math.min(latest, job.getStartTick()));
    }
    return surprised && random.nextBoolean() ? random.nextLong(soonest, latest + 1) : soonest;
  }
}
