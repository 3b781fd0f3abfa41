package dev.ontime.engine.auto;

import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Instance;
import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.TimePrices;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the stages share while they work on one instance. */
final class Workbench {
  final Incumbent incumbent;
  final Instance instance;
  final Set<Tactic> tactics;

  /**
   * The rent of each option: from {@link TimePrices}, or from the Lagrangian prices where those
   * know much better.
   */
  volatile double[] cost;

  /** The best Lagrangian prices so far, once there are any. */
  volatile @Nullable LongestPaths prices;

  Workbench(Incumbent incumbent, double[] cost, Set<Tactic> tactics) {
    this.tactics = tactics;
    this.incumbent = incumbent;
    this.cost = cost;
    instance = incumbent.instance;
  }
}
