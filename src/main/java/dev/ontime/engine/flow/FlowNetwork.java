package dev.ontime.engine.flow;

import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import dev.ontime.engine.ortools.NativeLibrary;
import dev.ontime.model.InvalidInputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;

/**
 * A minimum-cost flow problem with whole capacities and costs, which JGraphT or OR-Tools can solve.
 */
public final class FlowNetwork {
  /** JGraphT takes 10^9 for infinity. */
  private static final long JGRAPHT_LIMIT = 900_000_000;

  final long[] supply;
  int[] tail = new int[16];
  int[] head = new int[16];
  long[] capacity = new long[16];
  long[] cost = new long[16];
  int arcs;

  FlowNetwork(int nodes) {
    supply = new long[nodes];
  }

  /** Adds an arc and returns its index. */
  int addArc(int from, int to, long arcCapacity, long unitCost) {
    if (arcs == tail.length) {
      tail = Arrays.copyOf(tail, 2 * arcs);
      head = Arrays.copyOf(head, 2 * arcs);
      capacity = Arrays.copyOf(capacity, 2 * arcs);
      cost = Arrays.copyOf(cost, 2 * arcs);
    }
    tail[arcs] = from;
    head[arcs] = to;
    capacity[arcs] = arcCapacity;
    cost[arcs] = unitCost;
    return arcs++;
  }

  /** Returns the number of arcs. */
  public int arcs() {
    return arcs;
  }

  /** Returns the cost of a flow. */
  public long costOf(long[] flow) {
    long total = 0;
    for (int a = 0; a < arcs; a++) {
      total = Math.addExact(total, Math.multiplyExact(flow[a], cost[a]));
    }
    return total;
  }

  /** Returns whether all numbers, and the cost of any path, are in JGraphT's range. */
  boolean fitsJgrapht() {
    double costs = 0;
    for (int a = 0; a < arcs; a++) {
      if (capacity[a] > JGRAPHT_LIMIT) {
        return false;
      }
      costs += Math.abs(cost[a]);
    }
    return costs < JGRAPHT_LIMIT
        && Arrays.stream(supply).allMatch(amount -> Math.abs(amount) < JGRAPHT_LIMIT);
  }

  /** Returns each arc's flow in a cheapest solution, by JGraphT's capacity scaling. */
  public long[] solveWithJgrapht() {
    Graph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedMultigraph<>(DefaultWeightedEdge.class);
    for (int v = 0; v < supply.length; v++) {
      graph.addVertex(v);
    }
    Map<DefaultWeightedEdge, Integer> limits = new HashMap<>();
    DefaultWeightedEdge[] edges = new DefaultWeightedEdge[arcs];
    for (int a = 0; a < arcs; a++) {
      edges[a] = graph.addEdge(tail[a], head[a]);
      // The solver reads costs from edge weights, whatever cost function it is given.
      graph.setEdgeWeight(edges[a], (double) cost[a]);
      limits.put(edges[a], (int) capacity[a]);
    }
    // A scaling factor of 1 needs no artificial arcs, whose costs can overflow.
    Map<DefaultWeightedEdge, Double> flow =
        new CapacityScalingMinimumCostFlow<Integer, DefaultWeightedEdge>(1)
            .getMinimumCostFlow(
                new MinimumCostFlowProblem.MinimumCostFlowProblemImpl<>(
                    graph, v -> (int) supply[v], edge -> limits.getOrDefault(edge, 0)))
            .getFlowMap();
    return Arrays.stream(edges)
        .mapToLong(edge -> Math.round(flow.getOrDefault(edge, 0.0)))
        .toArray();
  }

  /** Returns each arc's flow in a cheapest solution, by OR-Tools' cost scaling. */
  public long[] solveWithOrTools() {
    NativeLibrary.require("a flow network of this size or range");
    MinCostFlow solver = new MinCostFlow();
    try {
      for (int a = 0; a < arcs; a++) {
        solver.addArcWithCapacityAndUnitCost(tail[a], head[a], capacity[a], cost[a]);
      }
      for (int v = 0; v < supply.length; v++) {
        solver.setNodeSupply(v, supply[v]);
      }
      MinCostFlowBase.Status status = solver.solve();
      if (!MinCostFlowBase.Status.OPTIMAL.equals(status)) {
        throw new InvalidInputException(
            "the times or weights are beyond the flow solver's range ("
                + status
                + "); use the lagrangian bound");
      }
      return IntStream.range(0, arcs).mapToLong(solver::getFlow).toArray();
    } finally {
      solver.delete();
    }
  }
}
