package dev.ontime.auto.stage;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Incumbent;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the stages share while they work on one instance. */
public final class Blackboard {
  public final Incumbent incumbent;
  public final Instance instance;
  public final Set<StageKind> kinds;

  /** Whether the subsets stage will settle the instance, given its turn. */
  public final boolean settledBySubsets;

  /**
   * The rent of each option: from {@link TimePrices}, or from the Lagrangian prices where those
   * know much better.
   */
  public volatile double[] cost;

  /** The best Lagrangian prices so far, once there are any. */
  volatile @Nullable LongestPaths prices;

  public Blackboard(Incumbent incumbent, double[] cost, Set<StageKind> kinds) {
    this.kinds = kinds;
    this.incumbent = incumbent;
    this.cost = cost;
    instance = incumbent.instance;
    settledBySubsets = kinds.contains(StageKind.SUBSETS) && Suitability.subsets(instance);
  }
}
