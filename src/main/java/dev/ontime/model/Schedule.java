package dev.ontime.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The jobs that run. Nothing is verified here: {@link ScheduleChecker} does that.
 *
 * @param assignments one for each job or step that runs; ontime lists them by machine, then by
 *     start
 */
public record Schedule(List<Assignment> assignments) {
  /** The schedule that runs nothing. */
  public static final Schedule EMPTY = new Schedule(List.of());

  /** Copies the list. */
  public Schedule {
    assignments = List.copyOf(assignments);
  }

  /** Returns the ids of the jobs that run, each once. */
  public List<String> jobs() {
    return assignments.stream().map(Assignment::job).distinct().toList();
  }

  /**
   * Returns the ids of the problem's jobs that this schedule leaves out, in the problem's order.
   */
  public List<String> late(Problem problem) {
    BitSet runs = new BitSet();
    for (Assignment assignment : assignments) {
      int index = problem.indexOfJob(assignment.job());
      if (index >= 0) {
        runs.set(index);
      }
    }
    List<String> late = new ArrayList<>();
    for (int j = runs.nextClearBit(0); j < problem.jobs().size(); j = runs.nextClearBit(j + 1)) {
      late.add(problem.jobs().get(j).id());
    }
    return Collections.unmodifiableList(late);
  }
}
