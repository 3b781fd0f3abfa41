package dev.ontime.engine.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What an {@link Instance}'s jobs share besides machines, in whole amounts. A job holds what it
 * uses for its option's duration less the turnaround. No job that has an option needs more than
 * there is.
 */
public final class Resources {
  /** No resources at all. */
  public static final Resources NONE = new Resources(new long[0], new Use[0][]);

  private static final Use[] NOTHING = {};

  /** A positive amount of a resource. */
  public record Use(int resource, long amount) {}

  /** How much there is of each resource. */
  public final long[] capacity;

  private final Use[][] uses;
  private final long[] largest;

  /** Takes the capacities, and what each job uses. Further jobs use nothing. */
  public Resources(long[] capacity, Use[][] uses) {
    this.capacity = capacity;
    this.uses = uses;

    largest = new long[capacity.length];
    Arrays.fill(largest, 1);
    for (Use[] ofJob : uses) {
      for (Use use : ofJob) {
        largest[use.resource] = Math.max(largest[use.resource], use.amount);
      }
    }
  }

  /** Returns the number of resources. */
  public int count() {
    return capacity.length;
  }

  /** Returns whether there is any resource. */
  public boolean any() {
    return capacity.length > 0;
  }

  /** Returns what a job uses. The array must not be changed. */
  public Use[] of(int j) {
    return j >= 0 && j < uses.length ? uses[j] : NOTHING;
  }

  /**
   * Returns an amount in units of the most that any job uses of that resource, which makes it
   * comparable with a machine.
   */
  public double units(int resource, long amount) {
    return (double) amount / largest[resource];
  }

  /** Returns whether a use is too large for a second such job to run beside it. */
  public boolean isSole(Use use) {
    return 2 * use.amount > capacity[use.resource];
  }

  /**
   * Returns the resources for some of the jobs, numbered in this order, where -1 uses nothing. One
   * that they could not exhaust on so many machines is left out.
   */
  public Resources among(int[] jobs, int machines) {
    if (!any()) {
      return NONE;
    }
    Map<Integer, List<Long>> amounts = new TreeMap<>();
    for (int j : jobs) {
      for (Use use : of(j)) {
        amounts.computeIfAbsent(use.resource, r -> new ArrayList<>()).add(use.amount);
      }
    }
    int[] scarce =
        amounts.entrySet().stream()
            .filter(each -> exceed(each.getValue(), machines, capacity[each.getKey()]))
            .mapToInt(Map.Entry::getKey)
            .toArray();
    Use[][] kept = new Use[jobs.length][];
    Arrays.setAll(
        kept,
        i ->
            Arrays.stream(of(jobs[i]))
                .map(use -> new Use(Arrays.binarySearch(scarce, use.resource), use.amount))
                .filter(use -> use.resource >= 0)
                .toArray(Use[]::new));
    return scarce.length == 0
        ? NONE
        : new Resources(Arrays.stream(scarce).mapToLong(r -> capacity[r]).toArray(), kept);
  }

  private static boolean exceed(List<Long> amounts, int atOnce, long limit) {
    amounts.sort(Comparator.reverseOrder());
    long sum = 0;
    for (int i = 0; i < Math.min(atOnce, amounts.size()) && sum <= limit; i++) {
      sum += amounts.get(i);
    }
    return sum > limit;
  }
}
