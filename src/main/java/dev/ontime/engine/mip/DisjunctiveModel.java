package dev.ontime.engine.mip;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The big-M model: a start for each job, and an order for each two that might meet. Its size does
 * not depend on the time grid.
 */
final class DisjunctiveModel extends MipModel {
  private static final int ENERGY_BORDERS = 10;

  /** For each option, whether it runs on each machine of its pool. */
  private final LinearProgram.Variable[][] runs;

  private final LinearProgram.Variable[] start;

  DisjunctiveModel(Instance instance) {
    super(instance);
    runs = new LinearProgram.Variable[instance.options()][];
    start = new LinearProgram.Variable[instance.jobs()];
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
            LinearProgram.Row row =
                program.row("work_" + program.rows.size(), LinearProgram.Sense.AT_MOST, room);
            for (int i = 0; i < options.length; i++) {
              for (LinearProgram.Variable run : runs[options[i]]) {
                row.add(run, work[i]);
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
    long opens = instance.opens(j);
    long latest = instance.closes(j) - instance.shortest(j);
    start[j] = program.continuous("start_j" + j, opens, latest);
    LinearProgram.Row notBefore = program.row("first_j" + j, LinearProgram.Sense.AT_LEAST, opens);
    LinearProgram.Row notAfter = program.row("last_j" + j, LinearProgram.Sense.AT_MOST, latest);
    notBefore.add(start[j], 1);
    notAfter.add(start[j], 1);
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      int[] machines = instance.machinesOf[instance.pool[o]];
      runs[o] = new LinearProgram.Variable[machines.length];
      for (int i = 0; i < machines.length; i++) {
        runs[o][i] = newRun(j, "run_j" + j + "_o" + o + "_m" + machines[i]);
        notBefore.add(runs[o][i], opens - instance.first[o]);
        notAfter.add(runs[o][i], latest - instance.last[o]);
      }
    }
  }

  private void addPair(int i, int j) {
    LinearProgram.Variable ordered = null;
    for (int a = instance.optionsFrom[i]; a < instance.optionsFrom[i + 1]; a++) {
      for (int b = instance.optionsFrom[j]; b < instance.optionsFrom[j + 1]; b++) {
        if (instance.pool[a] != instance.pool[b] || !mayEndAfter(a, b) || !mayEndAfter(b, a)) {
          continue;
        }
        if (ordered == null) {
          ordered = program.binary("before_j" + i + "_j" + j, 0);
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
  private void addPrecedence(
      int before, int after, int k, LinearProgram.Variable ordered, boolean when) {
    LinearProgram.Variable early = start[instance.job[before]];
    LinearProgram.Variable late = start[instance.job[after]];
    long big = early.upper() + instance.duration[before] - late.lower();
    program
        .row(
            "order_" + program.rows.size(),
            LinearProgram.Sense.AT_MOST,
            (when ? 3 : 2) * big - instance.duration[before])
        .add(early, 1)
        .add(late, -1)
        .add(runs[before][k], big)
        .add(runs[after][k], big)
        .add(ordered, when ? big : -big);
  }

  @Override
  long bigM() {
    return instance.horizon();
  }

  @Override
  public Plan toPlan(ToDoubleFunction<LinearProgram.Variable> solution) {
    Plan plan = new Plan(instance);
    long[] free = new long[instance.machines()];
    for (int o :
        Sorting.byDescending(
            Sorting.range(instance.options()),
            option -> -solution.applyAsDouble(start[instance.job[option]]))) {
      for (int i = 0; i < runs[o].length; i++) {
        int k = instance.machinesOf[instance.pool[o]][i];
        if (solution.applyAsDouble(runs[o][i]) < 0.5 || free[k] > instance.last[o]) {
          continue;
        }
        free[k] = plan.runAfter(o, free[k], k);
      }
    }
    return plan;
  }
}
