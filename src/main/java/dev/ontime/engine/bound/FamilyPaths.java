package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds one pool's part of a {@link FamilyDiagram}. A node is a time at which the machine is set
 * up for one family of job. Within a batch of one family the paths keep Jackson's rule, as {@link
 * OrderedPaths} do, so a batch can seldom run a job twice; two batches still can.
 */
final class FamilyPaths {
  private static final int UNBUILT = -1;

  /**
   * The options of one family that can start in some cell.
   *
   * @param byRank the options in the order of Jackson's rule, with their {@code ranks}
   * @param byRelease their places in order of release, with those {@code releases}
   * @param leastRank the least rank from each of those places on
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Open(
      int[] byRank, long[] ranks, int[] byRelease, long[] releases, long[] leastRank) {}

  /**
   * The states that may start an option or any behind it, in both orders. Last comes the state that
   * waits.
   */
  private static final class Node {
    private final Open open;
    private final int[] byRank;
    private int @Nullable [] byRelease;

    Node(Open open, int waiting) {
      this.open = open;
      byRank = new int[open.byRank.length + 1];
      byRank[open.byRank.length] = waiting;
    }

    int waiting() {
      return byRank[byRank.length - 1];
    }
  }

  private final Instance instance;
  private final Diagram diagram;
  private final FamilySpans spans;
  private final Junctions junctions;
  private final long cell;
  private final int[] rank;

  /** By family, and then by cell of its span. */
  private final Node[][] nodes;

  /** In the same way, the state of a machine that has just ended a job, and changes over. */
  private final int[][] changing;

  FamilyPaths(Diagram diagram, FamilySpans spans, Junctions junctions, int[] rank) {
    this.diagram = diagram;
    this.spans = spans;
    this.junctions = junctions;
    this.rank = rank;
    instance = diagram.instance;
    cell = spans.cell;
    nodes = new Node[spans.families.length][];
    Arrays.setAll(nodes, c -> new Node[spans.closes[c] - spans.opens[c] + 1]);
    changing = new int[nodes.length][];
    Arrays.setAll(changing, c -> new int[spans.ends[c] - spans.opens[c] + 1]);
    Arrays.stream(changing).forEach(row -> Arrays.fill(row, UNBUILT));
  }

  /**
   * Adds the states for the pool's options, from the last cell back. Returns false if the budget
   * ends first.
   */
  boolean add(int[] options, Budget budget) {
    int[] byLast = Sorting.by(options, o -> -instance.last[o]);
    Open[] open = new Open[nodes.length];
    Arrays.fill(open, openOf(IntStream.empty()));
    List<List<Integer>> arriving =
        Stream.<List<Integer>>generate(ArrayList::new).limit(nodes.length).toList();
    int next = 0;
    for (int t = Arrays.stream(spans.closes).max().orElse(-1); t >= 0; t--) {
      int before = diagram.states();
      for (; next < byLast.length && instance.last[byLast[next]] / cell == t; next++) {
        arriving.get(spans.of(instance.job[byLast[next]])).add(byLast[next]);
      }
      for (int c = nodes.length - 1; c >= 0; c--) {
        if (spans.opens[c] <= t && t <= spans.closes[c]) {
          open[c] = openAt(t, open[c], arriving.get(c));
          addNode(c, t, open[c]);
        }
      }
      if (!budget.spend(50L * (diagram.states() - before) + nodes.length)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns what is open in a cell, from what is in the next and those whose last start it is.
   * Empties that list.
   */
  private Open openAt(int t, Open next, List<Integer> arriving) {
    int size = next.releases.length;
    if (arriving.isEmpty() && (size == 0 || next.releases[size - 1] <= t)) {
      return next;
    }
    Open open =
        openOf(
            IntStream.concat(
                Arrays.stream(next.byRank).filter(o -> instance.first[o] / cell <= t),
                arriving.stream().mapToInt(Integer::intValue)));
    arriving.clear();
    return open;
  }

  private Open openOf(IntStream options) {
    int[] byRank = Sorting.by(options.toArray(), o -> rank[o]);
    int size = byRank.length;
    Open open =
        new Open(
            byRank,
            new long[size],
            Sorting.by(Sorting.range(size), i -> instance.first[byRank[i]]),
            new long[size],
            new long[size + 1]);
    open.leastRank[size] = Long.MAX_VALUE;
    for (int i = size - 1; i >= 0; i--) {
      int o = byRank[open.byRelease[i]];
      open.ranks[i] = rank[byRank[i]];
      open.releases[i] = instance.first[o] / cell;
      open.leastRank[i] = Math.min(open.leastRank[i + 1], rank[o]);
    }
    return open;
  }

  private void addNode(int c, int t, Open open) {
    Node later = nodeAt(c, t + 1);
    Node node =
        new Node(open, later == null ? 0 : fromRelease(later, firstAbove(later.open.releases, t)));
    for (int i = open.byRank.length - 1; i >= 0; i--) {
      int o = open.byRank[i];
      int end = t + (int) (instance.duration[o] / cell);
      int ready = end + junctions.gap(c, c);
      int batch = ready == t ? node.byRank[i + 1] : goingOn(nodeAt(c, ready), o, t);
      int after = diagram.fork(batch, changing(c, end));
      node.byRank[i] = diagram.add(instance.job[o], after, node.byRank[i + 1], o);
    }
    nodes[c][t - spans.opens[c]] = node;
    junctions.setEntry(c, t, node.byRank[0]);
  }

  private @Nullable Node nodeAt(int c, int t) {
    return t <= spans.closes[c] ? nodes[c][t - spans.opens[c]] : null;
  }

  private int changing(int c, int end) {
    int i = end - spans.opens[c];
    if (changing[c][i] == UNBUILT) {
      changing[c][i] = junctions.add(c, end);
    }
    return changing[c][i];
  }

  /**
   * Returns the state that may wait at a node, or start what ranks after an option or was released
   * after its start.
   */
  private int goingOn(@Nullable Node node, int o, int start) {
    if (node == null) {
      return 0;
    }
    int later = node.byRank[firstAbove(node.open.ranks, rank[o])];
    int fresh = firstAbove(node.open.releases, start);
    if (node.open.leastRank[fresh] > rank[o]) {
      return later;
    }
    return diagram.fork(later == node.waiting() ? 0 : later, fromRelease(node, fresh));
  }

  /**
   * Returns the state that may wait at a node, or start any option from a place in order of release
   * on.
   */
  private int fromRelease(Node node, int place) {
    int size = node.open.byRank.length;
    if (place == 0 || place == size) {
      return node.byRank[place];
    }
    // Few of these states are ever reached, so each is built when it is.
    if (node.byRelease == null) {
      node.byRelease = new int[size + 1];
      node.byRelease[size] = node.waiting();
    }
    int[] chain = node.byRelease;
    int built = place;
    while (built < size && chain[built] == 0) {
      built++;
    }
    for (int i = built - 1; i >= place; i--) {
      int twin = node.byRank[node.open.byRelease[i]];
      chain[i] =
          diagram.add(diagram.job[twin], diagram.take[twin], chain[i + 1], diagram.label[twin]);
    }
    return chain[place];
  }

  private static int firstAbove(long[] keys, long key) {
    return Sorting.firstAtLeast(keys, 0, keys.length, key + 1);
  }
}
