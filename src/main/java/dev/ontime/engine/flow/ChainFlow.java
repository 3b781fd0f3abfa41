package dev.ontime.engine.flow;

import dev.ontime.engine.run.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Successive shortest paths for networks whose arcs all lead from a lower node to a higher one,
 * with supply at the first node and demand at the last. Each unit of flow costs one run of
 * Dijkstra's algorithm on primitive arrays, which is what makes a million intervals practical.
 */
final class ChainFlow {
  private final int nodes;
  private final int[] edgesFrom;
  private final int[] target;
  private final int[] twin;
  private final int[] room;
  private final long[] cost;
  private final int[] backwardEdge;
  private final long[] potential;
  private final long[] distance;
  private final int[] via;
  private int[] heapNode = new int[1024];
  private long[] heapKey = new long[1024];
  private int heapSize;

  private ChainFlow(FlowNetwork network) {
    nodes = network.supply.length;
    edgesFrom = new int[nodes + 1];
    for (int a = 0; a < network.arcs; a++) {
      edgesFrom[network.tail[a] + 1]++;
      edgesFrom[network.head[a] + 1]++;
    }
    for (int v = 0; v < nodes; v++) {
      edgesFrom[v + 1] += edgesFrom[v];
    }
    target = new int[2 * network.arcs];
    twin = new int[target.length];
    room = new int[target.length];
    cost = new long[target.length];
    backwardEdge = new int[network.arcs];
    int[] next = edgesFrom.clone();
    for (int a = 0; a < network.arcs; a++) {
      int forward = next[network.tail[a]]++;
      int backward = next[network.head[a]]++;
      target[forward] = network.head[a];
      target[backward] = network.tail[a];
      twin[forward] = backward;
      twin[backward] = forward;
      room[forward] = (int) network.capacity[a];
      cost[forward] = network.cost[a];
      cost[backward] = -network.cost[a];
      backwardEdge[a] = backward;
    }
    potential = new long[nodes];
    distance = new long[nodes];
    via = new int[nodes];
    for (int v = 0; v < nodes; v++) {
      for (int e = edgesFrom[v]; e < edgesFrom[v + 1]; e++) {
        if (room[e] > 0) {
          potential[target[e]] = Math.min(potential[target[e]], potential[v] + cost[e]);
        }
      }
    }
  }

  /**
   * Returns each arc's flow in a cheapest solution, or null if the budget ends first. A free arc
   * with room for all must join each node to the next.
   */
  static long @Nullable [] solve(FlowNetwork network, Budget budget) {
    ChainFlow solver = new ChainFlow(network);
    for (long left = network.supply[0]; left > 0; ) {
      if (!budget.spend(40L * network.arcs)) {
        return null;
      }
      solver.findShortestPaths();
      left -= solver.augment((int) left);
    }
    return Arrays.stream(solver.backwardEdge).mapToLong(e -> solver.room[e]).toArray();
  }

  private void findShortestPaths() {
    Arrays.fill(distance, Long.MAX_VALUE);
    distance[0] = 0;
    push(0, 0);
    while (heapSize > 0) {
      long reached = heapKey[0];
      int v = pop();
      if (reached > distance[v]) {
        continue;
      }
      for (int e = edgesFrom[v]; e < edgesFrom[v + 1]; e++) {
        int w = target[e];
        long length = reached + cost[e] + potential[v] - potential[w];
        if (room[e] > 0 && length < distance[w]) {
          distance[w] = length;
          via[w] = e;
          push(w, length);
        }
      }
    }
    for (int v = 0; v < nodes; v++) {
      potential[v] += distance[v];
    }
  }

  private int augment(int wanted) {
    int amount = wanted;
    for (int v = nodes - 1; v != 0; v = target[twin[via[v]]]) {
      amount = Math.min(amount, room[via[v]]);
    }
    for (int v = nodes - 1; v != 0; v = target[twin[via[v]]]) {
      room[via[v]] -= amount;
      room[twin[via[v]]] += amount;
    }
    return amount;
  }

  private void push(int node, long key) {
    if (heapSize == heapNode.length) {
      heapNode = Arrays.copyOf(heapNode, 2 * heapSize);
      heapKey = Arrays.copyOf(heapKey, 2 * heapSize);
    }
    int slot = heapSize++;
    for (; slot > 0 && heapKey[(slot - 1) / 2] > key; slot = (slot - 1) / 2) {
      move((slot - 1) / 2, slot);
    }
    heapNode[slot] = node;
    heapKey[slot] = key;
  }

  private int pop() {
    int top = heapNode[0];
    int last = --heapSize;
    int slot = 0;
    for (int child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && heapKey[child + 1] < heapKey[child]) {
        child++;
      }
      if (heapKey[child] >= heapKey[last]) {
        break;
      }
      move(child, slot);
      slot = child;
    }
    move(last, slot);
    return top;
  }

  private void move(int from, int to) {
    heapNode[to] = heapNode[from];
    heapKey[to] = heapKey[from];
  }
}
