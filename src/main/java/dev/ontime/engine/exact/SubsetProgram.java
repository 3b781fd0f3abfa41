package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/**
 * Finds every set of jobs that can be on time together, by dynamic programming over the sets, as
 * Held and Karp do for sequencing. It only adds and compares whole ticks, so the scale of times and
 * weights costs it neither speed nor exactness.
 *
 * <p>Machines are filled one after another. A set's state is the machine being filled and when that
 * is free. An earlier machine can always be closed, and an earlier time can always wait, so each
 * set needs only its least state. Takes O(n 2^n) time and 12 bytes a set, on any number of
 * machines.
 */
public final class SubsetProgram {
  /** The method's name. */
  public static final String NAME = "subset-dp";

  private static final int UNREACHED = Integer.MAX_VALUE;
  private static final long NANOS_PER_STEP = 4;
  private static final int SETS_PER_CHECK = 1 << 12;

  private final Instance instance;

  /** The job that each bit of a set stands for. */
  private final int[] jobs;

  /** The machines in the order of filling. A pool has no use for more than one a job. */
  private final int[] machines;

  /**
   * By machine and bit: the job's options there are {@code optionsFrom} up to {@code optionsTo}.
   */
  private final int[][] optionsFrom;

  private final int[][] optionsTo;

  /** By machine and bit: the first later machine that can run the job, or {@link #UNREACHED}. */
  private final int[][] nextMachine;

  private final int[] machineOfSet;
  private final long[] freeOfSet;

  // The result of the last call of append.
  private int appendedMachine;
  private int appendedOption;
  private long appendedEnd;

  /** Prepares the program for an instance of {@link InstanceTraits#fewJobs few jobs}. */
  public SubsetProgram(Instance instance) {
    this.instance = instance;
    jobs = instance.fittingJobs();
    machines =
        Arrays.stream(instance.machinesOf)
            .flatMapToInt(pool -> Arrays.stream(pool).limit(Math.max(1, jobs.length)))
            .toArray();
    optionsFrom = new int[machines.length][jobs.length];
    optionsTo = new int[machines.length][jobs.length];
    nextMachine = new int[machines.length][jobs.length];
    for (int bit = 0; bit < jobs.length; bit++) {
      indexOptions(bit);
    }
    machineOfSet = new int[1 << jobs.length];
    freeOfSet = new long[1 << jobs.length];
    Arrays.fill(machineOfSet, 1, machineOfSet.length, UNREACHED);
  }

  private void indexOptions(int bit) {
    int[] from = new int[instance.pools()];
    int[] to = new int[instance.pools()];
    for (int o = instance.optionsFrom[jobs[bit]]; o < instance.optionsFrom[jobs[bit] + 1]; o++) {
      if (to[instance.pool[o]] == 0) {
        from[instance.pool[o]] = o;
      }
      to[instance.pool[o]] = o + 1;
    }
    int next = UNREACHED;
    for (int k = machines.length - 1; k >= 0; k--) {
      optionsFrom[k][bit] = from[instance.poolOf[machines[k]]];
      optionsTo[k][bit] = to[instance.poolOf[machines[k]]];
      nextMachine[k][bit] = next;
      next = optionsTo[k][bit] > 0 ? k : next;
    }
  }

  /** Returns about how long the program takes if most sets fit. */
  public static double seconds(Instance instance) {
    int count = instance.fittingJobs().length;
    return Math.scalb(1e-9 * NANOS_PER_STEP * count, count);
  }

  /** Offers the best plan found, with a proof unless the budget ends first. */
  public static void solve(Incumbent incumbent, Budget budget) {
    SubsetProgram program = new SubsetProgram(incumbent.instance);
    boolean finished = program.run(budget);
    IntToLongFunction value = program.fold(j -> incumbent.instance.weight[j], Long::sum);
    int best =
        program
            .sets()
            .reduce(
                0, (one, other) -> value.applyAsLong(other) > value.applyAsLong(one) ? other : one);
    incumbent.offer(program.planOf(best), NAME);
    if (finished) {
      incumbent.tighten(value.applyAsLong(best), NAME);
    }
  }

