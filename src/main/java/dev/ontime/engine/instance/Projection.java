package dev.ontime.engine.instance;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one way to derive an instance: some jobs, on some machines, with some of their starts, other
 * weights, and a frozen rest. Every {@link Feature} passes through it whole, and precedence narrows
 * the {@link StartRanges}. Plans go both ways.
 */
public final class Projection {
  /** The machine of a {@link Frozen} run that only holds its job's resources. */
  static final int ELSEWHERE = -1;

  /**
   * What is left of a job that stays as it is: a required job with a fixed start.
   *
   * @param machine the whole's machine that it blocks while it holds nothing, or {@link #ELSEWHERE}
   * @param leadsIn whether it stands for all that its machine did before
   */
  record Frozen(int job, int machine, long from, long to, boolean leadsIn) {}

  /** The derived instance. Its frozen runs are its last jobs. */
  public final Instance instance;

  private final Instance whole;
  private final long origin;
  private final List<Frozen> frozen;

  // What each of its jobs, options and machines is in the whole. Machines ascend.
  private final int[] jobs;
  private final int[] wholeOption;
  private final int[] machines;

  /** Says what a projection keeps, which at first is everything. */
  public static final class Builder {
    private final Instance whole;
    private int @Nullable [] jobs;
    private int @Nullable [] machines;
    private IntUnaryOperator poolKey;
    private IntToLongFunction first;
    private IntToLongFunction last;
    private IntPredicate kept = o -> true;
    private IntToLongFunction weight;
    private long bonus;
    private long origin;
    private List<Frozen> frozen = List.of();

    private Builder(Instance whole) {
      this.whole = whole;
      poolKey = k -> whole.poolOf[k];
      first = o -> whole.first[o];
      last = o -> whole.last[o];
      weight = j -> whole.weight[j];
      bonus = whole.bonus;
    }

    /** Keeps these jobs, numbered in this order. */
    public Builder jobs(int[] some) {
      jobs = some;
      return this;
    }

    /** Keeps these machines, numbered in the whole's order. */
    public Builder machines(int[] some) {
      machines = Sorting.by(some, k -> k);
      return this;
    }

    /** Gives each of these machines a pool of its own. */
    public Builder apart(IntPredicate single) {
      poolKey = k -> single.test(k) ? whole.pools() + k : whole.poolOf[k];
      return this;
    }

    /** Keeps the options that pass the test. */
    public Builder options(IntPredicate test) {
      kept = test;
      return this;
    }

    /** Narrows each option's starts. One that has none left is dropped. */
    public Builder starts(IntToLongFunction firstStart, IntToLongFunction lastStart) {
      first = firstStart;
      last = lastStart;
      return this;
    }

    /** Gives the whole's jobs other weights. */
    public Builder weights(IntToLongFunction ofJob, long newBonus) {
      weight = ofJob;
      bonus = newBonus;
      return this;
    }

    /** Counts time from a tick, before which nothing starts. */
    Builder from(long tick) {
      origin = tick;
      return this;
    }

    Builder around(List<Frozen> rest) {
      frozen = rest;
      return this;
    }

    /** Returns the projection. */
    public Projection build() {
      return build((j, k) -> true);
    }

    /** Returns it with each job only in the pools whose first machine passes a test. */
    public Projection build(Eligibility eligible) {
      return new Projection(this, eligible);
    }
  }

  /** Says whether a job of the whole may use one of its machines. */
  @FunctionalInterface
  public interface Eligibility {
    /** Called with the job and the machine. */
    boolean test(int job, int machine);
  }

  /** Starts a projection of an instance. */
  public static Builder of(Instance whole) {
    return new Builder(whole);
  }

  private Projection(Builder wish, Eligibility eligible) {
    whole = wish.whole;
    origin = wish.origin;
    frozen = wish.frozen;
    jobs = wish.jobs == null ? Sorting.range(whole.jobs()) : wish.jobs;
    machines = wish.machines == null ? Sorting.range(whole.machines()) : wish.machines;
    long[] keys =
        Sorting.distinct(Arrays.stream(machines).map(wish.poolKey).asLongStream().toArray());
    int[] poolOf =
        new int
            [machines.length
                + (int) frozen.stream().filter(run -> run.machine == ELSEWHERE).count()];
    int[] leader = new int[keys.length];
    Arrays.fill(poolOf, keys.length);
    for (int k = machines.length - 1; k >= 0; k--) {
      poolOf[k] = Arrays.binarySearch(keys, wish.poolKey.applyAsInt(machines[k]));
      leader[poolOf[k]] = machines[k];
    }
    int[] like = Arrays.stream(leader).map(k -> whole.poolOf[k]).toArray();
    InstanceBuilder builder = new InstanceBuilder(poolOf, wish.bonus);
    Precedence precedence = whole.precedence.project(jobs, frozen.size(), like);
    wholeOption =
        addJobs(
            wish,
            eligible,
            leader,
            builder,
            new StartRanges(
                whole,
                jobs,
                precedence,
                wish.first,
                o -> wish.kept.test(o) ? wish.last.applyAsLong(o) : -1));
    for (Frozen run : frozen) {
      builder.addJob(wish.bonus);
      builder.addOption(
          run.machine == ELSEWHERE
              ? keys.length
              : poolOf[Arrays.binarySearch(machines, run.machine)],
          run.from - origin,
          run.from - origin,
          run.to - run.from);
    }
    instance =
        withRules(builder, like, wish.jobs == null && frozen.isEmpty(), poolOf.length, precedence);
  }

