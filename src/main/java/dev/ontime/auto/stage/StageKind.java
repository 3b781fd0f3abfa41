package dev.ontime.auto.stage;

import static dev.ontime.engine.instance.Feature.CHANGEOVERS;
import static dev.ontime.engine.instance.Feature.LATE_COSTS;
import static dev.ontime.engine.instance.Feature.PRECEDENCE;
import static dev.ontime.engine.instance.Feature.RESOURCES;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.SearchContext;
import java.util.Set;

/**
 * The stages that improve on the opening of {@code auto}, in the order of their first turns. To add
 * one, implement {@link Stage}, list it here, and say in {@link Suitability} what it suits.
 */
public enum StageKind {
  SUBSETS(Role.PROOF),
  PACKING(Role.SEARCH),
  PRICING(Role.SEARCH),
  WARPING(Role.SEARCH),
  DIVE(Role.SEARCH),
  ORDERED(Role.PROOF),
  REFINING(Role.PROOF, RESOURCES, CHANGEOVERS, PRECEDENCE, LATE_COSTS),
  BEAM(Role.PROOF),
  BRANCHING(Role.PROOF),

  NEGOTIATION(Role.SEARCH, RESOURCES),
  DISPATCHING(Role.SEARCH, RESOURCES, CHANGEOVERS, PRECEDENCE, LATE_COSTS),
  TABU(Role.SEARCH, PRECEDENCE),
  RECREATION(Role.SEARCH, RESOURCES, CHANGEOVERS, PRECEDENCE, LATE_COSTS),

  RELAXING(Role.PROOF, RESOURCES, CHANGEOVERS, PRECEDENCE),
  BREEDING(Role.SEARCH, RESOURCES, CHANGEOVERS, LATE_COSTS),
  PATHS(Role.PROOF, CHANGEOVERS),
  ADJACENCY(Role.PROOF, LATE_COSTS),
  FAMILY_PRICING(Role.PROOF, RESOURCES, CHANGEOVERS),
  CPSAT(Role.PROOF, RESOURCES, CHANGEOVERS, PRECEDENCE, LATE_COSTS);

  private enum Role {
    SEARCH,
    PROOF
  }

  private final Role role;

  /**
   * The rules that the stage honours, or soundly relaxes. It is given no instance with any other.
   */
  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Feature> supported;

  StageKind(Role role, Feature... supported) {
    this.role = role;
    this.supported = Set.of(supported);
  }

  /** Returns a new stage that works on the board in a search. */
  public Stage create(Blackboard board, SearchContext search, boolean boundMatters) {
    return switch (this) {
      case SUBSETS -> new SubsetStage(board);
      case PRICING -> new PricingStage(board, boundMatters ? 1 : 0);
      case PACKING -> new PackingStage(board);
      case WARPING -> new WarpStage(board);
      case ORDERED -> new OrderedStage(board, search.budget());
      case REFINING -> new RefiningStage(board);
      case DIVE -> new DiveStage(board);
      case BEAM -> new BeamStage(board);
      case BRANCHING -> new BranchingStage(board);

      case NEGOTIATION -> new NegotiationStage(board);

      case DISPATCHING -> new DispatchingStage(board);
      case TABU -> new TabuStage(board);
      case RECREATION -> new RecreationStage(board);
      case RELAXING -> new RelaxingStage(board, search.budget());
      case BREEDING -> new BreedingStage(board);
      case PATHS -> new PathStage(board);
      case ADJACENCY -> new AdjacencyStage(board);
      case FAMILY_PRICING -> new FamilyPricingStage(board, search.threads());
      case CPSAT -> new CpSatStage(board, search.budget());
    };
  }

  /**
   * Returns whether the stage supports all of the instance's rules, and the instance has the one
   * that it is for.
   */
  public boolean takes(Instance instance) {
    return supported.containsAll(instance.features())
        && switch (this) {
          case NEGOTIATION -> instance.has(RESOURCES);
          case DISPATCHING, TABU -> instance.has(PRECEDENCE);
          case ADJACENCY -> instance.has(LATE_COSTS);
          case RELAXING ->
              instance.has(PRECEDENCE) || instance.features().equals(Set.of(RESOURCES));

          case BREEDING, PATHS, FAMILY_PRICING -> instance.has(CHANGEOVERS);
          default -> true;
        };
  }

  /** Returns whether the stage is there mainly to prove bounds. */
  public boolean isProver() {
    return role == Role.PROOF;
  }
}
