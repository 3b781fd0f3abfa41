package dev.ontime.engine.mip;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The time-indexed model as a flow: each pool sends its machines through its {@link
 * LeftShiftedStarts}. Its LP is as tight as the Lagrangian bound, and no time appears in a row, so
 * a solver's tolerances cannot let jobs overlap.
 */
final class ArcFlowModel extends MipModel {
  private final Map<LeftShiftedStarts.Start, LinearProgram.Variable> arcs = new LinkedHashMap<>();

  ArcFlowModel(Instance instance, List<List<LeftShiftedStarts.Start>> startsByPool) {
    super(instance);
    for (int p = 0; p < instance.pools(); p++) {
      addPool(p, startsByPool.get(p));
    }
  }

  private void addPool(int p, List<LeftShiftedStarts.Start> starts) {
    int machines = instance.machinesOf[p].length;
    long[] times =
        Sorting.distinct(starts.stream().mapToLong(LeftShiftedStarts.Start::time).toArray());
    LinearProgram.Row[] balance = new LinearProgram.Row[times.length];
    Arrays.setAll(
        balance,
        v ->
            program.row(
                "flow_p" + p + "_t" + times[v], LinearProgram.Sense.EQUAL, v == 0 ? machines : 0));
    for (int v = 0; v < times.length; v++) {
      connect(balance, v, v + 1, program.continuous("wait_p" + p + "_t" + times[v], 0, machines));
    }
    for (LeftShiftedStarts.Start start : starts) {
      int j = instance.job[start.option()];
      LinearProgram.Variable arc = newRun(j, "run_j" + j + "_p" + p + "_t" + start.time());
      arcs.put(start, arc);
      connect(
          balance,
          Arrays.binarySearch(times, start.time()),
          Sorting.firstAtLeast(
              times, 0, times.length, start.time() + instance.duration[start.option()]),
          arc);
    }
  }

  /** Flow that leaves the last time needs no row. */
  private static void connect(
      LinearProgram.Row[] balance, int from, int to, LinearProgram.Variable arc) {
    balance[from].add(arc, 1);
    if (to < balance.length) {
      balance[to].add(arc, -1);
    }
  }

  @Override
  public Plan toPlan(ToDoubleFunction<LinearProgram.Variable> solution) {
    Plan plan = new Plan(instance);
    arcs.forEach(
        (start, arc) -> {
          if (solution.applyAsDouble(arc) > 0.5) {
            plan.run(start.option(), start.time());
          }
        });
    return plan;
  }

  @Override
  long bigM() {
    return 0;
  }
}
