package dev.ontime.engine.exact;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds and proves one machine with changeovers by the ng-path relaxation known from vehicle
 * routing. A path may run a job again once it has forgotten it, and each job remembers only its
 * neighbours. After each pass the jobs on the best paths' cycles become neighbours, until the best
 * path has no cycle. Passes go forwards and backwards in turn, and each prunes the next.
 */
public final class NgPaths {
  private static final String NAME = "paths";
  private static final int PATHS_MENDED = 10;

  private final Incumbent incumbent;
  private final Instance instance;
  private final Neighbours neighbours;
  private @Nullable NgPass previous;

  /** Takes the incumbent of an instance with one machine and no resources. */
  public NgPaths(Incumbent incumbent) {
    this.incumbent = incumbent;
    instance = incumbent.instance;
    neighbours = new Neighbours(instance.jobs());
  }

  /** Makes one pass, and returns whether another may better the bound. */
  public boolean pass(Budget budget) {
    long target = incumbent.target();
    NgPass pass = new NgPass(instance, neighbours, previous == null || !previous.forwards);
    if (!pass.run(previous, target, budget)) {
      return false;
    }
    previous = pass;
    List<NgPass.Label> best =
        pass.bestPaths()
            .filter(label -> label.value() >= target)
            .sorted(Comparator.comparingLong(label -> -label.value()))
            .limit(PATHS_MENDED)
            .toList();
    boolean mended = false;
    for (NgPass.Label label : best) {
      int[] options = pass.optionsOf(label);
      int[] jobs = Arrays.stream(options).map(o -> instance.job[o]).toArray();
      if (Arrays.stream(jobs).distinct().count() == jobs.length) {
        incumbent.offer(planOf(options), NAME);
      }
      mended |= neighbours.forbidCycles(jobs);
    }
    incumbent.tighten(best.isEmpty() ? target - 1 : best.get(0).value(), NAME);
    return mended && !incumbent.isSettled();
  }

  private Plan planOf(int[] options) {
    Plan plan = new Plan(instance);
    int before = -1;
    long end = 0;
    for (int o : options) {
      end = plan.runAfter(o, instance.changeovers.ready(0, before, end, instance.job[o]), 0);
      before = instance.job[o];
    }
    return plan;
  }
}
