package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as primitive arrays of options. An option is one way to run a job: a pool of
 * interchangeable machines, a range of starts and a positive duration, all in whole ticks. Windows,
 * speeds, eligibility, pins, turnaround, closed time and pauses are gone, so no algorithm has a
 * case for them. Only each {@link Feature} remains.
 *
 * <p>The arrays are public for the hot loops and must not be changed.
 */
public final class Instance {
  /** What each job is worth. A required job's weight includes {@link #bonus}. */
  public final long[] weight;

  /**
   * More than all plain weights and late costs together, so that holding a required job always
   * comes first.
   */
  public final long bonus;

  /**
   * The options of job j are {@code optionsFrom[j]} up to {@code optionsFrom[j + 1]}. Those in one
   * pool are adjacent, in time order, and share no start; a later start ends later.
   */
  public final int[] optionsFrom;

  /** Each option's job. */
  public final int[] job;

  /** Each option's pool. */
  public final int[] pool;

  /** Each option's first start. */
  public final long[] first;

  /** Each option's last start. */
  public final long[] last;

  /** Each option's duration. */
  public final long[] duration;

  /** The machines of each pool. */
  public final int[][] machinesOf;

  /** The pool of each machine. */
  public final int[] poolOf;

  /** What the jobs share besides machines. */
  public final Resources resources;

  /** The changeovers between jobs. */
  public final ChangeoverTimes changeovers;

  /** Which jobs come after which. */
  public final Precedence precedence;

  /** What jobs pay for ending late. */
  public final LateCosts lateCosts;

  /** When each pool is open. */
  public final Clocks clocks;

  private Instance(Instance other, @Nullable Feature lacking, LateCosts lateCosts) {
    this.lateCosts = lateCosts;
    weight = other.weight;
    bonus = other.bonus;
    optionsFrom = other.optionsFrom;
    job = other.job;
    pool = other.pool;
    first = other.first;
    last = other.last;
    duration = other.duration;
    machinesOf = other.machinesOf;
    poolOf = other.poolOf;
    clocks = other.clocks;
    resources = lacking == Feature.RESOURCES ? Resources.NONE : other.resources;
    changeovers = lacking == Feature.CHANGEOVERS ? ChangeoverTimes.NONE : other.changeovers;
    precedence = lacking == Feature.PRECEDENCE ? Precedence.NONE : other.precedence;
  }

  Instance(
      InstanceBuilder builder,
      Clocks clocks,
      Resources resources,
      ChangeoverTimes changeovers,
      Precedence precedence) {
    lateCosts = LateCosts.NONE;
    this.precedence = precedence;
    this.clocks = clocks;
    this.resources = resources;
    this.changeovers = changeovers;
    weight = Arrays.copyOf(builder.weight, builder.jobs);
    bonus = builder.bonus;
    builder.reserve(builder.options);
    job = builder.job;
    pool = builder.pool;
    first = builder.first;
    last = builder.last;
    duration = builder.duration;
    optionsFrom = new int[builder.jobs + 1];
    for (int owner : job) {
      optionsFrom[owner + 1]++;
    }
    for (int j = 0; j < builder.jobs; j++) {
      optionsFrom[j + 1] += optionsFrom[j];
    }
    poolOf = builder.poolOf;
    int pools = 0;
    for (int p : poolOf) {
      pools = Math.max(pools, p + 1);
    }
    machinesOf = Sorting.groupBy(poolOf, pools);
  }

  /** Returns the relaxation that lacks a rule. Jobs and options keep their indices. */
  public Instance without(Feature feature) {
    return new Instance(this, feature, feature == Feature.LATE_COSTS ? LateCosts.NONE : lateCosts);
  }

  /** Returns the same with other late costs, which the bonus must outweigh too. */
  public Instance with(LateCosts costs) {
    return new Instance(this, null, costs);
  }

  /** Returns whether a rule holds here. */
  public boolean has(Feature feature) {
    return switch (feature) {
      case RESOURCES -> resources.any();
      case CHANGEOVERS -> changeovers.any();
      case PRECEDENCE -> precedence.any();
      case LATE_COSTS -> lateCosts.any();
    };
  }

  /** Returns the rules that hold here. */
  public Set<Feature> features() {
    Set<Feature> all = EnumSet.allOf(Feature.class);
    all.removeIf(feature -> !has(feature));
    return all;
  }

  /** Throws if a rule holds here that is not among those that an algorithm supports. */
  public void requireOnly(Feature... supported) {
    if (!List.of(supported).containsAll(features())) {
      throw new IllegalArgumentException(
          "an algorithm for " + List.of(supported) + " was given " + features());
    }
  }

  /** Returns whether jobs compete for machines alone. */
  public boolean machinesAlone() {
    return features().isEmpty();
  }

  /**
   * Returns whether some jobs, with all that they {@linkplain Precedence#closure need}, can be
   * judged apart from the rest.
   */
  public boolean survivesRemoval() {
    return features().stream().allMatch(Feature::survivesRemoval);
  }

  /** Returns the number of jobs. */
  public int jobs() {
    return weight.length;
  }

  /** Returns the number of options. */
  public int options() {
    return job.length;
  }

  /** Returns the number of machines. */
  public int machines() {
    return poolOf.length;
  }

  /** Returns the number of pools. */
  public int pools() {
    return machinesOf.length;
  }

  /**
   * Returns how many units there are of each pool and then of each resource. Prices have a row for
   * each.
   */
  public double[] supply() {
    double[] supply = new double[pools() + resources.count()];
    Arrays.setAll(
        supply,
        row ->
            row < pools()
                ? machinesOf[row].length
                : resources.units(row - pools(), resources.capacity[row - pools()]));
    return supply;
  }

