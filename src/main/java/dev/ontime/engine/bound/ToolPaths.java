package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The decision diagram of the paths that each tool can have. A tool is a resource of which no two
 * of some jobs can hold enough at once, as with a mould or a surgeon. Its path is a path through
 * states of a time and the jobs that have run and could run again, so no job runs twice. That is
 * exact where rents of its time would let jobs split and interleave.
 *
 * <p>A job belongs to at most one tool. Time is rounded down to cells, which only adds paths. A
 * tool with too many states, as wide windows give it, is left out.
 */
public final class ToolPaths {

  private static final double MAX_STARTS = 1e6;
  private static final double STARTS_PER_SECOND = 1e5;
  private static final long COARSEST_CELLS_PER_JOB = 10;
  private static final long FINEST_CELLS_PER_JOB = 100;

  private static final long NANOS_PER_STATE = 60;
  private static final int MAX_STATES = 6_000_000;

  /** The ticks in a cell. */
  final long cell;

  /** Its roots are the resources, and in place of jobs it has starts: an option in a cell. */
  final Diagram diagram;

  /**
   * The starts of option o are {@code startsFrom[o]} up to {@code startsFrom[o + 1]}, cell by cell.
   */
  public final int[] startsFrom;

  /** Each job's tool, or -1. */
  public final int[] toolOf;

  private final Instance instance;

  /** The states of tool r are {@code statesFrom[r]} up to {@code statesFrom[r + 1]}. */
  private final int[] statesFrom;

  /**
   * Finds the paths on a grid of so many ticks. Tools that the budget has no room for are left out.
   */
  public ToolPaths(Instance instance, long cell, Budget budget) {
    this.instance = instance;
    this.cell = cell;
    diagram = new Diagram(instance, instance.resources.count());
    toolOf = busiestTools(instance, cell);
    startsFrom = new int[instance.options() + 1];
    for (int o = 0; o < instance.options(); o++) {
      startsFrom[o + 1] =
          startsFrom[o]
              + (toolOf[instance.job[o]] < 0
                  ? 0
                  : (int) (instance.last[o] / cell - instance.first[o] / cell) + 1);
    }
    int[][] jobs = Sorting.groupBy(toolOf, instance.resources.count());
    statesFrom = new int[jobs.length + 1];
    statesFrom[0] = diagram.states();
    for (int r = 0; r < jobs.length; r++) {
      ToolStates states =
          jobs[r].length < 2 || budget.isOver()
              ? null
              : ToolStates.explore(instance, jobs[r], cell, MAX_STATES - diagram.states());
      if (states != null) {
        diagram.root[r] = states.addTo(diagram, startsFrom);
        budget.spend(NANOS_PER_STATE * (diagram.states() - statesFrom[r]));
      } else {
        Arrays.stream(jobs[r]).forEach(j -> toolOf[j] = -1);
      }
      statesFrom[r + 1] = diagram.states();
    }
  }

  /**
   * Returns the paths on a grid that the budget can price, or null if there is no tool whose paths
   * are few enough.
   */
  static @Nullable ToolPaths of(Instance instance, Budget budget) {
    long maxStarts = (long) Math.min(MAX_STARTS, STARTS_PER_SECOND * (1 + budget.remaining()));
    double slack = 0;
    long options = 0;
    for (int o = 0; o < instance.options(); o++) {
      if (Arrays.stream(instance.resources.of(instance.job[o]))
          .anyMatch(instance.resources::isSole)) {
        slack += instance.last[o] - instance.first[o];
        options++;
      }
    }
    long mean = instance.meanDuration();
    long needed = 1 + (long) (slack / maxStarts);
    if (options == 0
        || options > maxStarts
        || needed > Math.max(1, mean / COARSEST_CELLS_PER_JOB)) {
      return null;
    }
    ToolPaths paths =
        new ToolPaths(instance, Math.max(needed, mean / FINEST_CELLS_PER_JOB), budget.share(0.3));
    return paths.diagram.states() > 1 ? paths : null;
  }

