package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits an instance into sets of jobs that can be solved apart. */
public final class Parts {
  private Parts() {}

  /**
   * Returns some jobs and those that they need, with only the machines and the time that they can
   * use.
   */
  public static Projection.Builder of(Instance whole, int[] some) {
    int[] jobs = whole.precedence.closure(some);
    long earliest = Long.MAX_VALUE;
    Map<Integer, Integer> uses = new HashMap<>();
    for (int j : jobs) {
      earliest = Math.min(earliest, whole.opens(j));
      for (int o = whole.optionsFrom[j]; o < whole.optionsFrom[j + 1]; o = whole.endOfMode(o)) {
        uses.merge(whole.pool[o], 1, Integer::sum);
      }
    }
    // With changeovers a plan's machines matter, so all of a pool stay.
    int[] machines =
        uses.entrySet().stream()
            .flatMapToInt(
                use ->
                    Arrays.stream(whole.machinesOf[use.getKey()])
                        .limit(whole.has(Feature.CHANGEOVERS) ? Long.MAX_VALUE : use.getValue()))
            .toArray();
    return Projection.of(whole).jobs(jobs).machines(machines).from(uses.isEmpty() ? 0 : earliest);
  }

  /**
   * Returns the question whether these jobs fit together by themselves: each is required, and
   * weighs nothing else.
   */
  public static Projection allOf(Instance whole, int[] jobs) {
    return of(whole.without(Feature.LATE_COSTS), jobs).weights(j -> 1, 1).build();
  }

  /**
   * Returns the groups of jobs that never compete with another group for a machine or a resource,
   * nor wait for it, smallest first.
   */
  public static List<int[]> groups(Instance whole) {
    whole.requireOnly(
        Feature.RESOURCES, Feature.CHANGEOVERS, Feature.PRECEDENCE, Feature.LATE_COSTS);
    int[] root = Sorting.range(whole.jobs());
    for (int j : whole.precedence.order()) {
      for (int other : whole.precedence.before(j)) {
        root[find(root, j)] = find(root, other);
      }
    }
    for (int[] options : rivals(whole)) {
      long reach = -1;
      int previous = -1;
      for (int o : Sorting.by(options, option -> whole.first[option])) {
        if (whole.first[o] < reach) {
          root[find(root, whole.job[o])] = find(root, previous);
        }
        previous = whole.job[o];
        // A changeover reaches over any gap.
        reach = whole.has(Feature.CHANGEOVERS) ? Long.MAX_VALUE : Math.max(reach, whole.due(o));
      }
    }
    int[] sorted = Sorting.by(whole.fittingJobs(), j -> find(root, j));
    List<int[]> groups = new ArrayList<>();
    int begin = 0;
    for (int i = 1; i <= sorted.length; i++) {
      if (i == sorted.length || find(root, sorted[i]) != find(root, sorted[begin])) {
        groups.add(Arrays.copyOfRange(sorted, begin, i));
        begin = i;
      }
    }
    groups.sort(Comparator.comparingInt(group -> group.length));
    return groups;
  }

  /** Returns the options of each pool, and those that use each resource. */
  private static List<int[]> rivals(Instance whole) {
    IntStream.Builder[] users = new IntStream.Builder[whole.resources.count()];
    Arrays.setAll(users, r -> IntStream.builder());
    for (int o = 0; o < whole.options(); o++) {
      for (Resources.Use use : whole.resources.of(whole.job[o])) {
        users[use.resource()].add(o);
      }
    }
    return Stream.concat(
            Arrays.stream(whole.optionsByPool()),
            Arrays.stream(users).map(each -> each.build().toArray()))
        .toList();
  }

  private static int find(int[] root, int job) {
    int j = job;
    while (root[j] != j) {
      root[j] = root[root[j]];
      j = root[j];
    }
    return j;
  }
}
