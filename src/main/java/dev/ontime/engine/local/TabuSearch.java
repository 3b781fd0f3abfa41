package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tabu search on critical blocks, which lowers the greatest lateness until every job of a {@link
 * DisjunctiveGraph} is on time. A job on a critical path moves to or from an end of its block (N7;
 * Zhang, Li, Guan and Rao), or to another machine (Mastrolilli and Gambardella). Moves are
 * estimated from heads and tails, after Balas and Vazacopoulos.
 */
public final class TabuSearch {
  // A longer tenure leaves a valley sooner, and searches it less.
  private static final int TENURE = 8;
  private static final int TENURE_SPREAD = 8;
  private static final int TABU_BITS = 16;
  private static final long NANOS_PER_JOB = 40;

  /** A job, and the option, machine and position that it would have. */
  private record Shift(int job, int option, int machine, int position) {}

  private final DisjunctiveGraph graph;
  private final Instance instance;
  private final Dice dice;

  /**
   * By the hash of an arc, or of a job and a machine: the iteration until which it is forbidden.
   */
  private final long[] tabuUntil = new long[1 << TABU_BITS];

  private final int[] segment;
  private final long[] heads;
  private long iteration;
  private long leastLateness;
  private Plan best;

  private @Nullable Shift chosen;
  private long chosenEstimate;
  private int ties;

  /**
   * Prepares to add some late jobs, with all that they need, to a plan whose modes have one option
   * each.
   */
  public TabuSearch(Plan plan, int[] wanted, long seed) {
    instance = plan.instance;
    BitSet needed = new BitSet();
    Arrays.stream(instance.precedence.closure(wanted)).forEach(j -> needed.set(j, !plan.runs(j)));
    graph =
        new DisjunctiveGraph(
            plan, Arrays.stream(instance.precedence.order()).filter(needed::get).toArray());
    dice = new Dice(seed);
    segment = new int[instance.jobs()];
    heads = new long[instance.jobs()];
    leastLateness = graph.lateness;
    best = graph.toPlan();
  }

  /** Returns whether every job is on time. */
  public boolean isDone() {
    return graph.lateness <= 0;
  }

  /**
   * Goes on until all is on time or the budget ends. Returns the best plan of on-time routes seen.
   */
  public Plan run(Budget budget) {
    while (!isDone() && budget.spend(NANOS_PER_JOB * instance.jobs())) {
      iteration++;
      chosen = null;
      chosenEstimate = Long.MAX_VALUE;
      scanCriticalPath();
      if (chosen != null) {
        make(chosen);
      }
      if (graph.lateness < leastLateness) {
        leastLateness = graph.lateness;
        Plan plan = graph.toPlan();
        best = plan.value() >= best.value() ? plan : best;
      }
    }
    return best;
  }

  private void scanCriticalPath() {
    for (int j = graph.criticalSource(dice.below(instance.jobs())); j >= 0; ) {
      int k = graph.machine[j];
      int from = graph.position[j];
      int to = from;
      int successor = criticalSuccessor(j);
      while (graph.isCritical(graph.at(k, to + 1))
          && graph.end(graph.at(k, to)) == graph.head[graph.at(k, to + 1)]
          && (successor < 0 || dice.below(2) == 0)) {
        successor = criticalSuccessor(graph.at(k, ++to));
      }
      scanBlock(k, from, to);
      j = successor;
    }
  }

  private int criticalSuccessor(int j) {
    for (int next : instance.precedence.after(j)) {
      if (graph.isCritical(next)
          && graph.head[next]
              == graph.head[j]
                  + instance.untilDone(graph.option[j])
                  + instance.precedence.waitOf(next)) {
        return next;
      }
    }
    return -1;
  }

  private void scanBlock(int k, int first, int last) {
    for (int i = first; i <= last; i++) {
      if (i < last) {
        tryAlong(k, i, last);
      }
      if (i > first && last > first + 1) {
        tryAlong(k, i, first);
      }
      if (i > first + 1 && i < last) {
        tryAlong(k, first, i);
      }
      if (i > first && i < last - 1) {
        tryAlong(k, last, i);
      }
      int j = graph.at(k, i);
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        for (int other : instance.machinesOf[instance.pool[o]]) {
          if (other != k) {
            tryMachine(j, o, other);
          }
        }
      }
    }
  }

  private void tryAlong(int k, int from, int to) {
    int j = graph.at(k, from);
    boolean later = to > from;
    if (later ? !graph.canFollow(j, graph.at(k, to)) : !graph.canPrecede(j, graph.at(k, to))) {
      return;
    }
    int low = Math.min(from, to);
    int length = Math.abs(to - from) + 1;
    boolean tabu = false;
    long free = graph.end(graph.at(k, low - 1));
    for (int i = 0; i < length; i++) {
      int each = low + i == to ? j : graph.at(k, low + i + (later ? 1 : -1));
      tabu |= each != j && tabuUntil[later ? key(each, j) : key(j, each)] > iteration;
      segment[i] = graph.option[each];
      heads[i] = graph.headIn(segment[i], free);
      free = heads[i] + instance.duration[segment[i]];
    }
    long estimate = Long.MIN_VALUE;
    long needed = graph.latestOf(graph.at(k, low + length));
    for (int i = length - 1; i >= 0; i--) {
      needed = graph.latestIn(segment[i], needed);
      estimate = Math.max(estimate, heads[i] - needed);
    }
    if (takes(estimate, tabu)) {
      chosen = new Shift(j, graph.option[j], k, to);
    }
  }

  private void tryMachine(int j, int o, int k) {
    boolean tabu = tabuUntil[key(j, -1 - k)] > iteration;
    for (int i = 0; i <= graph.size[k]; i++) {
      int previous = graph.at(k, i - 1);
      int next = graph.at(k, i);
      if (previous >= 0 && !graph.canFollow(j, previous)) {
        return;
      }
      if ((next < 0 || graph.canPrecede(j, next))
          && takes(
              graph.headIn(o, graph.end(previous)) - graph.latestIn(o, graph.latestOf(next)),
              tabu)) {
        chosen = new Shift(j, o, k, i);
      }
    }
  }

  /**
   * Ties fall at random. A tabu move counts if it promises a record, and else only as a last
   * resort.
   */
  private boolean takes(long estimate, boolean tabu) {
    long score = tabu && estimate >= leastLateness ? Long.MAX_VALUE - 1 : estimate;
    if (score > chosenEstimate) {
      return false;
    }
    ties = score < chosenEstimate ? 1 : ties + 1;
    chosenEstimate = score;
    return dice.below(ties) == 0;
  }

  private void make(Shift shift) {
    int j = shift.job;
    int k = graph.machine[j];
    int from = graph.position[j];
    long until = iteration + TENURE + dice.below(TENURE_SPREAD);
    if (shift.machine != k) {
      tabuUntil[key(j, -1 - k)] = until;
    } else {
      for (int i = Math.min(from, shift.position); i <= Math.max(from, shift.position); i++) {
        tabuUntil[i > from ? key(j, graph.at(k, i)) : key(graph.at(k, i), j)] = until;
      }
    }
    graph.move(j, shift.option, shift.machine, shift.position);
  }

  private static int key(int before, int after) {
    return (before * 0x9E3779B1 + after * 0x85EBCA6B) >>> (Integer.SIZE - TABU_BITS);
  }
}
