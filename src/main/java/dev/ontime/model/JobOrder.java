package dev.ontime.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** A topological sort of the jobs by their {@link Job#after}, which finds any cycle. */
final class JobOrder {
  private static final int MAX_NAMED = 20;

  private JobOrder() {}

  /**
   * Returns the jobs in the problem's order, except that each follows those that it comes after.
   */
  static List<Job> of(Problem problem) {
    List<Job> jobs = problem.jobs();
    if (jobs.stream().allMatch(job -> job.after().isEmpty())) {
      return jobs;
    }
    List<Job> sorted = new ArrayList<>(jobs.size());
    BitSet done = new BitSet();
    // Depth first, on a stack of our own: chains can be very long.
    int[] path = new int[jobs.size()];
    boolean[] onPath = new boolean[path.length];
    int[] seen = new int[path.length];
    for (int root = 0; root < path.length; root = done.nextClearBit(root)) {
      path[0] = root;
      for (int depth = 0; depth >= 0; ) {
        int j = path[depth];
        Job job = jobs.get(j);
        onPath[j] = seen[j] < job.after().size();
        if (!onPath[j]) {
          done.set(j);
          sorted.add(job);
          depth--;
          continue;
        }
        int before = indexOf(problem, job, job.after().get(seen[j]++));
        if (onPath[before]) {
          throw cycle(
              Arrays.stream(path, 0, depth + 1)
                  .dropWhile(each -> each != before)
                  .mapToObj(each -> jobs.get(each).id())
                  .toList());
        }
        if (!done.get(before)) {
          path[++depth] = before;
        }
      }
    }
    return Collections.unmodifiableList(sorted);
  }

  private static int indexOf(Problem problem, Job job, String id) {
    if (problem.indexOfJob(id) < 0) {
      throw new InvalidInputException(
          "job " + job.id() + ", after: there is no job \"" + id + "\"");
    }
    return problem.indexOfJob(id);
  }

  private static InvalidInputException cycle(List<String> ids) {
    return new InvalidInputException(
        "job "
            + ids.get(0)
            + ", after: a cycle, in which no job can start: "
            + String.join(" after ", ids.subList(0, Math.min(MAX_NAMED, ids.size())))
            + (ids.size() > MAX_NAMED ? " after " + (ids.size() - MAX_NAMED) + " more" : "")
            + " after "
            + ids.get(0));
  }
}
