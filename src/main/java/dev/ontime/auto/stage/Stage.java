package dev.ontime.auto.stage;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;

/** One way to improve a {@link Blackboard}, run in turns by the portfolio. */
public abstract class Stage {
  final Blackboard board;
  final Incumbent incumbent;
  final Instance instance;

  /** The stage's claim on time against the others'. */
  volatile double appetite;

  /** Whether several threads may take turns at once. */
  volatile boolean shareable;

  Stage(Blackboard board) {
    this.board = board;
    incumbent = board.incumbent;
    instance = board.instance;
  }

  /** Returns its claim now, which is 0 if it has nothing to do. */
  public double appetite() {
    return appetite;
  }

  /** Returns whether another thread may take a turn while one is under way. */
  public final boolean isShareable() {
    return shareable;
  }

  /**
   * Takes one turn, which should last about so many seconds if the stage can choose. Returns
   * whether it improved the plan.
   */
  public abstract boolean takeTurn(double seconds, SearchContext context);
}
