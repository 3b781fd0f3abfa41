package dev.ontime.auto.stage;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.local.Tariff;
import dev.ontime.engine.pack.Shifts;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What the stages share while they work on one instance. */
public final class Blackboard {
  public final Incumbent incumbent;
  public final Instance instance;
  public final Lineup lineup;

  /** Whether the subsets stage will settle the instance, given its turn. */
  public final boolean settledBySubsets;

  /** The instance's shifts, if it has them and they are to be packed. */
  public final @Nullable Shifts shifts;

  /**
   * The rent of each option: from {@link TimeRents}, or from the Lagrangian prices where those know
   * much better.
   */
  public volatile double[] rents;

  /** Figures of the instance that take a pass over it to find. */
  final long horizon;

  public final long meanDuration;

  /** Solves another instance from its beginning, with the same lineup. */
  public volatile BiConsumer<Incumbent, SearchContext> solver = (other, context) -> {};

  /** The time rents that the first rents came from, if they were found for this instance. */
  public volatile @Nullable TimeRents timeRents;

  /** How often the time rents have been bettered. */
  volatile int refinements;

  /** The best Lagrangian prices so far, once there are any. */
  volatile @Nullable LongestPaths prices;

  /** Whether the network has been tried, and has not bettered the bound from time rents. */
  public volatile boolean rentsLead;

  public Blackboard(
      Incumbent incumbent,
      double[] rents,
      @Nullable TimeRents timeRents,
      @Nullable Shifts shifts,
      Lineup lineup) {
    this.lineup = lineup;
    this.incumbent = incumbent;
    this.rents = rents;
    this.timeRents = timeRents;
    instance = incumbent.instance;
    horizon = instance.horizon();
    meanDuration = instance.meanDuration();
    settledBySubsets = lineup.has(StageKind.SUBSETS) && Suitability.subsets(instance);
    this.shifts = shifts;
  }

  /** Returns what ruin and recreate should charge, from the best prices so far. */
  Tariff tariff(Plan plan) {
    TimeRents best = timeRents;
    return best == null ? Tariff.of(plan, rents) : Tariff.of(plan, best);
  }

  /** Returns whether a stage is in the lineup and supports the instance. */
  public boolean allows(StageKind kind) {
    return lineup.has(kind) && kind.takes(instance);
  }

  /** Returns whether the bound still allows every job to run. */
  boolean allMayFit() {
    return incumbent.bound() == instance.fittingWeight();
  }
}
