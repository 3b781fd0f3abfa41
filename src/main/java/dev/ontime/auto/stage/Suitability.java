package dev.ontime.auto.stage;

import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.exact.Labelling;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.MergedPools;
import dev.ontime.engine.instance.Plan;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which steps of {@code auto} suit an instance, and why. Every size that switches one on or off, or
 * changes its share of the time, is stated here and nowhere else.
 */
public final class Suitability {
  private static final int SMALL_JOBS = 80;

  /**
   * Where all jobs are required, prices can only show that they do not fit, and seldom do for more.
   */
  private static final int MAX_JOBS_TO_RULE_OUT = 1000;

  private Suitability() {}

  // The opening.

  /** The papers' heuristics take too long on more jobs to be worth trying as a start. */
  public static boolean papersHeuristics(Instance instance) {
    return instance.jobs() <= 5000;
  }

  /**
   * Greedy insertion shifts a machine's whole sequence for each job. Routes are dispatched far
   * sooner, unless there is a start to keep.
   */
  public static boolean insertion(Instance instance, boolean started) {
    return instance.jobs() <= (started || !instance.has(Feature.PRECEDENCE) ? 30_000 : 500);
  }

  /**
   * With more options, a plan that ignores weights takes seconds that the first good one needs. For
   * tied jobs it may be the only one that there is time for.
   */
  public static boolean planBeforeRents(Instance instance) {
    return instance.options() <= 2_000_000 || !instance.machinesAlone();
  }

  /**
   * With resources or changeovers, each pass over more options would overrun the limit by seconds.
   */
  public static boolean overtime(Instance instance) {
    return instance.machinesAlone() || instance.options() <= 500_000;
  }

  /** Trying all subsets of so few jobs is quicker than pricing them. */
  public static boolean subsetsAtOnce(Instance instance) {
    return instance.jobs() <= 12;
  }

  /** The program for one machine with equal slack takes cubic time. */
  public static boolean alphaProgram(Instance instance) {
    return instance.jobs() <= 1000;
  }

  /**
   * Returns the seconds for trying every schedule with resources, which seldom ends for more jobs.
   */
  public static double enumeration(Instance instance) {
    return instance.jobs() <= 10 ? 0.3 : 0;
  }

  /**
   * Returns the share of the time for solving as if a rule did not hold, given by what shares it
   * lowers the first bound and a quick plan. The stages for machines alone give better plans and
   * tighter bounds, which serve if the rule seldom binds.
   */
  public static double withoutARule(double boundLost, double planLost) {
    if (boundLost > 0.007) {
      return 0;
    }
    return planLost < 0.01 ? 0.35 : 0.1;
  }

  /**
   * The stages for machines alone would spend a shorter time warming up. Without precedence, all
   * but the last step of a route go unpaid.
   */
  static boolean relaxing(Instance instance, double seconds) {
    return seconds > 1 && InstanceTraits.stepsPerRoute(instance) < 1.1;
  }

  /**
   * Returns the states that paths with changeovers may have, so that pricing them fits in so many
   * seconds and in memory.
   */
  static long familyStates(double seconds) {
    return (long) Math.max(2e5, Math.min(8e6, 3.5e5 * seconds));
  }

  // How the stages are run.

  /**
   * On more jobs, improving bands of time one by one beats working on the whole, unless jobs must
   * be able to move from band to band.
   */
  public static boolean asAWhole(Instance instance) {
    return instance.jobs() <= 3000
        || (instance.jobs() <= 20_000 && InstanceTraits.scatteredWindows(instance));
  }

  /**
   * Timefold takes a second of one thread to load, and about 0.1 ms for each job of a band to
   * start.
   */
  public static boolean refiner(Instance instance, double seconds) {
    return seconds > Math.max(6, 4e-4 * instance.jobs());
  }

  /**
   * One long run of annealing on all threads beats several, once a plan has jobs enough for bands.
   */
  public static boolean annealedInBands(Blackboard board) {
    Instance instance = board.instance;
    return board.allows(StageKind.RECREATION)
        && board.incumbent.isFeasible()
        && board.incumbent.plan().running() > 250
        && !(board.allows(StageKind.TABU) && tabuSearch(instance) && board.allMayFit())
        && (instance.machinesAlone() ? pausing(instance) : !negotiation(instance));
  }

  /**
   * Returns whether many jobs can be pushed on through closed time, which only a partial order
   * does.
   */
  static boolean pausing(Instance instance) {
    long paused =
        IntStream.range(1, instance.options())
            .filter(
                o ->
                    instance.job[o] == instance.job[o - 1]
                        && instance.pool[o] == instance.pool[o - 1]
                        && instance.duration[o] != instance.duration[o - 1]
                        && instance.first[o] < instance.due(o - 1))
            .count();
    return paused > instance.options() / 4;
  }

  /**
   * Negotiation leads where most jobs hold a resource in a narrow window, since pushing gains
   * little there.
   */
  static boolean negotiation(Instance instance) {
    double narrow = 8.0 * instance.meanDuration();
    IntPredicate confined =
        j ->
            instance.resources.of(j).length > 0 && instance.closes(j) - instance.opens(j) <= narrow;
    return StageKind.NEGOTIATION.takes(instance)
        && 3 * Arrays.stream(instance.fittingJobs()).filter(confined).count() > instance.jobs();
  }

  /**
   * Without ties between jobs, warping gains more from the same time. Breeding starts afresh, so
   * beside it annealing only serves a warm start.
   */
  static double recreation(Blackboard board) {
    if (board.instance.machinesAlone()) {
      return 0;
    }
    return breeding(board.incumbent.plan())
        ? 0.5
        : board.instance.has(Feature.CHANGEOVERS) ? 4 : 1.5;
  }

