package dev.ontime.engine.mip;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The starts that a schedule can use when every job begins as early as it can: an option's first
 * start, or the end of another job. Their number depends on the jobs and not on the scale of time,
 * as no job is made to follow a time that cannot be reached without it.
 */
final class LeftShiftedStarts {
  /** An option that starts at a time. */
  record Start(int option, long time) {}

  private LeftShiftedStarts() {}

  /** Returns each pool's starts in time order, or empty if there are more than so many in all. */
  static Optional<List<List<Start>>> of(Instance instance, long limit) {
    List<List<Start>> byPool = new ArrayList<>();
    long left = limit;
    for (int[] options : instance.optionsByPool()) {
      List<Start> starts = ofPool(instance, Sorting.by(options, o -> instance.first[o]), left);
      left -= starts.size();
      if (left < 0) {
        return Optional.empty();
      }
      byPool.add(starts);
    }
    return Optional.of(byPool);
  }

  private static List<Start> ofPool(Instance instance, int[] byFirst, long limit) {
    List<Start> starts = new ArrayList<>();
    // For each time at which a job can end, the jobs that all ways to it have run.
    NavigableMap<Long, Set<Integer>> ends = new TreeMap<>();
    List<Integer> open = new ArrayList<>();
    int next = 0;
    while ((next < byFirst.length || !ends.isEmpty()) && starts.size() <= limit) {
      long time =
          Math.min(
              next < byFirst.length ? instance.first[byFirst[next]] : Long.MAX_VALUE,
              ends.isEmpty() ? Long.MAX_VALUE : ends.firstKey());
      Set<Integer> done = ends.remove(time);
      if (done != null) {
        open.removeIf(o -> instance.last[o] < time);
        for (int o : open) {
          if (!done.contains(instance.job[o])) {
            starts.add(reach(instance, new Start(o, time), done, ends));
          }
        }
      }
      for (; next < byFirst.length && instance.first[byFirst[next]] == time; next++) {
        starts.add(reach(instance, new Start(byFirst[next], time), Set.of(), ends));
        open.add(byFirst[next]);
      }
    }
    return starts;
  }

  /** Records the end of a start that follows these jobs. */
  private static Start reach(
      Instance instance, Start start, Set<Integer> done, Map<Long, Set<Integer>> ends) {
    Set<Integer> after = new HashSet<>(done);
    after.add(instance.job[start.option()]);
    Set<Integer> known = ends.putIfAbsent(start.time() + instance.duration[start.option()], after);
    if (known != null) {
      known.retainAll(after);
    }
    return start;
  }
}
