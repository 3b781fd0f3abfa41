package dev.ontime.engine.exact;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import dev.ontime.engine.Instance;
import dev.ontime.engine.Plan;
import dev.ontime.engine.Sorting;
import java.util.Arrays;

/**
 * The big-M model: a start for each job, and an order for each two that might meet. Its size does
 * not depend on the time grid.
 */
final class DisjunctiveModel extends MipModel {
  private static final int ENERGY_BORDERS = 10;

  /** For each option, whether it runs on each machine of its pool. */
  private final MPVariable[][] runs;

  private final MPVariable[] start;

  DisjunctiveModel(Instance instance) {
    super(instance);
    runs = new MPVariable[instance.options()][];
    start = new MPVariable[instance.jobs()];
    int[] jobs = instance.fittingJobs();
    for (int j : jobs) {
      addJob(j);
    }
    for (int i : jobs) {
      for (int j : jobs) {
        if (i < j
            && instance.opens(i) < instance.closes(j)
            && instance.opens(j) < instance.closes(i)) {
          addPair(i, j);
        }
      }
    }
    int[][] byPool = instance.optionsByPool();
    for (int p = 0; p < byPool.length; p++) {
      EnergyRows.forEach(
          instance,
          byPool[p],
          instance.machinesOf[p].length,
          ENERGY_BORDERS,
          (options, work, room) -> {
            MPConstraint row = solver.makeConstraint(0, (double) room);
            for (int i = 0; i < options.length; i++) {
              for (MPVariable run : runs[options[i]]) {
                row.setCoefficient(run, (double) work[i]);
              }
            }
          });
    }
  }

  /** Returns about how many rows the model of an instance would have. */
  static double size(Instance instance) {
    long[] opens =
        Arrays.stream(instance.fittingJobs()).mapToLong(instance::opens).sorted().toArray();
    double pairs = 0;
    for (int j : instance.fittingJobs()) {
      pairs +=
          Sorting.firstAtLeast(opens, 0, opens.length, instance.closes(j))
              - Sorting.firstAtLeast(opens, 0, opens.length, instance.opens(j));
    }
    return 2 * pairs * instance.machines();
  }

  private void addJob(int j) {
    double opens = (double) instance.opens(j);
    double latest = (double) (instance.closes(j) - instance.shortest(j));
    start[j] = solver.makeNumVar(opens, latest, "start_j" + j);
    MPConstraint notBefore = solver.makeConstraint(opens, Double.POSITIVE_INFINITY, "first_j" + j);
    MPConstraint notAfter = solver.makeConstraint(Double.NEGATIVE_INFINITY, latest, "last_j" + j);
    notBefore.setCoefficient(start[j], 1);
    notAfter.setCoefficient(start[j], 1);
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      int[] machines = instance.machinesOf[instance.pool[o]];
      runs[o] = new MPVariable[machines.length];
      for (int i = 0; i < machines.length; i++) {
        runs[o][i] = newRun(j, "run_j" + j + "_o" + o + "_m" + machines[i]);
        notBefore.setCoefficient(runs[o][i], opens - instance.first[o]);
        notAfter.setCoefficient(runs[o][i], latest - instance.last[o]);
      }
    }
  }

  private void addPair(int i, int j) {
    MPVariable ordered = solver.makeBoolVar("before_j" + i + "_j" + j);
    for (int a = instance.optionsFrom[i]; a < instance.optionsFrom[i + 1]; a++) {
      for (int b = instance.optionsFrom[j]; b < instance.optionsFrom[j + 1]; b++) {
        if (instance.pool[a] != instance.pool[b] || !mayEndAfter(a, b) || !mayEndAfter(b, a)) {
          continue;
        }
        for (int k = 0; k < runs[a].length; k++) {
          addPrecedence(a, b, k, ordered, true);
          addPrecedence(b, a, k, ordered, false);
        }
      }
    }
  }

  private boolean mayEndAfter(int a, int b) {
    return instance.last[a] + instance.duration[a] > instance.first[b];
  }

  /**
   * If both options run on the pool's k-th machine and {@code ordered} has this value, the first
   * ends before the second starts.
   */
  private void addPrecedence(int before, int after, int k, MPVariable ordered, boolean when) {
    MPVariable early = start[instance.job[before]];
    MPVariable late = start[instance.job[after]];
    double big = early.ub() + instance.duration[before] - late.lb();
    MPConstraint row =
        solver.makeConstraint(
            Double.NEGATIVE_INFINITY, (when ? 3 : 2) * big - instance.duration[before]);
    row.setCoefficient(early, 1);
    row.setCoefficient(late, -1);
    row.setCoefficient(runs[before][k], big);
    row.setCoefficient(runs[after][k], big);
    row.setCoefficient(ordered, when ? big : -big);
  }

  @Override
  Plan toPlan() {
    Plan plan = new Plan(instance);
    long[] free = new long[instance.machines()];
    for (int o :
        Sorting.byDescending(
            Sorting.range(instance.options()),
            option -> -start[instance.job[option]].solutionValue())) {
      for (int i = 0; i < runs[o].length; i++) {
        int k = instance.machinesOf[instance.pool[o]][i];
        if (runs[o][i].solutionValue() < 0.5 || free[k] > instance.last[o]) {
          continue;
        }
        free[k] = plan.runAfter(o, free[k], k);
      }
    }
    return plan;
  }
}
