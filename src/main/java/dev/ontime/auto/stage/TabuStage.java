package dev.ontime.auto.stage;

import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.local.TabuSearch;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tries by {@link TabuSearch} to fit more routes beside those that run: all of them while the bound
 * allows that, and else one at a time.
 */
final class TabuStage extends Stage {
  /** A search that has had so many turns starts again, from the best plan by then. */
  private static final int PATIENCE = 4;

  private @Nullable TabuSearch forAll;
  private int turns;

  TabuStage(Blackboard board) {
    super(board);
    appetite = Suitability.tabuSearch(instance) ? 1 : 0;
  }

  @Override
  public double appetite() {
    return appetite * (board.allMayFit() ? 30 : 0.5);
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    Plan plan = incumbent.plan();
    int[] late = Arrays.stream(instance.fittingJobs()).filter(j -> !plan.runs(j)).toArray();
    if (late.length == 0) {
      return false;
    }
    TabuSearch search;
    if (board.allMayFit() && turns++ % 2 == 0) {
      if (forAll == null || turns % (2 * PATIENCE) == 1) {
        forAll = new TabuSearch(plan, late, context.seed());
      }
      search = forAll;
    } else {
      int one = late[new SplittableRandom(context.seed()).nextInt(late.length)];
      search = new TabuSearch(plan, new int[] {one}, context.seed());
    }
    return incumbent.offer(
        search.run(context.budget().atMost(search == forAll ? 3 * seconds : seconds)),
        "tabu search");
  }
}