  /** Returns each job's tool, or -1. */
  static int[] busiestTools(Instance instance, long cell) {
    double[] work = new double[instance.resources.count()];
    for (int j : instance.fittingJobs()) {
      for (Resources.Use use : instance.resources.of(j)) {
        work[use.resource()] += instance.resources.isSole(use) ? instance.shortest(j) : 0;
      }
    }
    int[] tools = new int[instance.jobs()];
    Arrays.setAll(
        tools,
        j ->
            Arrays.stream(instance.resources.of(j))
                .filter(
                    use ->
                        instance.resources.isSole(use)
                            && instance.fits(j)
                            && instance.shortest(j) - instance.clocks.turnaround >= cell)
                .map(Resources.Use::resource)
                .max(Comparator.comparingDouble(r -> work[r]))
                .orElse(-1));
    return tools;
  }

  /** Returns whether each resource's paths hold all its users, so that its time needs no price. */
  public boolean[] complete() {
    return complete(instance, toolOf);
  }

  static boolean[] complete(Instance instance, int[] toolOf) {
    boolean[] complete = new boolean[instance.resources.count()];
    Arrays.fill(complete, true);
    for (int j : instance.fittingJobs()) {
      for (Resources.Use use : instance.resources.of(j)) {
        complete[use.resource()] &= toolOf[j] == use.resource();
      }
    }
    return complete;
  }

  /** What a start of an option pays. */
  @FunctionalInterface
  interface Rent {
    double of(int option, long start);
  }

  /**
   * Returns the most that jobs can earn which all hold one tool, at each of some shares of their
   * rents. It is empty if their paths are too many.
   */
  static double[] mostEarned(Instance users, Rent rent, double[] shares, Budget budget) {
    int[] startsFrom = new int[users.options() + 1];
    for (int o = 0; o < users.options(); o++) {
      if (users.last[o] - users.first[o] >= MAX_STARTS - startsFrom[o]) {
        return new double[0];
      }
      startsFrom[o + 1] = startsFrom[o] + (int) (users.last[o] - users.first[o]) + 1;
    }
    ToolStates states = ToolStates.explore(users, users.fittingJobs(), 1, MAX_STATES);
    if (states == null) {
      return new double[0];
    }
    Diagram paths = new Diagram(users, 1);
    paths.root[0] = states.addTo(paths, startsFrom);
    budget.spend(NANOS_PER_STATE * paths.states());
    double[] gain = new double[startsFrom[users.options()]];
    double[] toEnd = new double[paths.states()];
    double[] earned = new double[shares.length];
    for (int i = 0; i < shares.length; i++) {
      for (int o = 0; o < users.options(); o++) {
        for (int start = startsFrom[o]; start < startsFrom[o + 1]; start++) {
          gain[start] =
              users.weight[users.job[o]]
                  - shares[i] * rent.of(o, users.first[o] + start - startsFrom[o]);
        }
      }
      earned[i] = paths.longest(gain, toEnd);
    }
    return earned;
  }

  /** Returns the number of states of all tools. */
  public int states() {
    return diagram.states();
  }

  /**
   * Adds a tool's best path to a plan, given each start's gain and room for a figure for each
   * state. The cell must be one tick.
   */
  public void addBestPath(int tool, double[] gain, double[] toEnd, Plan plan) {
    int[] start = diagram.job;
    int[] take = diagram.take;
    int[] skip = diagram.skip;
    for (int s = statesFrom[tool], end = statesFrom[tool + 1]; s < end; s++) {
      double with = gain[start[s]] + toEnd[take[s]];
      double without = toEnd[skip[s]];
      toEnd[s] = with > without ? with : without;
    }
    for (int s = diagram.root[tool]; s > 0; ) {
      boolean taken = toEnd[s] > toEnd[skip[s]];
      if (taken) {
        int o = diagram.label[s];
        plan.run(o, instance.first[o] + start[s] - startsFrom[o]);
      }
      s = taken ? take[s] : skip[s];
    }
  }
}
