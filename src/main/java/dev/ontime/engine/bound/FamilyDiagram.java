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
 * The {@link Diagram} of the machines' paths with changeovers. Times are rounded down to cells, and
 * closed time counts as open, both of which only add paths.
 */
final class FamilyDiagram extends Diagram {
  private static final long COARSEST_CELLS_PER_JOB = 12;
  private static final long FINE_CELLS_PER_JOB = 60;

  private static final double STATES_PER_START = 1.7;

  /** Comparing so many families at a junction, now and then, costs as much as a state. */
  private static final int FAMILIES_PER_STATE = 10;

  private static final long NANOS_PER_FAMILY = 5;

  /** A pool, whose states end below {@code statesTo}. */
  private record Pool(FamilySpans spans, Junctions junctions, int statesTo) {}

  final long cell;
  private final List<Pool> pools = new ArrayList<>();

  private FamilyDiagram(Instance instance, long cell) {
    super(instance);
    this.cell = cell;
  }

  /**
   * Returns the finest diagram of about so many states, or null if that would be too coarse or the
   * budget ends first.
   */
  static @Nullable FamilyDiagram of(Instance instance, long maxStates, Budget budget) {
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
    FamilyDiagram diagram = new FamilyDiagram(instance, cell);
    for (int p = 0; p < options.length; p++) {
      FamilySpans spans = new FamilySpans(instance, p, options[p], cell);
      Junctions junctions = new Junctions(diagram, spans);
      if (!new FamilyPaths(diagram, spans, junctions, rank).add(options[p], budget)) {
        return null;
      }
      int root = 0;
      for (int c = 0; c < spans.families.length; c++) {
        root =
            diagram.fork(
                root,
                junctions.entry(c, instance.changeovers.firstStart(p, spans.families[c]) / cell));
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
    double families = instance.changeovers.families();
    double cells = instance.pools() * (instance.horizon() / (double) coarsest + 1);
    // Each cell looks at every family, and each pool has a table of its own.
    if (instance.options() > maxStates / 4
        || cells > maxStates
        || families * Math.max(cells, families * instance.pools()) > 20.0 * maxStates) {
      return 0;
    }
    double states = 0;
    for (int p = 0; p < options.length; p++) {
      states += statesOf(instance, options[p], new FamilySpans(instance, p, options[p], coarsest));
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
  private static double statesOf(Instance instance, int[] options, FamilySpans spans) {
    double starts =
        Arrays.stream(options).mapToDouble(o -> instance.last[o] - instance.first[o]).sum()
            / spans.cell;
    int[][] near = spans.nearByCell();
    double families = Arrays.stream(near).mapToDouble(each -> each.length).average().orElse(0);
    double perJunction = Math.min(families, Junctions.WAYS - 1) + families / FAMILIES_PER_STATE;
    double nodes = (double) spans.nodes();
    return STATES_PER_START * starts + near.length + nodes + Math.min(starts, nodes) * perJunction;
  }

  /** Returns whether a job and the changeover to another family always take a cell or more. */
  private static boolean leadsOnwards(Instance instance, long cell) {
    int[] families =
        Arrays.stream(instance.fittingJobs())
            .map(j -> instance.changeovers.family[j])
            .distinct()
            .toArray();
    Set<List<Integer>> checked = new HashSet<>();
    for (int o = 0; o < instance.options(); o++) {
      int pool = instance.pool[o];
      int family = instance.changeovers.family[instance.job[o]];
      if (instance.duration[o] < cell
          && checked.add(List.of(pool, family))
          && Arrays.stream(families)
              .anyMatch(
                  other ->
                      other != family
                          && instance.changeovers.leastGap(pool, family, other) < cell)) {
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
    long families = 0;
    for (Pool pool : pools) {
      families += pool.junctions.aim(toEnd);
    }
    return NANOS_PER_FAMILY * families;
  }

  /**
   * Returns the longest of a pool's paths that can follow a job of a family, which ends at a time.
   */
  double longestAfter(int p, int family, long end, double[] toEnd) {
    Pool pool = pools.get(p);
    int[] families = pool.spans.families;
    double longest = 0;
    for (int c = 0; c < families.length; c++) {
      long ready = end + instance.changeovers.leastGap(p, family, families[c]);
      longest = Math.max(longest, toEnd[pool.junctions.entry(c, ready / cell)]);
    }
    return longest;
  }
}
