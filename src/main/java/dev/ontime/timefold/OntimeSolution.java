package dev.ontime.timefold;

import static java.util.Objects.requireNonNull;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.cloner.SolutionCloner;
import ai.timefold.solver.core.api.domain.valuerange.CountableValueRange;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.instance.Plan;
import dev.ontime.model.Assignment;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The planning solution. Its hard score counts broken rules, and its soft score is the on-time
 * weight. Jobs that take no time are always on time, and are not among its entities.
 */
@PlanningSolution(solutionCloner = OntimeSolution.Cloner.class)
public class OntimeSolution {
  /** The classpath resource of the solver configuration that ontime itself uses. */
  public static final String SOLVER_CONFIG = "dev/ontime/timefold/solverConfig.xml";

  final Compilation compilation;

  /** The entity of each job of the problem, or null for one that takes no time. */
  final @Nullable PlannedJob[] byIndex;

  private final List<PlannedJob> jobs;
  private final TickRange ticks;
  private @Nullable HardSoftLongScore score;

  private OntimeSolution(Compilation compilation, List<PlannedJob> jobs, TickRange ticks) {
    this.compilation = compilation;
    this.jobs = jobs;
    this.ticks = ticks;
    byIndex = new PlannedJob[compilation.instance.jobs()];
    for (PlannedJob job : jobs) {
      byIndex[job.index()] = job;
    }
  }

  /** Returns the solution in which every job is late. */
  public static OntimeSolution of(Problem problem) {
    return of(problem, Schedule.EMPTY);
  }

  /** Returns the solution that holds as much of a schedule as is valid. */
  public static OntimeSolution of(Problem problem, Schedule start) {
    Compilation compilation = new Compilation(problem);
    List<PlannedJob> jobs = new ArrayList<>();
    for (int j = 0; j < problem.jobs().size(); j++) {
      if (!compilation.isInstant(j)) {
        jobs.add(new PlannedJob(compilation, j, null, 0L));
      }
    }
    OntimeSolution solution =
        new OntimeSolution(compilation, jobs, new TickRange(compilation.instance));
    for (Placement placement : solution.placementsOf(compilation.toPlan(start))) {
      placement.assign();
    }
    return solution;
  }

  /** Returns the problem being solved. */
  public Problem getProblem() {
    return compilation.problem;
  }

  /** Returns the planning entities. */
  @PlanningEntityCollectionProperty
  public List<PlannedJob> getJobs() {
    return jobs;
  }

  /** Returns the values that a job's machine can take. */
  @ProblemFactCollectionProperty
  @ValueRangeProvider(id = "machines")
  public List<Machine> getMachines() {
    return compilation.problem.machines();
  }

  /**
   * Returns the values that a job's start can take. Over a long horizon it contains every tick, and
   * lists a sample.
   */
  @ValueRangeProvider(id = "ticks")
  public CountableValueRange<Long> getTicks() {
    return ticks;
  }

  /** Returns the score, or null before Timefold has worked it out. */
  @PlanningScore
  public @Nullable HardSoftLongScore getScore() {
    return score;
  }

  /** Called by Timefold. */
  public void setScore(@Nullable HardSoftLongScore score) {
    this.score = score;
  }

  /**
   * Returns the jobs that have a machine. {@link dev.ontime.model.ScheduleChecker} can verify the
   * result.
   */
  public Schedule toSchedule() {
    List<Assignment> assignments =
        new ArrayList<>(compilation.toSchedule(new Plan(compilation.instance)).assignments());
    for (PlannedJob job : jobs) {
      Machine machine = job.getMachine();
      if (machine != null) {
        assignments.add(
            new Assignment(job.getJob().id(), machine.id(), job.getStart(), job.getEnd()));
      }
    }
    assignments.sort(
        Comparator.comparingInt((Assignment run) -> getProblem().indexOfMachine(run.machine()))
            .thenComparing(Assignment::start));
    return new Schedule(assignments);
  }

  PlannedJob entity(int j) {
    return requireNonNull(byIndex[j]);
  }

  /** Returns the changes that would turn this solution into a plan. */
  List<Placement> placementsOf(Plan plan) {
    List<Placement> placements = new ArrayList<>();
    for (PlannedJob job : jobs) {
      if (!plan.runs(job.index())) {
        placements.add(Placement.late(job));
      }
    }
    int[][] sequences = plan.sequences();
    for (int k = 0; k < sequences.length; k++) {
      for (int j : sequences[k]) {
        placements.add(new Placement(entity(j), getMachines().get(k), plan.start[j]));
      }
    }
    placements.removeIf(Placement::holds);
    return placements;
  }

  /** Copies only the entities, which is far quicker than Timefold's reflective cloner. */
  public static final class Cloner implements SolutionCloner<OntimeSolution> {
    /** Called by Timefold. */
    public Cloner() {}

    @Override
    public OntimeSolution cloneSolution(OntimeSolution original) {
      OntimeSolution clone =
          new OntimeSolution(
              original.compilation,
              new ArrayList<>(original.jobs.stream().map(PlannedJob::copy).toList()),
              original.ticks);
      clone.score = original.score;
      return clone;
    }
  }
}