  /** So few options are mostly settled before a second thread could start. */
  public static boolean oneThreadFirst(Instance instance) {
    return instance.options() <= 60;
  }

  // The stages. One that returns a number has that claim on the time, and none if it is 0.

  /** Time and memory double with each job. */
  static boolean subsets(Instance instance) {
    return InstanceTraits.fewJobs(instance) && instance.machinesAlone();
  }

  /**
   * A state holds a bit for each job and a time for each machine. With many machines, too many
   * states are nearly equal for a beam to tell apart.
   */
  static double beam(Instance instance) {
    if (instance.jobs() > 1500 || instance.machines() > 24) {
      return 0;
    }
    if (instance.jobs() <= 100) {
      return 3;
    }
    return instance.machines() <= 6 ? 1 : 0.4;
  }

  /**
   * Each node is priced afresh, so only a small tree ever ends. Where one can, it is the best
   * prover.
   */
  static double branching(Instance instance) {
    if (instance.jobs() > 250) {
      return 0;
    }
    return instance.jobs() <= SMALL_JOBS ? 8 : 1;
  }

  /**
   * Returns the network to price, if one suits. Pricing takes about a second for each million arcs,
   * and should leave most of the time. Shifts are filled to the tick, so a coarse grid is no guide.
   */
  static @Nullable StartNetwork network(Blackboard board, double seconds) {
    Instance instance = board.instance;
    if (instance.jobs() > MAX_JOBS_TO_RULE_OUT && InstanceTraits.allRequired(instance)) {
      return null;
    }
    double affordable = Math.max(1e6, (board.shifts == null ? 3e5 : 1e5) * seconds);
    long arcs =
        (long)
            Math.min(
                (double) StartNetwork.usualArcs(instance),
                Math.max(affordable, 1.5 * instance.options()));
    if (board.shifts == null) {
      return StartNetwork.of(instance, arcs);
    }
    return StartNetwork.cellFor(instance, arcs) == 1 ? new StartNetwork(instance, 1) : null;
  }

  /**
   * The machines of a large pool share out a job that one would run twice, so order adds little
   * there unless the jobs are released together.
   */
  static double ordered(Blackboard board) {
    Instance instance = board.instance;
    boolean smallPools = instance.machines() <= 4 * instance.pools();
    if (instance.jobs() > 1500) {
      return 0;
    }
    return board.shifts != null || smallPools ? 1.5 : 0;
  }

  /**
   * Order helps where a job could run twice or is too short for the grid. Its diagram has three
   * states for each arc.
   */
  static boolean orderHelps(StartNetwork network) {
    Instance instance = network.instance;
    return network.arcs() <= 1_000_000
        && IntStream.range(0, instance.options())
            .anyMatch(
                o ->
                    instance.last[o] - instance.first[o] >= instance.duration[o]
                        || !network.holds(instance.job[o]));
  }

  /** A small instance can afford a pool for each machine, and then nothing is lost. */
  public static boolean merging(Instance instance, MergedPools pools) {
    return !InstanceTraits.fewJobs(instance) && (pools.isExact() || instance.jobs() > 150);
  }

  /** After the merged pools, the opening on the real ones must fit in the time that is left. */
  public static boolean secondOpening(Instance instance, double seconds) {
    return seconds > 3e-6 * instance.options();
  }

  /**
   * On tours, a long run of annealing ends no better than a short one, and runs end far apart.
   * Where a first plan runs more jobs, one long run does better than generations of short ones.
   */
  static boolean breeding(Plan first) {
    return first.running() <= 150 && mostlyOwnFamilies(first.instance);
  }

  /** A pass tries each option after each label, and labels grow with the jobs on a path. */
  static boolean paths(Instance instance) {
    return instance.machines() == 1 && instance.options() <= 400;
  }

  /** Where most jobs have a family of their own, paths give the far better bound. */
  static boolean familyPricing(Instance instance) {
    return !StageKind.PATHS.takes(instance) || !paths(instance) || !mostlyOwnFamilies(instance);
  }

  private static boolean mostlyOwnFamilies(Instance instance) {
    return instance.has(Feature.CHANGEOVERS)
        && 2 * instance.changeovers.families() > instance.jobs();
  }

  /**
   * Returns the most of the time that it may take. Plans need the rest on a single thread, and
   * breeding gains from every thread.
   */
  static double familyPricingShare(Plan first, int threads) {
    return threads == 1 || breeding(first) ? 0.4 : 0.85;
  }

  /** A label holds a time for each machine, and with many of them few labels dominate others. */
  static boolean labelling(Instance instance) {
    return instance.jobs() <= Labelling.MAX_JOBS
        && instance.machines() <= 6
        && !instance.resources.any();
  }

  /**
   * CP-SAT seldom proves more than a small instance. Without prices it is the only prover, and is
   * tried on larger ones.
   */
  static boolean cpSat(Instance instance, boolean priced) {
    if (instance.changeovers.any()) {
      // Its routes have an arc for each two options.
      return instance.jobs() <= SMALL_JOBS && instance.options() <= 400;
    }
    return instance.jobs() <= (priced || instance.resources.any() ? SMALL_JOBS : 300)
        && instance.options() <= 3000;
  }

  /** Each move works out all times afresh, and knows no closed time. */
  static boolean tabuSearch(Instance instance) {
    return instance.jobs() <= 2500 && InstanceTraits.oneOptionPerMode(instance);
  }

  /** With few steps, insertion finds the same plans sooner. */
  static boolean dispatching(Instance instance) {
    return instance.jobs() > 30;
  }
}
