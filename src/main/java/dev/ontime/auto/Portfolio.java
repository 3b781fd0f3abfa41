package dev.ontime.auto;

import dev.ontime.auto.stage.Blackboard;
import dev.ontime.auto.stage.Stage;
import dev.ontime.auto.stage.StageKind;
import dev.ontime.auto.stage.Suitability;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * An algorithm portfolio: stages take turns on all threads. The next turn goes to the stage that
 * has had least time for its appetite, and a turn that improves the plan is nearly free, so time
 * flows to whatever works. Turns grow with the time already spent, which keeps early results quick.
 */
public final class Portfolio {
  private static final double SUCCESS_DISCOUNT = 0.2;

  private static final double SOLO_SECONDS = 0.03;

  private final List<Stage> stages;
  private final SearchContext context;
  private final double shortestTurn;
  private final boolean small;
  private final double[] debt;
  private final double[] lastTurn;
  private final int[] running;
  private final SplittableRandom random;

  /** Prepares those of the board's stages that are wanted. */
  Portfolio(
      Blackboard board, SearchContext context, Predicate<StageKind> wanted, boolean boundMatters) {
    stages =
        board.lineup.kinds().stream()
            .filter(kind -> kind.takes(board.instance) && wanted.test(kind))
            .map(kind -> kind.create(board, context, boundMatters))
            .toList();
    this.context = context;
    shortestTurn = 5e-5 * board.instance.jobs();
    small = Suitability.oneThreadFirst(board.instance);
    debt = new double[stages.size()];
    lastTurn = new double[stages.size()];
    running = new int[stages.size()];
    random = new SplittableRandom(context.seed());
  }

  void run() {
    Budget budget = context.budget();
    Budget solo = budget.atMost(small ? SOLO_SECONDS : 0);
    while (solo.spend(10_000)) {
      takeTurn(budget);
    }
    if (budget.isOver()) {
      return;
    }
    Threads.inParallel(
        context.threads(),
        budget,
        shared -> {
          while (shared.spend(10_000)) {
            takeTurn(shared);
          }
        });
  }

  /** Takes turns on this thread until no stage wants one. */
  void runWhileWanted() {
    while (context.budget().spend(10_000)
        && stages.stream().anyMatch(stage -> stage.appetite() > 0)) {
      takeTurn(context.budget());
    }
  }

  private void takeTurn(Budget budget) {
    int chosen = 0;
    long seed;
    double appetite = 0;
    synchronized (this) {
      double soonest = Double.POSITIVE_INFINITY;
      for (int s = 0; s < stages.size(); s++) {
        double wanted =
            running[s] > 0 && !stages.get(s).isShareable() ? 0 : stages.get(s).appetite();
        // Counting the coming turn keeps a stage that has lost its appetite from one more long one.
        if (wanted > 0 && debt[s] + lastTurn[s] / wanted < soonest) {
          soonest = debt[s] + lastTurn[s] / wanted;
          chosen = s;
          appetite = wanted;
        }
      }
      if (appetite == 0) {
        budget.spend(1_000_000);
        return;
      }
      running[chosen]++;
      seed = random.nextLong();
    }
    Budget turn = budget.share(1);
    double seconds = Math.max(shortestTurn, 0.1 * context.budget().elapsed());
    charge(chosen, seconds / appetite);
    boolean improved = stages.get(chosen).takeTurn(seconds, context.single(turn, seed));
    double cost = turn.elapsed() * (improved ? SUCCESS_DISCOUNT : 1);
    synchronized (this) {
      charge(chosen, (cost - seconds) / appetite);
      lastTurn[chosen] = cost;
      running[chosen]--;
    }
  }

  private synchronized void charge(int stage, double amount) {
    debt[stage] += amount;
  }
}