  /** Finds the sets, and returns whether it found them all before the budget ended. */
  public boolean run(Budget budget) {
    int all = machineOfSet.length - 1;
    long steps = 0;
    for (int set = 0; set < all; set++) {
      if (machineOfSet[set] != UNREACHED) {
        extend(set, all & ~set);
        steps += jobs.length;
      }
      if ((set + 1) % SETS_PER_CHECK == 0) {
        if (!budget.spend(SETS_PER_CHECK + NANOS_PER_STEP * steps)) {
          return false;
        }
        steps = 0;
      }
    }
    return true;
  }

  private void extend(int set, int missing) {
    for (int rest = missing; rest != 0; rest &= rest - 1) {
      int larger = set | Integer.lowestOneBit(rest);
      if (append(set, Integer.numberOfTrailingZeros(rest))
          && (appendedMachine < machineOfSet[larger]
              || (appendedMachine == machineOfSet[larger] && appendedEnd < freeOfSet[larger]))) {
        machineOfSet[larger] = appendedMachine;
        freeOfSet[larger] = appendedEnd;
      }
    }
  }

  /** Runs one more job after a set, as early as it can. Returns whether there is room. */
  private boolean append(int set, int bit) {
    int k = machineOfSet[set];
    long free = freeOfSet[set];
    int o = Sorting.firstAtLeast(instance.last, optionsFrom[k][bit], optionsTo[k][bit], free);
    if (o == optionsTo[k][bit]) {
      k = nextMachine[k][bit];
      if (k == UNREACHED) {
        return false;
      }
      free = 0;
      o = optionsFrom[k][bit];
    }
    appendedMachine = k;
    appendedOption = o;
    appendedEnd = Math.max(free, instance.first[o]) + instance.duration[o];
    return true;
  }

  /** Returns the sets found so far. */
  public IntStream sets() {
    return IntStream.range(0, machineOfSet.length).filter(set -> machineOfSet[set] != UNREACHED);
  }

  /** Returns a function that combines a figure over the jobs of a set, starting from 0, in O(1). */
  public IntToLongFunction fold(IntToLongFunction figureOfJob, LongBinaryOperator combine) {
    int half = jobs.length / 2;
    long[] low = table(0, half, figureOfJob, combine);
    long[] high = table(half, jobs.length - half, figureOfJob, combine);
    return set -> combine.applyAsLong(low[set & (low.length - 1)], high[set >> half]);
  }

  private long[] table(
      int firstBit, int bits, IntToLongFunction figureOfJob, LongBinaryOperator combine) {
    long[] table = new long[1 << bits];
    for (int set = 1; set < table.length; set++) {
      table[set] =
          combine.applyAsLong(
              table[set & (set - 1)],
              figureOfJob.applyAsLong(jobs[firstBit + Integer.numberOfTrailingZeros(set)]));
    }
    return table;
  }

  /** Returns a plan that runs one of the {@link #sets}. */
  public Plan planOf(int chosen) {
    Plan plan = new Plan(instance);
    for (int set = chosen; set != 0; ) {
      int bit = 0;
      while (!endsWith(set, bit)) {
        bit++;
      }
      plan.run(
          appendedOption,
          appendedEnd - instance.duration[appendedOption],
          machines[appendedMachine]);
      set ^= 1 << bit;
    }
    return plan;
  }

  /** Returns whether appending this job to the rest of the set gives the set's state. */
  private boolean endsWith(int set, int bit) {
    int rest = set & ~(1 << bit);
    return rest != set
        && machineOfSet[rest] != UNREACHED
        && append(rest, bit)
        && appendedMachine == machineOfSet[set]
        && appendedEnd == freeOfSet[set];
  }
}
