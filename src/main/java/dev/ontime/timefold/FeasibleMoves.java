package dev.ontime.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.Move;
import ai.timefold.solver.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import dev.ontime.engine.instance.Instance;
import java.util.Collections;
import java.util.Iterator;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Random moves that never break a window or a pin, nor overlap two jobs on a machine: ejection
 * chains, ruin and recreate near an instant, and slices solved again. Prices guide them, and the
 * solver's score decides. With changeovers, precedence or late costs they remove strings of jobs.
 * They can be mixed with other move selectors.
 */
public final class FeasibleMoves
    implements MoveIteratorFactory<OntimeSolution, Move<OntimeSolution>> {
  private @Nullable Pacing moves;

  /** Called by Timefold. */
  public FeasibleMoves() {}

  @Override
  public void phaseStarted(ScoreDirector<OntimeSolution> director) {
    moves = null;
  }

  @Override
  public void phaseEnded(ScoreDirector<OntimeSolution> director) {
    moves = null;
  }

  @Override
  public long getSize(ScoreDirector<OntimeSolution> director) {
    return director.getWorkingSolution().setting.instance.options();
  }

  @Override
  public Iterator<Move<OntimeSolution>> createOriginalMoveIterator(
      ScoreDirector<OntimeSolution> director) {
    throw new UnsupportedOperationException(
        "FeasibleMoves has no fixed order; use the selection order RANDOM");
  }

  @Override
  public Iterator<Move<OntimeSolution>> createRandomMoveIterator(
      ScoreDirector<OntimeSolution> director, Random random) {
    if (moves == null) {
      moves = begin(director, random);
    }
    Pacing current = moves;
    if (current == null) {
      return Collections.emptyIterator();
    }
    current.maker.catchUp();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return true;
      }

      @Override
      public Move<OntimeSolution> next() {
        return new Rearrangement(current.next());
      }
    };
  }

  /** Prepares a phase's moves, or returns null if no job can run. */
  private static @Nullable Pacing begin(ScoreDirector<OntimeSolution> director, Random random) {
    OntimeSolution solution = director.getWorkingSolution();
    Instance instance = MovableInstance.of(solution);
    Guidance guidance =
        solution.guidance != null ? solution.guidance : Guidance.none(random.nextLong());
    if (instance.options() == 0) {
      return null;
    }
    Scorer scorer = new Scorer(director);
    return new Pacing(
        instance.changeovers.any() || instance.precedence.any() || instance.lateCosts.any()
            ? new StringMoves(solution, instance, guidance.context().seed(), scorer)
            : new MoveMix(solution, instance, guidance, scorer),
        guidance);
  }
}
