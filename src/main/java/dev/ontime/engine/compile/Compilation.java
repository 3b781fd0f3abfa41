package dev.ontime.engine.compile;

import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.ChangeoverTimes;
import dev.ontime.engine.instance.Clocks;
import dev.ontime.engine.instance.Closures;
import dev.ontime.engine.instance.Instance;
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
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its {@link Instance}, and the way back. Jobs and machines keep their indices.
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
    long earliest = raw.options() == 0 ? 0 : Long.MAX_VALUE;
    for (long first : raw.first) {
      earliest = Math.min(earliest, first);
    }
    origin = earliest;
    Resources resources = Demands.compile(problem, raw);
    // A job can start when another lets go of a resource, which is before its turnaround.
    long divisor =
        Arithmetic.gcd(
            resources.any() ? turnaround : 0,
            options.changeovers == null ? 0 : options.changeovers.grain(options, origin));
    for (int o = 0; o < raw.options() && divisor != 1; o++) {
      divisor = Arithmetic.gcd(Arithmetic.gcd(divisor, raw.duration[o]), raw.first[o] - origin);
    }
    tick = Math.max(1, divisor);
    for (Job job : problem.jobs()) {
      weightScale.admit(job.weight());
    }
    weightScale.admit(problem.totalWeight());
    long unit = 0;
    for (int j = 0; j < raw.jobs(); j++) {
      if (isAtStake(raw, j)) {
        unit = Arithmetic.gcd(unit, weightScale.whole(problem.jobs().get(j).weight()));
      }
    }
    weightUnit = Math.max(1, unit);
    int[] twin = twins(raw, options);
    int[] pools = IntStream.range(0, twin.length).filter(p -> twin[p] == p).toArray();
    Clocks clocks =
        new Clocks(
            Arrays.stream(pools)
                .mapToObj(p -> options.closedOnClock(p, origin, tick))
                .toArray(Closures[]::new),
            (turnaround + tick - 1) / tick);
    instance =
        normalise(raw, twin)
            .build(
                clocks,
                resources,
                options.changeovers == null
                    ? ChangeoverTimes.NONE
                    : options.changeovers.build(options, pools, clocks, origin, tick));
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
            .map(j -> problem.jobs().get(j).weight())
            .reduce(Rational.ZERO, Rational::plus);
  }

  /** A job that can take no time earns its weight anyway, so its other runs earn nothing. */
  private boolean isAtStake(Instance raw, int j) {
    return raw.fits(j) && !instant.containsKey(j);
  }

  private Instance.Builder normalise(Instance raw, int[] twin) {
    long bonus = weightScale.whole(problem.totalWeight()) / weightUnit + 1;
    int[] renumbered = new int[twin.length];
    int pools = 0;
    for (int p = 0; p < twin.length; p++) {
      renumbered[p] = twin[p] == p ? pools++ : renumbered[twin[p]];
    }
    int[] poolOf = new int[raw.machines()];
    for (int k = 0; k < poolOf.length; k++) {
      poolOf[k] = renumbered[raw.poolOf[k]];
    }
    Instance.Builder builder = new Instance.Builder(poolOf, bonus);
    builder.reserve(raw.options());
    long total = 0;
    for (int j = 0; j < raw.jobs(); j++) {
      Job job = problem.jobs().get(j);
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
    }
    return builder;
  }

  /** Returns, for each pool, the first pool that has the same options and changeovers. */
  private static int[] twins(Instance raw, OptionBuilder builder) {
    long[] hash = new long[raw.pools()];
    for (int o = 0; o < raw.options(); o++) {
      hash[raw.pool[o]] =
          (((hash[raw.pool[o]] * 31 + raw.job[o]) * 1_000_003 + raw.first[o]) * 31 + raw.last[o])
                  * 8191
              + raw.duration[o];
    }
    int[][] options = raw.optionsByPool();
    int[] twin = new int[raw.pools()];
    Map<List<Object>, Integer> byHash = new HashMap<>();
    for (int p = 0; p < twin.length; p++) {
      Integer earlier = byHash.putIfAbsent(List.of(hash[p], builder.traitsBeyondOptions(p)), p);
      twin[p] = earlier != null && sameOptions(raw, options[earlier], options[p]) ? earlier : p;
    }
    return twin;
  }

  private static boolean sameOptions(Instance raw, int[] these, int[] those) {
    if (these.length != those.length) {
      return false;
    }
    for (int i = 0; i < these.length; i++) {
      int a = these[i];
      int b = those[i];
      if (raw.job[a] != raw.job[b]
          || raw.first[a] != raw.first[b]
          || raw.last[a] != raw.last[b]
          || raw.duration[a] != raw.duration[b]) {
        return false;
      }
    }
    return true;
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
        assignments.add(
            new Assignment(
                problem.jobs().get(j).id(),
                problem.machines().get(k).id(),
                timeAt(plan.start[j]),
                endAt(plan.end(j))));
      }
    }
    if (!takingNoTime.isEmpty()) {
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
      int j = problem.indexOfJob(run.job());
      int k = problem.indexOfMachine(run.machine());
      if (j < 0 || k < 0 || plan.runs(j) || (isInstant(j) && run.start().equals(run.end()))) {
        continue;
      }
      long wanted = tickAt(run.start());
      long wantedEnd = tickAt(run.end().plus(problem.turnaround()));
      long ready = instance.changeovers.ready(instance.poolOf[k], latest[k], free[k], j);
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
}
