package dev.ontime.engine.auto;

import dev.ontime.engine.Incumbent;
import dev.ontime.engine.Instance;
import dev.ontime.engine.bound.LongestPaths;
import org.jspecify.annotations.Nullable;

/** What the stages share while they work on one instance. */
final class Workbench {
  final Incumbent incumbent;
  final Instance instance;

  /** The rent of each option, from {@link TimePrices}. */
  final double[] cost;

  /** The best Lagrangian prices so far, once there are any. */
  volatile @Nullable LongestPaths prices;

  Workbench(Incumbent incumbent, double[] cost) {
    this.incumbent = incumbent;
    this.cost = cost;
    instance = incumbent.instance;
  }
}
