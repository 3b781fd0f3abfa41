package dev.ontime.io;

import dev.ontime.model.GroupLoad;
import dev.ontime.model.Problem;
import dev.ontime.model.Schedule;
import java.util.List;
import java.util.Map;

/**
 * A problem, and how its file was understood.
 *
 * @param problem the problem
 * @param sources by field, the column or formula that it comes from. Side tables' fields have a
 *     prefix, as in {@code machines.hours}
 * @param unused the columns and sheets that have no effect
 * @param notes every assumption that was made
 * @param warnings what casts doubt on the reading
 * @param skippedRows by row number, why a bad row was left out
 */
public record Inspection(
    Problem problem,
    Map<String, String> sources,
    List<String> unused,
    List<String> notes,
    List<String> warnings,
    Map<Long, String> skippedRows) {
  /**
   * Returns the work that each group of machines is asked for against its open time, the bottleneck
   * first.
   */
  public List<GroupLoad> loads() {
    return GroupLoad.of(problem, Schedule.EMPTY);
  }
}
