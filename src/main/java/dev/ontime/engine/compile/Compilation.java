package dev.ontime.engine.compile;

import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.ChangeoverTimes;
import dev.ontime.engine.instance.Clocks;
import dev.ontime.engine.instance.Closures;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceBuilder;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.primitives.Arithmetic;
import dev.ontime.model.Assignment;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its {@link Instance}, and the way back. Its jobs are the problem's {@linkplain
 * Problem#operations operations}. They and the machines keep their indices, and milestones get
 * further machines.
 *
 * <p>A tick is the greatest common divisor of all first starts and durations. That loses nothing:
 * moving every job as early as it can go leaves all starts on such ticks.
 */
public final class Compilation {
  private static final long MAX_TOTAL_WEIGHT = 1L << 61;

  /** The problem as stated. */
  public final Problem problem;

  /** Its compiled form. */
  public final Instance instance;

  /** If the instance is only a sample, its bounds prove nothing, and those of this one do. */
  public final @Nullable Instance relaxation;

  private final Map<Integer, Assignment> instant;
  private final List<PrecedenceBuilder.Milestone> milestones;
  private final BitSet hasMilestone = new BitSet();
  private final Closures shop;
  private final long turnaround;
  private final long timeScale;
  private final long origin;
  private final long tick;
  private final Scale weightScale = new Scale("weights");
  private final long weightUnit;
  private final long requiredValue;
  private final Rational instantWeight;

  /**
   * Compiles the problem, or throws {@link InvalidInputException} if its numbers cannot stay exact.
   */
  public Compilation(Problem problem) {
    this(problem, false, Long.MAX_VALUE);
  }

  /**
   * Compiles the problem onto a clock that stops while every machine is closed. Bounds then cannot
   * sell the nights, and a job that pauses for them is like any other. Ticks keep their order, but
   * not their distance.
   */
  public static Compilation skippingClosedTime(Problem problem) {
    return new Compilation(problem, true, Long.MAX_VALUE);
  }

  /**
   * Compiles a sample of about so many options if closed time makes far more. Every job that fits
   * keeps one, and required jobs keep all.
   */
  public static Compilation limited(Problem problem, boolean skipClosedTime, long wanted) {
    return new Compilation(problem, skipClosedTime, wanted);
  }

  private Compilation(Problem problem, boolean skipClosedTime, long wanted) {
    this.problem = problem;
    OptionBuilder options = new OptionBuilder(problem, skipClosedTime);
    shop = options.shop;
    turnaround = options.scale.whole(problem.turnaround());
    Instance raw = options.build(wanted);
    instant = options.instant;
    timeScale = options.scale.factor();
    milestones = options.precedence.milestones;
    milestones.forEach(each -> hasMilestone.set(each.job()));
    origin =
        LongStream.concat(
                Arrays.stream(raw.first),
                milestones.stream().mapToLong(PrecedenceBuilder.Milestone::first))
            .min()
            .orElse(0);
    Resources resources = Demands.compile(problem, raw);
    tick = greatestTick(options, raw, resources);
    for (Job job : problem.operations()) {
      weightScale.admit(job.weight());
    }
    weightScale.admit(problem.totalWeight());
    long unit = 0;
    for (int j = 0; j < raw.jobs(); j++) {
      if (isAtStake(raw, j)) {
        unit = Arithmetic.gcd(unit, weightScale.whole(problem.operations().get(j).weight()));
      }
    }
    weightUnit = Math.max(1, unit);
    int[] twin = TwinPools.of(raw, options);
    int[] pools = IntStream.range(0, twin.length).filter(p -> twin[p] == p).toArray();
    Clocks clocks =
        new Clocks(
            Arrays.stream(pools)
                .mapToObj(p -> options.closedOnClock(p, origin, tick))
                .toArray(Closures[]::new),
            (turnaround + tick - 1) / tick);
    Instance stated =
        normalise(raw, twin)
            .build(
                clocks,
                resources,
                options.changeovers == null
                    ? ChangeoverTimes.NONE
                    : options.changeovers.build(options, pools, clocks, origin, tick),
                options.precedence.build(options.scale, tick, pools.length));
    instance = stated.has(Feature.PRECEDENCE) ? Projection.of(stated).build().instance : stated;
    long[] weights = instance.weight;
    relaxation =
        options.isSample
            ? Projection.of(options.relaxation())
                .weights(j -> weights[j], instance.bonus)
                .build()
                .instance
            : null;
    requiredValue = instance.requiredValue();
    instantWeight =
        instant.keySet().stream()
            .map(j -> problem.operations().get(j).weight())
            .reduce(Rational.ZERO, Rational::plus);
  }

