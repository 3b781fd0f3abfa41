package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Tests for the special structures that the papers assume. Jobs that fit nowhere are ignored. */
public final class InstanceTraits {
  /** So many jobs have few enough subsets to try them all, in 50 MB and about a second. */
  public static final int FEW_JOBS = 22;

  private InstanceTraits() {}

  /** Returns whether there are at most {@link #FEW_JOBS}. */
  public static boolean fewJobs(Instance instance) {
    return instance.fittingJobs().length <= FEW_JOBS;
  }

  /** Returns whether all machines are interchangeable. */
  public static boolean identicalMachines(Instance instance) {
    return instance.pools() <= 1;
  }

  /** Returns whether no job has two options in one pool. */
  public static boolean oneWindow(Instance instance) {
    for (int o = 1; o < instance.options(); o++) {
      if (instance.job[o] == instance.job[o - 1] && instance.pool[o] == instance.pool[o - 1]) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether machines are interchangeable and each job has one option. */
  public static boolean isPlain(Instance instance) {
    return identicalMachines(instance) && oneWindow(instance);
  }

  /** Returns whether no job is required. */
  public static boolean nothingRequired(Instance instance) {
    return instance.requiredValue() == 0;
  }

  /** Returns whether every job is required. */
  public static boolean allRequired(Instance instance) {
    return Arrays.stream(instance.fittingJobs()).allMatch(instance::required);
  }

  /** Returns the mean number of steps in a route, which is 1 without precedence. */
  public static double stepsPerRoute(Instance instance) {
    Precedence precedence = instance.precedence;
    return precedence.any()
        ? (double) instance.jobs()
            / Arrays.stream(precedence.order()).filter(precedence::isLast).count()
        : 1;
  }

  /** Returns whether many jobs have a choice of times that lie a hundred jobs or more apart. */
  public static boolean scatteredWindows(Instance instance) {
    long far = 100 * Math.min(instance.meanDuration(), Long.MAX_VALUE / 100);
    int scattered = 0;
    for (int j : instance.fittingJobs()) {
      long firstDue = Long.MAX_VALUE;
      long lastRelease = 0;
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        firstDue = Math.min(firstDue, instance.due(o));
        lastRelease = Math.max(lastRelease, instance.first[o]);
      }
      scattered += lastRelease - firstDue > far ? 1 : 0;
    }
    return scattered > instance.jobs() / 10;
  }

  /** Returns whether all options take equally long. */
  public static boolean equalDurations(Instance instance) {
    return allEqual(instance, o -> instance.duration[o]);
  }

  /** Returns whether all jobs weigh the same. */
  public static boolean equalWeights(Instance instance) {
    return allEqual(instance, o -> instance.weight[instance.job[o]]);
  }

  /** Returns whether all options have the same slack, which is Jeauneau and Chrétienne's alpha. */
  public static boolean equalSlack(Instance instance) {
    return allEqual(instance, o -> instance.last[o] - instance.first[o]);
  }

  /** Returns whether all options open together. */
  public static boolean equalReleases(Instance instance) {
    return allEqual(instance, o -> instance.first[o]);
  }

  /** Returns whether every option has one start. */
  public static boolean noSlack(Instance instance) {
    return Arrays.equals(instance.first, instance.last);
  }

  /** Returns whether each job ends at one fixed time, whichever machine runs it. */
  public static boolean justInTime(Instance instance) {
    for (int o = 1; o < instance.options(); o++) {
      if (instance.job[o] == instance.job[o - 1]
          && instance.last[o] + instance.duration[o]
              != instance.last[o - 1] + instance.duration[o - 1]) {
        return false;
      }
    }
    return noSlack(instance);
  }

  /** Returns whether an option that opens later never closes sooner. */
  public static boolean agreeable(Instance instance) {
    int[] order =
        Sorting.by(
            Sorting.by(Sorting.range(instance.options()), o -> instance.last[o]),
            o -> instance.first[o]);
    for (int i = 1; i < order.length; i++) {
      if (instance.last[order[i]] < instance.last[order[i - 1]]) {
        return false;
      }
    }
    return true;
  }

  private static boolean allEqual(Instance instance, IntToLongFunction trait) {
    for (int o = 1; o < instance.options(); o++) {
      if (trait.applyAsLong(o) != trait.applyAsLong(0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the median of the jobs' shortest durations. */
  public static long medianDuration(Instance instance) {
    long[] sample = durationSample(instance);
    return sample[sample.length / 2];
  }

  /** Returns a sample of the jobs' shortest durations in order, which is just 1 if no job fits. */
  static long[] durationSample(Instance instance) {
    int[] fitting = instance.fittingJobs();
    long[] sample = new long[Math.min(fitting.length, 1001)];
    Arrays.setAll(
        sample, i -> instance.shortest(fitting[(int) ((long) i * fitting.length / sample.length)]));
    Arrays.sort(sample);
    return sample.length == 0 ? new long[] {1} : sample;
  }

  /** Returns whether closed time and windows leave each job one range of starts in each pool. */
  public static boolean oneOptionPerMode(Instance instance) {
    return IntStream.range(0, instance.options()).allMatch(o -> instance.endOfMode(o) == o + 1);
  }
}
