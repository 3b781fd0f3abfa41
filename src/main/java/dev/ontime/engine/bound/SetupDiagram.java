package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Diagram} of the machines' days with changeovers. Times are rounded down to cells, and
 * closed time counts as open, both of which only add days.
 */
final class SetupDiagram extends Diagram {
  private static final long COARSEST_CELLS_PER_JOB = 12;
  private static final long FINE_CELLS_PER_JOB = 60;

  private static final double STATES_PER_START = 1.7;

  /** Comparing so many kinds at a junction, now and then, costs as much as a state. */
  private static final int KINDS_PER_STATE = 10;

  private static final long NANOS_PER_KIND = 5;

  /** A pool, whose states end below {@code statesTo}. */
  private record Pool(KindSpans spans, Junctions junctions, int statesTo) {}

  final long cell;
  private final List<Pool> pools = new ArrayList<>();

  private SetupDiagram(Instance instance, long cell) {
    super(instance);
    this.cell = cell;
  }

  /**
   * Returns the finest diagram of about so many states, or null if that would be too coarse or the
   * budget ends first.
   */
  static @Nullable SetupDiagram of(Instance instance, long maxStates, Budget budget) {
    int[][] options = instance.optionsByPool();
    long cell = cellFor(instance, options, maxStates);
    if (cell == 0) {
      return null;
    }
    int[] byDue = StartNetwork.byDue(instance, cell);
    int[] rank = new int[byDue.length];
    for (int i = 0; i < rank.length; i++) {
      rank[byDue[i]] = i;
    }
    SetupDiagram diagram = new SetupDiagram(instance, cell);
    for (int p = 0; p < options.length; p++) {
      KindSpans spans = new KindSpans(instance, p, options[p], cell);
      Junctions junctions = new Junctions(diagram, spans);
      if (!new SetupDays(diagram, spans, junctions, rank).add(options[p], budget)) {
        return null;
      }
      int root = 0;
      for (int c = 0; c < spans.kinds.length; c++) {
        root =
            diagram.fork(
                root, junctions.entry(c, instance.setups.firstStart(p, spans.kinds[c]) / cell));
      }
      for (int k : instance.machinesOf[p]) {
        diagram.root[k] = root;
      }
      diagram.pools.add(new Pool(spans, junctions, diagram.states()));
    }
    diagram.reserve(diagram.states());
    return diagram;
  }

  /** Returns the finest cell that keeps to about so many states, or 0 if none will do. */
  private static long cellFor(Instance instance, int[][] options, long maxStates) {
    long coarsest = Math.max(1, instance.meanDuration() / COARSEST_CELLS_PER_JOB);
    double kinds = instance.setups.kinds();
    double cells = instance.pools() * (instance.horizon() / (double) coarsest + 1);
    // Each cell looks at every kind, and each pool has a table of its own.
    if (instance.options() > maxStates / 4
        || cells > maxStates
        || kinds * Math.max(cells, kinds * instance.pools()) > 20.0 * maxStates) {
      return 0;
    }
    double states = 0;
    for (int p = 0; p < options.length; p++) {
      states += statesOf(instance, options[p], new KindSpans(instance, p, options[p], coarsest));
    }
    double shortfall = states * coarsest / maxStates;
    // Beyond a fine grid, more steps do more good than more states.
    long cell =
        Math.max(
            1 + (long) shortfall,
            Math.min(instance.meanDuration() / FINE_CELLS_PER_JOB, 1 + (long) (4 * shortfall)));
    return cell <= coarsest && leadsOnwards(instance, cell) ? cell : 0;
  }

  /** Estimates one pool's states, with as many more as its nodes and junctions cost. */
  private static double statesOf(Instance instance, int[] options, KindSpans spans) {
    double starts =
        Arrays.stream(options).mapToDouble(o -> instance.last[o] - instance.first[o]).sum()
            / spans.cell;
    int[][] near = spans.nearByCell();
    double kinds = Arrays.stream(near).mapToDouble(each -> each.length).average().orElse(0);
    double perJunction = Math.min(kinds, Junctions.WAYS - 1) + kinds / KINDS_PER_STATE;
    double nodes = (double) spans.nodes();
    return STATES_PER_START * starts + near.length + nodes + Math.min(starts, nodes) * perJunction;
  }

  /** Returns whether a job and the changeover to another kind always take a cell or more. */
  private static boolean leadsOnwards(Instance instance, long cell) {
    int[] kinds =
        Arrays.stream(instance.fittingJobs())
            .map(j -> instance.setups.kind[j])
            .distinct()
            .toArray();
    Set<List<Integer>> checked = new HashSet<>();
    for (int o = 0; o < instance.options(); o++) {
      int pool = instance.pool[o];
      int kind = instance.setups.kind[instance.job[o]];
      if (instance.duration[o] < cell
          && checked.add(List.of(pool, kind))
          && Arrays.stream(kinds)
              .anyMatch(
                  other -> other != kind && instance.setups.leastGap(pool, kind, other) < cell)) {
        return false;
      }
    }
    return true;
  }

  @Override
  void fillIn(double[] gain, double[] toEnd) {
    int from = 1;
    for (Pool pool : pools) {
      pool.junctions.fillIn(from, pool.statesTo, gain, toEnd);
      from = pool.statesTo;
    }
  }

  /** Leads the junctions to the states that these values favour, and returns the effort. */
  long aim(double[] toEnd) {
    long kinds = 0;
    for (Pool pool : pools) {
      kinds += pool.junctions.aim(toEnd);
    }
    return NANOS_PER_KIND * kinds;
  }

  /** Returns the longest of a pool's days that can follow a job of a kind, which ends at a time. */
  double longestAfter(int p, int kind, long end, double[] toEnd) {
    Pool pool = pools.get(p);
    int[] kinds = pool.spans.kinds;
    double longest = 0;
    for (int c = 0; c < kinds.length; c++) {
      long ready = end + instance.setups.leastGap(p, kind, kinds[c]);
      longest = Math.max(longest, toEnd[pool.junctions.entry(c, ready / cell)]);
    }
    return longest;
  }
}
