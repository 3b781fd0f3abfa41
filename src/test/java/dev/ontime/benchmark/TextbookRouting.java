package dev.ontime.benchmark;

import com.google.ortools.constraintsolver.Assignment;
import com.google.ortools.constraintsolver.FirstSolutionStrategy;
import com.google.ortools.constraintsolver.LocalSearchMetaheuristic;
import com.google.ortools.constraintsolver.RoutingDimension;
import com.google.ortools.constraintsolver.RoutingIndexManager;
import com.google.ortools.constraintsolver.RoutingModel;
import com.google.ortools.constraintsolver.main;
import com.google.protobuf.Duration;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.ortools.NativeLibrary;
import java.util.stream.IntStream;

/**
 * OR-Tools' routing solver as its guide sets it up: a time dimension with windows, a penalty for
 * each dropped visit, the cheapest arc first, and guided local search. A machine is a vehicle, and
 * the machines must be equal and always open.
 */
final class TextbookRouting {
  /** Makes a unit of weight count for more than any changeovers that it needs. */
  private static final long PENALTY_PER_WEIGHT = 1000;

  private TextbookRouting() {}

  /** Solves for so many seconds, and returns the on-time weight. */
  static long solve(Instance instance, int seconds) {
    NativeLibrary.require("the benchmark");
    int depot = instance.options();
    long[][] changeover = new long[depot + 1][depot + 1];
    long[][] transit = new long[depot + 1][depot + 1];
    for (int from = 0; from < depot; from++) {
      for (int to = 0; to < depot; to++) {
        changeover[from][to] = instance.changeovers.time(0, instance.job[from], instance.job[to]);
        transit[from][to] = instance.duration[from] + changeover[from][to];
      }
    }
    RoutingIndexManager nodes = new RoutingIndexManager(depot + 1, instance.machines(), depot);
    RoutingModel model = new RoutingModel(nodes);
    model.setArcCostEvaluatorOfAllVehicles(model.registerTransitMatrix(changeover));
    model.addDimension(
        model.registerTransitMatrix(transit), instance.horizon(), instance.horizon(), true, "time");
    RoutingDimension time = model.getMutableDimension("time");
    for (int o = 0; o < depot; o++) {
      long visit = nodes.nodeToIndex(o);
      time.cumulVar(visit).setRange(instance.first[o], instance.last[o]);
      model.addDisjunction(
          new long[] {visit}, PENALTY_PER_WEIGHT * instance.weight[instance.job[o]]);
    }
    Assignment routes =
        model.solveWithParameters(
            main.defaultRoutingSearchParameters().toBuilder()
                .setFirstSolutionStrategy(FirstSolutionStrategy.Value.PATH_CHEAPEST_ARC)
                .setLocalSearchMetaheuristic(LocalSearchMetaheuristic.Value.GUIDED_LOCAL_SEARCH)
                .setTimeLimit(Duration.newBuilder().setSeconds(seconds))
                .build());
    return routes == null
        ? 0
        : IntStream.range(0, depot)
            .filter(o -> routes.value(model.nextVar(nodes.nodeToIndex(o))) != nodes.nodeToIndex(o))
            .mapToLong(o -> instance.weight[instance.job[o]])
            .sum();
  }
}
