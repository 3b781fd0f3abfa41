package dev.ontime.auto.stage;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.SearchContext;

/**
 * The stages that improve on the opening of {@code auto}, in the order of their first turns. To add
 * one, implement {@link Stage}, list it here, and say in {@link Suitability} what it suits.
 */
public enum StageKind {
  SUBSETS(true),
  PACKING(false),
  PRICING(false),
  WARPING(false),
  DIVE(false),
  ORDERED(true),
  REFINING(true),
  BEAM(true),
  BRANCHING(true),
  SLICES(false),
  NEGOTIATION(false),
  ANNEALING(false),
  RESOURCE_PRICING(true),
  STRINGS(false),
  BREEDING(false),
  PATHS(true),
  SETUP_PRICING(true),

  CPSAT(true);

  private final boolean prover;

  StageKind(boolean prover) {
    this.prover = prover;
  }

  /** Returns a new stage that works on the board in a search. */
  public Stage create(Blackboard board, SearchContext search, boolean boundMatters) {
    return switch (this) {
      case SUBSETS -> new SubsetStage(board);
      case PRICING -> new PricingStage(board, boundMatters ? 1 : 0);
      case PACKING -> new PackingStage(board);
      case WARPING -> new WarpStage(board);
      case ORDERED -> new OrderedStage(board);
      case REFINING -> new RefiningStage(board);
      case DIVE -> new DiveStage(board);
      case BEAM -> new BeamStage(board);
      case BRANCHING -> new BranchingStage(board);
      case SLICES -> new SliceStage(board);
      case ANNEALING -> new AnnealingStage(board);
      case NEGOTIATION -> new NegotiationStage(board);
      case RESOURCE_PRICING -> new ResourcePricingStage(board);

      case STRINGS -> new StringStage(board);
      case BREEDING -> new BreedingStage(board);
      case PATHS -> new PathStage(board);
      case SETUP_PRICING -> new SetupPricingStage(board, search.threads());
      case CPSAT -> new CpSatStage(board, search.budget());
    };
  }

  /**
   * Returns whether the stage is one for the instance's rules: machines alone, resources, or
   * changeovers.
   */
  public boolean takes(Instance instance) {
    boolean setups = instance.setups.any();
    return switch (this) {
      case CPSAT -> true;
      case STRINGS, BREEDING, PATHS, SETUP_PRICING -> setups;
      case ANNEALING -> !setups;
      case NEGOTIATION -> instance.resources.any() && !setups;
      case RESOURCE_PRICING -> instance.resources.any();
      default -> instance.machinesAlone();
    };
  }

  /** Returns whether the stage is there mainly to prove bounds. */
  public boolean isProver() {
    return prover;
  }
}
