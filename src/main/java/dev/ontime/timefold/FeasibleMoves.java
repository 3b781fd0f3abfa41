package dev.ontime.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.Move;
import ai.timefold.solver.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import dev.ontime.engine.bound.TimePrices;
import dev.ontime.engine.run.Budget;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Random moves that never break a window or overlap two jobs: ejection chains, reordering,
 * exchanging two machines' tails, and dropping a job. They start every job that they touch as early
 * as it can go. They can be mixed with other move selectors.
 */
public final class FeasibleMoves
    implements MoveIteratorFactory<OntimeSolution, Move<OntimeSolution>> {
  private static final int MOVES_REMEMBERED = 1000;

  /**
   * The mirror is rebuilt now and then, in case another selector's step looked like one of ours.
   */
  private static final int STEPS_PER_REBUILD = 10_000;

  private final Deque<Rearrangement> proposed = new ArrayDeque<>();
  private double[] cost = new double[0];
  private @Nullable Mirror mirror;
  private int steps;

  /** Called by Timefold. */
  public FeasibleMoves() {}

  @Override
  public void phaseStarted(ScoreDirector<OntimeSolution> director) {
    cost =
        new TimePrices(
                director.getWorkingSolution().compilation.instance, Budget.ofWork(0.5, () -> false))
            .costs();
    mirror = null;
  }

  @Override
  public long getSize(ScoreDirector<OntimeSolution> director) {
    return director.getWorkingSolution().compilation.instance.options();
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
    if (getSize(director) == 0) {
      return Collections.emptyIterator();
    }
    Mirror current = catchUp(director.getWorkingSolution(), random);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return true;
      }

      @Override
      public Move<OntimeSolution> next() {
        if (proposed.size() == MOVES_REMEMBERED) {
          proposed.removeLast();
        }
        proposed.addFirst(current.propose(random));
        return proposed.getFirst();
      }
    };
  }

  /** Timefold does not say which move it took, so look for the one whose placements now hold. */
  private Mirror catchUp(OntimeSolution solution, Random random) {
    Optional<Rearrangement> taken =
        proposed.stream()
            .filter(move -> move.placements.stream().allMatch(Placement::holds))
            .findFirst();
    proposed.clear();
    if (mirror == null || taken.isEmpty() || ++steps % STEPS_PER_REBUILD == 0) {
      mirror = new Mirror(solution, cost, random.nextLong());
    } else {
      mirror.follow(taken.get());
    }
    return mirror;
  }
}