  private long greatestTick(OptionBuilder options, Instance raw, Resources resources) {
    // A job can start when another lets go of a resource, which is before its turnaround.
    long divisor =
        Arithmetic.gcd(
            resources.any() ? turnaround : 0,
            options.changeovers == null ? 0 : options.changeovers.grain(options, origin));
    for (int o = 0; o < raw.options() && divisor != 1; o++) {
      divisor = Arithmetic.gcd(Arithmetic.gcd(divisor, raw.duration[o]), raw.first[o] - origin);
    }
    return Math.max(1, Arithmetic.gcd(divisor, options.precedence.grain(options.scale, origin)));
  }

  /** A job that can take no time earns its weight anyway, so its other runs earn nothing. */
  private boolean isAtStake(Instance raw, int j) {
    return (raw.fits(j) || hasMilestone.get(j)) && !instant.containsKey(j);
  }

  private InstanceBuilder normalise(Instance raw, int[] twin) {
    long bonus = weightScale.whole(problem.totalWeight()) / weightUnit + 1;
    int[] renumbered = new int[twin.length];
    int pools = 0;
    for (int p = 0; p < twin.length; p++) {
      renumbered[p] = twin[p] == p ? pools++ : renumbered[twin[p]];
    }
    int[] poolOf = new int[raw.machines() + milestones.size()];
    for (int k = 0; k < poolOf.length; k++) {
      poolOf[k] = k < raw.machines() ? renumbered[raw.poolOf[k]] : pools + k - raw.machines();
    }
    InstanceBuilder builder = new InstanceBuilder(poolOf, bonus);
    builder.reserve(raw.options());
    long total = 0;
    for (int j = 0, next = 0; j < raw.jobs(); j++) {
      Job job = problem.operations().get(j);
      long weight =
          (isAtStake(raw, j) ? weightScale.whole(job.weight()) / weightUnit : 0)
              + (job.required() && !instant.containsKey(j) ? bonus : 0);
      total += weight;
      if (total > MAX_TOTAL_WEIGHT) {
        throw new InvalidInputException(
            "job "
                + job.id()
                + ", required: the total weight "
                + problem.totalWeight()
                + " times the number of required jobs needs more than 18 digits; round the"
                + " weights");
      }
      builder.addJob(weight);
      for (int o = raw.optionsFrom[j]; o < raw.optionsFrom[j + 1]; o++) {
        if (twin[raw.pool[o]] == raw.pool[o]) {
          builder.addOption(
              renumbered[raw.pool[o]],
              (raw.first[o] - origin) / tick,
              (raw.last[o] - origin) / tick,
              raw.duration[o] / tick);
        }
      }
      for (; next < milestones.size() && milestones.get(next).job() == j; next++) {
        builder.addOption(
            pools + next,
            (milestones.get(next).first() - origin) / tick,
            (milestones.get(next).last() - origin) / tick,
            1 + turnaround / tick);
      }
    }
    return builder;
  }

  /** Returns when a job starts at a tick. */
  public Rational timeAt(long ticks) {
    return Rational.of(shop.startAt(origin + ticks * tick), timeScale);
  }

  /** Returns when a job ends in the problem's time, which leaves out the turnaround. */
  public Rational endAt(long endTicks) {
    return Rational.of(shop.endAt(origin + endTicks * tick - turnaround), timeScale);
  }

  /** Returns the last tick that is not after a time. It may be negative. */
  public long tickAt(Rational time) {
    BigInteger scaled =
        BigInteger.valueOf(time.numerator())
            .multiply(BigInteger.valueOf(timeScale))
            .divide(BigInteger.valueOf(time.denominator()));
    return scaled.bitLength() > Long.SIZE - 2
        ? Long.MAX_VALUE / 2
        : Math.floorDiv(shop.clock(scaled.longValue()) - origin, tick);
  }

  /** Returns the weight that one unit of an instance's value stands for. */
  public Rational weightUnit() {
    return Rational.of(weightUnit, weightScale.factor());
  }

  /** Returns the on-time weight for a value or bound that counts every required job. */
  public Rational weightOf(long value) {
    return Rational.of(Math.max(0, value - requiredValue) * weightUnit, weightScale.factor())
        .plus(instantWeight);
  }

  /** Returns whether the job can take no time, and so is on time whether a plan runs it or not. */
  public boolean isInstant(int j) {
    return instant.containsKey(j);
  }