  private int[] addJobs(
      Builder wish,
      Eligibility eligible,
      int[] leader,
      InstanceBuilder builder,
      StartRanges ranges) {
    int[] byWholePool = Sorting.by(Sorting.range(leader.length), p -> whole.poolOf[leader[p]]);
    long[] wholePools =
        Arrays.stream(byWholePool).mapToLong(p -> whole.poolOf[leader[p]]).toArray();
    IntStream.Builder sources = IntStream.builder();
    for (int j : jobs) {
      int own = builder.addJob(wish.weight.applyAsLong(j));
      for (int from = whole.optionsFrom[j], to; from < whole.optionsFrom[j + 1]; from = to) {
        to = whole.endOfMode(from);
        for (int i = Sorting.firstAtLeast(wholePools, 0, wholePools.length, whole.pool[from]);
            i < wholePools.length && wholePools[i] == whole.pool[from];
            i++) {
          for (int o = eligible.test(j, leader[byWholePool[i]]) ? from : to; o < to; o++) {
            long first = ranges.first(own, o);
            long last = ranges.last(own, o);
            if (first <= last) {
              sources.add(o);
              builder.addOption(byWholePool[i], first - origin, last - origin, whole.duration[o]);
            }
          }
        }
      }
    }
    return sources.build().toArray();
  }

  /** Each rule passes itself through. */
  private Instance withRules(
      InstanceBuilder builder,
      int[] like,
      boolean sameJobs,
      int machineCount,
      Precedence precedence) {
    whole.requireOnly(
        Feature.RESOURCES, Feature.CHANGEOVERS, Feature.PRECEDENCE, Feature.LATE_COSTS);
    Clocks clocks = whole.clocks.project(like, origin);
    return builder
        .build(
            clocks,
            sameJobs
                ? whole.resources
                : whole.resources.among(
                    andFrozen(run -> run.machine == ELSEWHERE ? run.job : -1), machineCount),
            whole.changeovers.project(andFrozen(Frozen::job), like, clocks, origin, this::leadsIn),
            precedence)
        .with(whole.lateCosts.project(jobs, frozen.size(), origin));
  }

  private int[] andFrozen(ToIntFunction<Frozen> job) {
    return IntStream.concat(Arrays.stream(jobs), frozen.stream().mapToInt(job)).toArray();
  }

  boolean leadsIn(int j) {
    return j >= jobs.length && frozen.get(j - jobs.length).leadsIn;
  }

  /** Returns the number of jobs that are not frozen. */
  int freeJobs() {
    return jobs.length;
  }

  /** Returns the whole's job that a job stands for, or -1 if it only holds that job's resources. */
  public int wholeJob(int j) {
    if (j < jobs.length) {
      return jobs[j];
    }
    return frozen.get(j - jobs.length).machine == ELSEWHERE ? -1 : frozen.get(j - jobs.length).job;
  }

  /** Returns the whole's option that one of a job that is not frozen stands for. */
  public int wholeOption(int o) {
    return wholeOption[o];
  }

  /** Returns a tick in the whole's time. */
  public long wholeTick(long tick) {
    return origin + tick;
  }

  /** Returns the options' rents, from those of the whole's. A frozen run pays the average rate. */
  public double[] select(double[] wholeRents) {
    double[] rents = new double[instance.options()];
    double rent = 0;
    double time = 1;
    for (int o = 0; o < rents.length; o++) {
      rents[o] =
          o < wholeOption.length ? wholeRents[wholeOption[o]] : rent / time * instance.duration[o];
      rent += rents[o];
      time += instance.duration[o];
    }
    return rents;
  }

  /** Returns the frozen runs, and those of a plan of the whole that are kept. */
  public Plan narrow(Plan plan) {
    return narrow(plan, plan::machineOf);
  }

  Plan narrow(Plan plan, IntUnaryOperator machineOf) {
    Plan own = new Plan(instance);
    for (int j = 0; j < jobs.length; j++) {
      int k =
          plan.runs(jobs[j])
              ? Math.max(-1, Arrays.binarySearch(machines, machineOf.applyAsInt(jobs[j])))
              : -1;
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        if (wholeOption[o] == plan.option[jobs[j]]
            && (k < 0 || instance.pool[o] == instance.poolOf[k])) {
          own.run(o, plan.start[jobs[j]] - origin, k);
        }
      }
    }
    int spare = machines.length;
    for (int i = 0; i < frozen.size(); i++) {
      int machine = frozen.get(i).machine;
      own.run(
          wholeOption.length + i,
          frozen.get(i).from - origin,
          machine == ELSEWHERE ? spare++ : Arrays.binarySearch(machines, machine));
    }
    return own;
  }

  /** Returns a plan of the derived instance as one of the whole, in which no other job runs. */
  public Plan widen(Plan own) {
    Plan plan = new Plan(whole);
    writeInto(plan, own, true);
    return plan;
  }

  /**
   * Writes what a plan does with the jobs that are not frozen into one of the whole, with or
   * without its machines.
   */
  public void writeInto(Plan plan, Plan own, boolean withMachines) {
    for (int j = 0; j < jobs.length; j++) {
      if (own.runs(j)) {
        plan.run(
            wholeOption[own.option[j]],
            own.start[j] + origin,
            withMachines && own.machineOf(j) >= 0 ? machines[own.machineOf(j)] : -1);
      } else {
        plan.drop(jobs[j]);
      }
    }
  }
}
