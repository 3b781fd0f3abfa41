package dev.ontime.timefold;

import ai.timefold.solver.core.api.solver.change.ProblemChange;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Salvage;
import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Step;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Changes of the problem while a solver runs, for {@code addProblemChange}. Each compiles the
 * problem again and keeps as much of the schedule as still holds. The entities are then new
 * objects, and a tick may stand for another length of time. A change that is not valid throws
 * {@link InvalidInputException} on the solver's thread.
 */
public final class JobChanges {
  private JobChanges() {}

  /** Adds a job, which is late until a move finds room for it. */
  public static ProblemChange<OntimeSolution> add(Job job) {
    return to(jobs -> Stream.concat(jobs.stream(), Stream.of(job)).toList());
  }

  /** Removes a job. */
  public static ProblemChange<OntimeSolution> remove(String jobId) {
    return change(jobId, job -> Stream.empty());
  }

  /** Replaces the job that has the same id, as when its due time or weight has changed. */
  public static ProblemChange<OntimeSolution> replace(Job job) {
    return change(job.id(), old -> Stream.of(job));
  }

  /** Pins a job to a machine and a start in the problem's time. Jobs in its way become late. */
  public static ProblemChange<OntimeSolution> pin(String jobId, String machineId, Number start) {
    return change(jobId, job -> Stream.of(job.toBuilder().pin(machineId, start).build()));
  }

  private static ProblemChange<OntimeSolution> change(
      String jobId, Function<Job, Stream<Job>> change) {
    return to(
        jobs -> {
          if (jobs.stream().noneMatch(job -> job.id().equals(jobId))) {
            throw new InvalidInputException("there is no job \"" + jobId + "\"");
          }
          return jobs.stream()
              .flatMap(job -> job.id().equals(jobId) ? change.apply(job) : Stream.of(job))
              .toList();
        });
  }

  private static ProblemChange<OntimeSolution> to(UnaryOperator<List<Job>> change) {
    return (solution, director) -> {
      Compilation old = solution.setting.compilation();
      Map<List<String>, PlannedJob> entities =
          solution.getJobs().stream()
              .collect(Collectors.toMap(job -> keyOf(job.getJob()), job -> job));
      List<Job> present =
          old.problem.jobs().stream()
              .filter(
                  job ->
                      job.operations().stream()
                          .allMatch(
                              each ->
                                  entities.containsKey(keyOf(each))
                                      || !old.isPlanned(old.problem.indexOfOperation(each))))
              .toList();
      Compilation next = new Compilation(old.problem.withJobs(change.apply(present)));
      OntimeSolution rebuilt =
          OntimeSolution.of(
              new Setting(next),
              withPins(Salvage.of(next, solution.toSchedule())),
              next::isPlanned);
      int serial = entities.values().stream().mapToInt(job -> job.serial).max().orElse(0);
      for (List<PlannedJob> jobs = solution.getJobs(); !jobs.isEmpty(); ) {
        director.removeEntity(
            jobs.get(jobs.size() - 1),
            job -> solution.getJobs().remove(solution.getJobs().size() - 1));
      }
      solution.setting = rebuilt.setting;
      for (PlannedJob job : rebuilt.getJobs()) {
        PlannedJob before = entities.get(keyOf(job.getJob()));
        PlannedJob entity = job.copy(before == null ? ++serial : before.serial);
        entity.setPinned(before != null && before.isToldToStay());
        director.addEntity(entity, solution.getJobs()::add);
      }
    };
  }

  private static List<String> keyOf(Job operation) {
    return List.of(operation.id(), operation.step().map(Step::id).orElse(""));
  }

  /**
   * Runs each missing pinned job, and drops those on its machine that it meets. All others keep
   * their starts.
   */
  private static Plan withPins(Plan plan) {
    Instance instance = plan.instance;
    int[][] sequences = plan.sequences();
    for (int j = 0; j < instance.jobs(); j++) {
      int o = instance.optionsFrom[j];
      if (plan.runs(j) || !instance.isPinned(j)) {
        continue;
      }
      int k = instance.machinesOf[instance.pool[o]][0];
      for (int other : sequences[k]) {
        if (plan.runs(other) && isInTheWay(plan, other, o)) {
          plan.drop(other);
        }
      }
      plan.run(o, instance.first[o], k);
    }
    return Allocation.validPart(plan);
  }

  private static boolean isInTheWay(Plan plan, int other, int pin) {
    Instance instance = plan.instance;
    int j = instance.job[pin];
    int pool = instance.pool[pin];
    return (plan.start[other] < instance.due(pin) && plan.end(other) > instance.first[pin])
        || instance.changeovers.rushes(pool, other, plan.end(other), j, instance.first[pin])
        || instance.changeovers.rushes(pool, j, instance.due(pin), other, plan.start[other]);
  }
}