  /** Returns whether there is anything to decide about the job. */
  public boolean isPlanned(int j) {
    return instance.fits(j) || !isInstant(j);
  }

  /** Returns where the job runs if it takes no time. */
  public Optional<Assignment> instantRun(int j) {
    return Optional.ofNullable(instant.get(j));
  }

  /**
   * Returns whether a job would start too soon right after another, or as the first if that is -1.
   */
  private boolean rushes(Plan plan, int before, int j) {
    return instance.changeovers.rushes(
        instance.pool[plan.option[j]], before, before < 0 ? 0 : plan.end(before), j, plan.start[j]);
  }

  /** Returns a job's run on one of the instance's machines, between two ticks. */
  public Assignment runOf(int j, int k, long start, long end) {
    int milestone = k - problem.machines().size();
    return Assignment.of(
        problem.operations().get(j),
        problem.machines().get(milestone < 0 ? k : milestones.get(milestone).machine()).id(),
        timeAt(start),
        milestone < 0 ? endAt(end) : timeAt(start));
  }

  /**
   * Returns the plan as a schedule, by machine and then by start. A job that can take no time does,
   * unless the next needs it as its way through the changeovers.
   */
  public Schedule toSchedule(Plan plan) {
    int[][] sequences = plan.sequences();
    List<Assignment> assignments = new ArrayList<>();
    Map<Integer, Assignment> takingNoTime = new TreeMap<>(instant);
    for (int k = 0; k < sequences.length; k++) {
      int before = -1;
      for (int i = 0; i < sequences[k].length; i++) {
        int j = sequences[k][i];
        if (isInstant(j)
            && !(i + 1 < sequences[k].length && rushes(plan, before, sequences[k][i + 1]))) {
          continue;
        }
        takingNoTime.remove(j);
        before = j;
        assignments.add(runOf(j, k, plan.start[j], plan.end(j)));
      }
    }
    if (!takingNoTime.isEmpty() || !milestones.isEmpty()) {
      assignments.addAll(takingNoTime.values());
      assignments.sort(
          Comparator.comparingInt((Assignment run) -> problem.indexOfMachine(run.machine()))
              .thenComparing(Assignment::start)
              .thenComparing(Assignment::end));
    }
    return new Schedule(assignments);
  }

  /**
   * Returns as much of a schedule as still holds. Unknown jobs and machines are skipped. A job
   * keeps its machine, and takes the nearest start that is free, or is left out. A valid schedule
   * is kept whole.
   */
  public Plan toPlan(Schedule schedule) {
    Plan plan = new Plan(instance);
    long[] free = new long[instance.machines()];
    int[] latest = new int[free.length];
    Arrays.fill(latest, -1);
    List<Assignment> byStart = new ArrayList<>(schedule.assignments());
    byStart.sort(Comparator.comparing(Assignment::start));
    for (Assignment run : byStart) {
      int j = problem.indexOfOperation(run.job(), run.step());
      int k = problem.indexOfMachine(run.machine());
      if (j < 0 || k < 0 || plan.runs(j) || (isInstant(j) && run.start().equals(run.end()))) {
        continue;
      }
      long wanted = tickAt(run.start());
      if (hasMilestone.get(j) && run.start().equals(run.end())) {
        runMilestone(plan, j, wanted);
        continue;
      }
      long wantedEnd = tickAt(run.end().plus(problem.turnaround()));
      long ready =
          Math.max(
              instance.precedence.ready(plan, j),
              instance.changeovers.ready(instance.poolOf[k], latest[k], free[k], j));
      long distance = Long.MAX_VALUE;
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        long start =
            Math.max(Math.max(ready, instance.first[o]), Math.min(wanted, instance.last[o]));
        // A start that was dominated has a shorter stand-in within its own time.
        long shift =
            start >= wanted && start + instance.duration[o] <= wantedEnd
                ? 0
                : Math.abs(start - wanted);
        if (instance.pool[o] == instance.poolOf[k]
            && start <= instance.last[o]
            && shift < distance) {
          distance = shift;
          plan.run(o, start, k);
        }
      }
      if (plan.runs(j)) {
        free[k] = plan.end(j);
        latest[k] = j;
      }
    }
    return Allocation.validPart(plan);
  }

  private void runMilestone(Plan plan, int j, long start) {
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      if (instance.untilDone(o) == 0 && instance.first[o] <= start && start <= instance.last[o]) {
        plan.run(o, start, instance.machinesOf[instance.pool[o]][0]);
      }
    }
  }
}