  /** Returns the row of {@link #supply} that a use draws on. */
  public int rowOf(Resources.Use use) {
    return pools() + use.resource();
  }

  /** Returns how many of its units it takes. */
  public double unitsOf(Resources.Use use) {
    return resources.units(use.resource(), use.amount());
  }

  /** Returns each pool's options, in job order. */
  public int[][] optionsByPool() {
    return Sorting.groupBy(pool, pools());
  }

  /**
   * Returns the first option after this one's <em>mode</em>, which is all of its job's options in
   * its pool.
   */
  public int endOfMode(int o) {
    int end = o + 1;
    while (end < optionsFrom[job[o] + 1] && pool[end] == pool[o]) {
      end++;
    }
    return end;
  }

  /** Returns whether the job has any option. */
  public boolean fits(int j) {
    return optionsFrom[j] < optionsFrom[j + 1];
  }

  /** Returns the jobs that have an option. */
  public int[] fittingJobs() {
    return IntStream.range(0, jobs()).filter(this::fits).toArray();
  }

  /** Returns whether every schedule must hold the job. */
  public boolean required(int j) {
    return weight[j] >= bonus;
  }

  /** Returns whether the job is required, and has one pool and one start. */
  public boolean isPinned(int j) {
    int o = optionsFrom[j];
    return required(j) && optionsFrom[j + 1] == o + 1 && first[o] == last[o];
  }

  /** Returns when an option must end. */
  public long due(int o) {
    return last[o] + duration[o];
  }

  /** Returns for how long an option holds its job's resources. */
  public long held(int o) {
    return duration[o] - clocks.turnaround;
  }

  /** Returns the ticks from an option's start until the jobs after it may begin their waits. */
  public long untilDone(int o) {
    return precedence.takesNoTime(pool[o]) ? 0 : held(o);
  }

  /** Returns the job's weight without the bonus. */
  public long plainWeight(int j) {
    return required(j) ? weight[j] - bonus : weight[j];
  }

  /** Returns what an option pays for being late from a start. */
  public long lateCost(int o, long start) {
    return lateCosts.any() ? lateCosts.at(job[o], start + untilDone(o)) : 0;
  }

  /** Returns the most that a job can pay for that. */
  public long mostLateCost(int j) {
    return lateCosts.slope(j) == 0
        ? 0
        : IntStream.range(optionsFrom[j], optionsFrom[j + 1])
            .mapToLong(o -> lateCost(o, last[o]))
            .max()
            .orElse(0);
  }

  /** Returns the ticks by which a job's route can end late at a cost. */
  public long grace(int j) {
    int end = precedence.lastOf(j);
    return lateCosts.slope(end) == 0 ? 0 : Math.max(0, closes(end) - lateCosts.due(end));
  }

  /** Returns the bonuses of all required jobs. */
  public long bonuses() {
    long value = 0;
    for (int j = 0; j < jobs(); j++) {
      value += weight[j] - plainWeight(j);
    }
    return value;
  }

  /** Returns the value below which a plan lacks a required job, or is worse than none. */
  public long requiredValue() {
    return Math.max(
        0,
        bonuses()
            - (lateCosts.any()
                ? IntStream.range(0, jobs()).mapToLong(this::mostLateCost).sum()
                : 0));
  }

  /** Returns the weight of the jobs that have an option, which is the simplest bound. */
  public long fittingWeight() {
    long sum = 0;
    for (int j = 0; j < jobs(); j++) {
      sum += fits(j) ? weight[j] : 0;
    }
    return sum;
  }

  /** Returns the same without the bonuses. */
  public long plainFittingWeight() {
    return Arrays.stream(fittingJobs()).mapToLong(this::plainWeight).sum();
  }

  /** Returns the first start of any of the job's options. */
  public long opens(int j) {
    long time = Long.MAX_VALUE;
    for (int o = optionsFrom[j]; o < optionsFrom[j + 1]; o++) {
      time = Math.min(time, first[o]);
    }
    return time;
  }

  /** Returns the last start of any of the job's options, or -1 if it has none. */
  public long lastStart(int j) {
    return Arrays.stream(last, optionsFrom[j], optionsFrom[j + 1]).max().orElse(-1);
  }

  /** Returns the last end of any of the job's options. */
  public long closes(int j) {
    long time = 0;
    for (int o = optionsFrom[j]; o < optionsFrom[j + 1]; o++) {
      time = Math.max(time, last[o] + duration[o]);
    }
    return time;
  }

  /** Returns the job's shortest duration. */
  public long shortest(int j) {
    long time = Long.MAX_VALUE;
    for (int o = optionsFrom[j]; o < optionsFrom[j + 1]; o++) {
      time = Math.min(time, duration[o]);
    }
    return time;
  }

  /** Returns the last end of any option. */
  public long horizon() {
    long time = 0;
    for (int o = 0; o < options(); o++) {
      time = Math.max(time, last[o] + duration[o]);
    }
    return time;
  }

  /**
   * Returns the mean of the jobs' shortest durations, in which a few giants count for no more than
   * long jobs.
   */
  public long meanDuration() {
    long[] sample = InstanceTraits.durationSample(this);
    double cap = 4.0 * sample[sample.length * 9 / 10];
    return (long)
        Arrays.stream(sample).mapToDouble(each -> Math.min(cap, (double) each)).average().orElse(1);
  }

  /** Returns an option that lets the job start at this time in this pool, or -1. */
  public int optionAt(int j, int inPool, long start) {
    for (int o = optionsFrom[j]; o < optionsFrom[j + 1]; o++) {
      if (pool[o] == inPool && first[o] <= start && start <= last[o]) {
        return o;
      }
    }
    return -1;
  }
}
