package dev.ontime.auto.stage;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;

/**
 * Which steps of {@code auto} suit an instance, and why. Every size that switches one on or off, or
 * changes its share of the time, is stated here and nowhere else.
 */
public final class Suitability {
  private static final int SMALL_JOBS = 80;

  private Suitability() {}

  // The opening.

  /** The papers' heuristics take too long on more jobs to be worth trying as a start. */
  public static boolean papersHeuristics(Instance instance) {
    return instance.jobs() <= 5000;
  }

  /** Greedy insertion shifts a machine's whole sequence for each job. */
  public static boolean insertion(Instance instance) {
    return instance.jobs() <= 30_000;
  }

  /** Trying all subsets of so few jobs is quicker than pricing them. */
  public static boolean subsetsAtOnce(Instance instance) {
    return instance.jobs() <= 12;
  }

  /** The program for one machine with equal slack takes cubic time. */
  public static boolean alphaProgram(Instance instance) {
    return instance.jobs() <= 1000;
  }

  // How the stages are run.

  /** On more jobs, improving bands of time one by one beats working on the whole. */
  public static boolean asAWhole(Instance instance) {
    return instance.jobs() <= 3000;
  }

  /** So few options are mostly settled before a second thread could start. */
  public static boolean oneThreadFirst(Instance instance) {
    return instance.options() <= 60;
  }

  // The stages. One that returns a number has that claim on the time, and none if it is 0.

  /** Time and memory double with each job. */
  static boolean subsets(Instance instance) {
    return InstanceTraits.fewJobs(instance);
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

  /** A slice of fewer jobs would be the whole instance. */
  static boolean slices(Instance instance) {
    return instance.jobs() > 20;
  }

  /**
   * CP-SAT seldom proves more than a small instance. Without prices it is the only prover, and is
   * tried on larger ones.
   */
  static boolean cpSat(Instance instance, boolean priced) {
    return instance.jobs() <= (priced ? SMALL_JOBS : 300) && instance.options() <= 3000;
  }

  /** With so many machines a near miss is best answered by more dives, not by more careful ones. */
  static boolean repeatedDives(Instance instance) {
    return instance.machines() >= 32;
  }
}
