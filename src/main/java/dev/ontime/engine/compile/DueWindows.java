package dev.ontime.engine.compile;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;

/**
 * What the two Adamu papers read from a problem and the compiled form forgets: the left ends of due
 * windows, and speeds.
 */
public final class DueWindows {
  private DueWindows() {}

  /**
   * Returns a key that orders jobs by their earliest finish, the papers' {@code a}. A release
   * counts as a release plus the shortest duration.
   */
  public static IntToLongFunction earliestFinish(Compilation compilation) {
    Instance instance = compilation.instance;
    double[] finish = new double[instance.jobs()];
    for (int j : instance.fittingJobs()) {
      Window window = compilation.problem.operations().get(j).windows().get(0);
      boolean stated =
          window.release().signum() == 0
              && compilation.problem.operations().get(j).windows().size() == 1;
      finish[j] =
          (stated
                  ? window.earliestFinish()
                  : compilation.endAt(instance.opens(j) + instance.shortest(j)))
              .doubleValue();
    }
    // The bits of doubles that are not negative sort as the doubles do.
    return j -> Double.doubleToLongBits(finish[j]);
  }

  /**
   * Returns the machines from the fastest down, or empty if the jobs' durations are not in one
   * proportion across machines.
   */
  public static Optional<int[]> fastestFirst(Problem problem) {
    List<Machine> machines = problem.machines();
    double[] pace = null;
    for (Job job : problem.operations()) {
      double[] own = new double[machines.size()];
      for (int k = 0; k < own.length; k++) {
        own[k] =
            job.durations().isEmpty()
                ? 1 / machines.get(k).speed().doubleValue()
                : job.durations().getOrDefault(machines.get(k).id(), Rational.ZERO).doubleValue();
      }
      if (Arrays.stream(own).allMatch(time -> time == 0)) {
        continue;
      }
      if (pace == null) {
        pace = own;
      }
      for (int k = 0; k < own.length; k++) {
        if (own[k] == 0 || Math.abs(own[k] * pace[0] / (own[0] * pace[k]) - 1) > 1e-9) {
          return Optional.empty();
        }
      }
    }
    double[] known = pace == null ? new double[machines.size()] : pace;
    return Optional.of(Sorting.byDescending(Sorting.range(known.length), k -> -known[k]));
  }
}
