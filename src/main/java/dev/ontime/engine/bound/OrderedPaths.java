package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;

/**
 * Builds the {@link Diagram} of the paths that keep Jackson's rule: a job is followed at once by
 * one that is due sooner only if that was not yet released when it began, and a machine waits only
 * for a release. Exchanging neighbours and starting early turns any path into such a one. Unlike a
 * path of the network, it can seldom run a job twice, and never if all its jobs are released
 * together.
 *
 * <p>Each node has two chains of states, one for each arc: by due time, and by release. A job leads
 * into both, at the first that is due after it and at the first that was released after its start.
 */
final class OrderedPaths {
  private final StartNetwork network;
  private final Instance instance;
  private final Diagram diagram;

  /** For each arc, the state that may take it or any later arc of its node. */
  private final int[] byDue;

  /** The same with each node's arcs in order of release, and those releases in cells. */
  private final int[] byRelease;

  private final long[] release;

  /** For each node, the state of a machine that starts nothing there. */
  private final int[] waiting;

  private OrderedPaths(StartNetwork network) {
    this.network = network;
    instance = network.instance;
    diagram = new Diagram(instance);
    diagram.reserve(3 * network.arcs() + 1);
    byDue = new int[network.arcs()];
    byRelease = new int[network.arcs()];
    release = new long[network.arcs()];
    waiting = new int[network.nodes()];
  }

  /** Returns the diagram of the network's paths. */
  static Diagram of(StartNetwork network) {
    OrderedPaths paths = new OrderedPaths(network);
    for (int p = 0; p < network.instance.pools(); p++) {
      for (int v = network.sink(p) - 1; v >= network.nodesFrom[p]; v--) {
        paths.addNode(v);
      }
      for (int k : network.instance.machinesOf[p]) {
        paths.diagram.root[k] = paths.releasedAfter(network.nodesFrom[p], -1);
      }
    }
    return paths.diagram.reachable();
  }

  private void addNode(int v) {
    int from = network.arcsFrom[v];
    int to = network.arcsFrom[v + 1];
    waiting[v] = releasedAfter(v + 1, network.time[v]);
    int[] after = new int[to - from];
    int chain = waiting[v];
    for (int a = to - 1; a >= from; a--) {
      after[a - from] = network.head[a] == v ? chain : following(a, network.time[v]);
      chain = diagram.add(network.job[a], after[a - from], chain, network.option[a]);
      byDue[a] = chain;
    }
    int[] order = Sorting.by(Sorting.range(to - from), i -> releaseOf(from + i));
    chain = waiting[v];
    for (int i = order.length - 1; i >= 0; i--) {
      int a = from + order[i];
      chain = diagram.add(network.job[a], after[order[i]], chain, network.option[a]);
      byRelease[from + i] = chain;
      release[from + i] = releaseOf(a);
    }
  }

  private long releaseOf(int arc) {
    return instance.first[network.option[arc]] / network.cell;
  }

  /** Returns the state after an arc that began at this time. */
  private int following(int arc, long start) {
    int v = network.head[arc];
    int later = dueAfter(v, network.rank[network.option[arc]]);
    int fresh = releasedAfter(v, start);
    if (later == waiting[v] || fresh == waiting[v]) {
      return later == waiting[v] ? fresh : later;
    }
    return diagram.add(instance.jobs(), later, fresh, -1);
  }

  private int dueAfter(int v, int rank) {
    int low = network.arcsFrom[v];
    int high = network.arcsFrom[v + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (network.rank[network.option[middle]] <= rank) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < network.arcsFrom[v + 1] ? byDue[low] : waiting[v];
  }

  private int releasedAfter(int v, long time) {
    int a = Sorting.firstAtLeast(release, network.arcsFrom[v], network.arcsFrom[v + 1], time + 1);
    return a < network.arcsFrom[v + 1] ? byRelease[a] : waiting[v];
  }
}
