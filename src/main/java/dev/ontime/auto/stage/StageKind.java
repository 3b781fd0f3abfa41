package dev.ontime.auto.stage;

import dev.ontime.engine.run.Budget;

/**
 * The stages of {@code auto} that improve on its opening. Leaving one out shows what it
 * contributes.
 */
public enum StageKind {
  SUBSETS,
  PRICING,
  DIVE,
  BEAM,
  BRANCHING,
  SLICES,
  ANNEALING,
  CPSAT;

  public Stage stage(Blackboard bench, Budget budget, boolean boundMatters) {
    return switch (this) {
      case SUBSETS -> new SubsetStage(bench);
      case PRICING -> new PricingStage(bench, boundMatters ? 1 : 0);
      case DIVE -> new DiveStage(bench);
      case BEAM -> new BeamStage(bench);
      case BRANCHING -> new BranchingStage(bench);
      case SLICES -> new SliceStage(bench);
      case ANNEALING -> new AnnealingStage(bench);
      case CPSAT -> new CpSatStage(bench, budget);
    };
  }

  /** Returns whether the stage is there mainly to prove bounds. */
  public boolean isProver() {
    return this == SUBSETS || this == BEAM || this == BRANCHING || this == CPSAT;
  }
}
