package dev.ontime.engine.exact;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import dev.ontime.engine.Instance;
import dev.ontime.engine.Plan;
import dev.ontime.engine.bound.StartNetwork;

/**
 * The time-indexed model as a flow: each pool sends its machines through the {@link StartNetwork}.
 * Its LP is as tight as the Lagrangian bound.
 */
final class ArcFlowModel extends MipModel {
  private final StartNetwork network;
  private final MPVariable[] arcs;

  ArcFlowModel(Instance instance) {
    super(instance);
    network = new StartNetwork(instance, 1);
    arcs = new MPVariable[network.arcs()];
    MPConstraint[] balance = new MPConstraint[network.nodes()];
    for (int p = 0; p < instance.pools(); p++) {
      int machines = instance.machinesOf[p].length;
      int sink = network.sink(p);
      for (int v = network.nodesFrom[p]; v < sink; v++) {
        int supply = v == network.nodesFrom[p] ? machines : 0;
        balance[v] = solver.makeConstraint(supply, supply, "flow_p" + p + "_t" + network.time[v]);
      }
      for (int v = network.nodesFrom[p]; v < sink; v++) {
        MPVariable wait = solver.makeNumVar(0, machines, "wait_p" + p + "_t" + network.time[v]);
        balance[v].setCoefficient(wait, 1);
        if (v + 1 < sink) {
          balance[v + 1].setCoefficient(wait, -1);
        }
        for (int a = network.arcsFrom[v]; a < network.arcsFrom[v + 1]; a++) {
          arcs[a] =
              newRun(network.job[a], "run_j" + network.job[a] + "_p" + p + "_t" + network.time[v]);
          balance[v].setCoefficient(arcs[a], 1);
          if (network.head[a] < sink) {
            balance[network.head[a]].setCoefficient(arcs[a], -1);
          }
        }
      }
    }
  }

  @Override
  Plan toPlan() {
    Plan plan = new Plan(instance);
    for (int v = 0; v < network.nodes(); v++) {
      for (int a = network.arcsFrom[v]; a < network.arcsFrom[v + 1]; a++) {
        if (arcs[a].solutionValue() > 0.5) {
          plan.run(network.option[a], network.time[v]);
        }
      }
    }
    return plan;
  }
}
