package dev.ontime.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;
import java.util.Collection;
import java.util.List;

/** A move that places several jobs at once. */
final class Rearrangement extends AbstractMove<OntimeSolution> {
  final List<Placement> placements;

  /** The same change on the {@link Mirror}. */
  final List<EditJournal.Edit> edits;

  Rearrangement(List<Placement> placements, List<EditJournal.Edit> edits) {
    this.placements = placements;
    this.edits = edits;
  }

  @Override
  public boolean isMoveDoable(ScoreDirector<OntimeSolution> director) {
    return true;
  }

  @Override
  protected void doMoveOnGenuineVariables(ScoreDirector<OntimeSolution> director) {
    for (Placement placement : placements) {
      placement.assign(director);
    }
  }

  @Override
  public Collection<?> getPlanningEntities() {
    return placements.stream().map(Placement::job).toList();
  }

  @Override
  public Collection<?> getPlanningValues() {
    return placements.stream().map(Placement::machine).toList();
  }

  @Override
  public String toString() {
    return "rearrange " + getPlanningEntities();
  }
}
