package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.SetupTimetable;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;

/**
 * Makes a valid plan with changeovers from parts of two. A job that is there already, or no longer
 * fits, is left out.
 */
public final class Crossover {
  private static final int[] NO_OPTIONS = {};

  private final Instance instance;
  private final SetupTimetable child;
  private final Plan mother;
  private final Plan father;
  private final int[][] mothersDays;
  private final int[][] fathersDays;
  private final boolean[] inherited;

  private Crossover(Plan mother, Plan father) {
    this.mother = mother;
    this.father = father;
    instance = mother.instance;
    child = new SetupTimetable(new Plan(instance));
    mothersDays = mother.sequences();
    fathersDays = father.sequences();
    inherited = new boolean[instance.machines()];
  }

  /**
   * Returns a plan that is the mother's on some machines or up to some time, and otherwise the
   * father's.
   */
  public static Plan of(Plan mother, Plan father, SplittableRandom random) {
    Crossover crossover = new Crossover(mother, father);
    int[] machines = Sorting.by(Sorting.range(mother.instance.machines()), k -> random.nextInt());
    if (machines.length > 1 && random.nextBoolean()) {
      crossover.byMachine(machines, random.nextInt(1, machines.length));
    } else {
      crossover.byTime(machines, (long) (mother.instance.horizon() * random.nextDouble(0.15, 0.8)));
    }
    return crossover.child.toPlan();
  }

  private void byMachine(int[] machines, int mothers) {
    for (int i = 0; i < machines.length; i++) {
      int k = machines[i];
      if (i < mothers) {
        append(k, mother, mothersDays[k]);
      } else {
        inherit(k, day -> 0);
      }
    }
  }

  private void byTime(int[] machines, long cut) {
    for (int k : machines) {
      append(k, mother, Arrays.stream(mothersDays[k]).filter(j -> mother.start[j] < cut).toArray());
      fathersDays[k] = Arrays.stream(fathersDays[k]).filter(j -> father.start[j] >= cut).toArray();
    }
    for (int k : machines) {
      // Every tail gets a machine, so what counts is how little of it is lost.
      inherit(k, day -> Arrays.stream(day).mapToLong(j -> instance.weight[j]).sum());
    }
  }

  /**
   * Appends that unused day of the father's from the machine's pool which adds most beyond what is
   * expected of it.
   */
  private void inherit(int k, ToLongFunction<int[]> expected) {
    int size = child.size[k];
    int best = k;
    long most = Long.MIN_VALUE;
    for (int other : instance.machinesOf[instance.poolOf[k]]) {
      if (!inherited[other]) {
        append(k, father, fathersDays[other]);
        long value = child.value() - expected.applyAsLong(fathersDays[other]);
        child.splice(k, size + 1, child.size[k] + 1, NO_OPTIONS, 0, 0);
        if (value > most) {
          most = value;
          best = other;
        }
      }
    }
    inherited[best] = true;
    append(k, father, fathersDays[best]);
  }

  private void append(int k, Plan parent, int[] jobs) {
    for (int j : jobs) {
      int end = child.size[k] + 1;
      long start =
          child.runs(j) ? SetupTimetable.NO_START : child.startIn(parent.option[j], k, end, false);
      if (start != SetupTimetable.NO_START) {
        child.insert(parent.option[j], k, end, start);
      }
    }
  }
}
