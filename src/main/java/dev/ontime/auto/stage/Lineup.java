package dev.ontime.auto.stage;

import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code auto} may use.
 *
 * @param kinds its own stages
 * @param refiner a search from outside for the bands of large instances, if there is one
 */
public record Lineup(Set<StageKind> kinds, @Nullable Refiner refiner) {
  /** All of its own stages. */
  public static final Lineup ALL = of(Collections.unmodifiableSet(EnumSet.allOf(StageKind.class)));

  /** Only the opening. */
  public static final Lineup NONE = of(Set.of());

  /** Timefold's local search is one. It builds on these stages, so they cannot name it. */
  @FunctionalInterface
  public interface Refiner {
    /** Improves an incumbent within the budget, given each option's rent. */
    void refine(Incumbent incumbent, double[] rents, SearchContext context);
  }

  /** Returns only these stages. */
  public static Lineup of(Set<StageKind> kinds) {
    return new Lineup(kinds, null);
  }

  /** Returns the same with a refiner. */
  public Lineup with(Refiner other) {
    return new Lineup(kinds, other);
  }

  /** Returns whether a stage may be used. */
  public boolean has(StageKind kind) {
    return kinds.contains(kind);
  }
}
