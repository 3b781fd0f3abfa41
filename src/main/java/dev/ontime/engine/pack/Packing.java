package dev.ontime.engine.pack;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A plan as bins of jobs. A bin is one machine's time in one shift, or the part of it between jobs
 * that stay where they are because they are pinned or pass an edge.
 */
final class Packing {
  /** A stretch of one machine's time, and the options that run in it, in order. */
  static final class Bin {
    final int machine;
    final int shift;
    final long from;
    final long to;
    int[] options = {};

    Bin(int machine, int shift, long from, long to) {
      this.machine = machine;
      this.shift = shift;
      this.from = from;
      this.to = to;
    }
  }

  final Shifts shifts;
  final List<Bin> bins = new ArrayList<>();

  /** Whether each job is in a bin or stays where it is. */
  final boolean[] runs;

  private final Instance instance;
  private final Plan staying;
  private final int[][] binsOfShift;
  private long value;

  Packing(Shifts shifts, Plan plan) {
    this.shifts = shifts;
    instance = shifts.instance;
    runs = new boolean[instance.jobs()];
    staying = new Plan(instance);
    int[][] sequences = plan.sequences();
    for (int k = 0; k < sequences.length; k++) {
      addMachine(k, plan, sequences[k]);
    }
    value += staying.value();
    binsOfShift =
        Sorting.groupBy(bins.stream().mapToInt(bin -> bin.shift).toArray(), shifts.count());
  }

  private void addMachine(int k, Plan plan, int[] sequence) {
    int pool = instance.poolOf[k];
    long[] edges = shifts.edges[pool];
    long free = 0;
    int next = 0;
    for (int e = 1; e < edges.length; e++) {
      int shift = shifts.shiftsFrom[pool] + e - 1;
      free = Math.max(free, edges[e - 1]);
      int first = next;
      for (; next < sequence.length && plan.start[sequence[next]] < edges[e]; next++) {
        int j = sequence[next];
        if (shifts.shiftOf[plan.option[j]] < 0) {
          addBin(
              new Bin(k, shift, free, plan.start[j]),
              plan,
              Arrays.copyOfRange(sequence, first, next));
          staying.run(plan.option[j], plan.start[j], k);
          runs[j] = true;
          free = plan.end(j);
          first = next + 1;
        }
      }
      addBin(new Bin(k, shift, free, edges[e]), plan, Arrays.copyOfRange(sequence, first, next));
    }
  }

  private void addBin(Bin bin, Plan plan, int[] jobs) {
    if (bin.from < bin.to && shifts.options(bin.shift).length > 0) {
      bins.add(bin);
      fill(bin, Arrays.stream(jobs).map(j -> plan.option[j]).toArray());
    }
  }

  /** Returns a random bin of a shift, or null if it has none. */
  @Nullable Bin anyBinOf(int shift, SplittableRandom random) {
    int[] candidates = binsOfShift[shift];
    return candidates.length == 0 ? null : bins.get(candidates[random.nextInt(candidates.length)]);
  }

  /** Makes the bin's jobs late, and returns their options. */
  int[] empty(Bin bin) {
    int[] options = bin.options;
    for (int o : options) {
      runs[instance.job[o]] = false;
      value -= instance.weight[instance.job[o]];
    }
    bin.options = new int[0];
    return options;
  }

  /** Runs late jobs' options in an empty bin. They must fit in this order. */
  void fill(Bin bin, int[] options) {
    for (int o : options) {
      runs[instance.job[o]] = true;
      value += instance.weight[instance.job[o]];
    }
    bin.options = options;
  }

  long value() {
    return value;
  }

  Plan toPlan() {
    Plan plan = new Plan(staying);
    for (Bin bin : bins) {
      long free = bin.from;
      for (int o : bin.options) {
        free = plan.runAfter(o, free, bin.machine);
      }
    }
    return plan;
  }
}
