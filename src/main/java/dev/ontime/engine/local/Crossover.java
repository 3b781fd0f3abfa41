package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.order.Insertion;
import dev.ontime.engine.order.PartialOrder;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;

/**
 * Route and time crossover: makes a valid plan from parts of two. A job that is there already, or
 * no longer fits, is left out.
 */
public final class Crossover {
  private final Instance instance;
  private final PartialOrder child;
  private final Insertion insertion;
  private final Plan mother;
  private final Plan father;
  private final int[][] ofMother;
  private final int[][] ofFather;
  private final boolean[] inherited;

  private Crossover(Plan mother, Plan father) {
    this.mother = mother;
    this.father = father;
    instance = mother.instance;
    child = new PartialOrder(new Plan(instance));
    insertion = new Insertion(child, (o, start) -> 0, 0, 0);

    ofMother = mother.sequences();
    ofFather = father.sequences();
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
        append(k, ofMother[k]);
      } else {
        inherit(k, sequence -> 0);
      }
    }
  }

  private void byTime(int[] machines, long cut) {
    for (int k : machines) {
      append(k, Arrays.stream(ofMother[k]).filter(j -> mother.start[j] < cut).toArray());
      ofFather[k] = Arrays.stream(ofFather[k]).filter(j -> father.start[j] >= cut).toArray();
    }
    for (int k : machines) {
      // Every tail gets a machine, so what counts is how little of it is lost.
      inherit(k, sequence -> Arrays.stream(sequence).mapToLong(j -> instance.weight[j]).sum());
    }
  }

  /**
   * Appends that unused sequence of the father's from the machine's pool which adds most beyond
   * what is expected of it.
   */
  private void inherit(int k, ToLongFunction<int[]> expected) {
    int mark = child.mark();
    int best = k;
    long most = Long.MIN_VALUE;
    for (int other : instance.machinesOf[instance.poolOf[k]]) {
      if (!inherited[other]) {
        append(k, ofFather[other]);
        long value = child.value() - expected.applyAsLong(ofFather[other]);
        child.rollBack(mark);
        if (value > most) {
          most = value;
          best = other;
        }
      }
    }
    inherited[best] = true;
    append(k, ofFather[best]);
  }

  private void append(int k, int[] jobs) {
    for (int j : jobs) {
      if (!child.runs(j)) {
        insertion.begin(j, true);
        insertion.tryPosition(k, child.chains.size[k]);
        insertion.finish(Double.POSITIVE_INFINITY);
      }
    }
  }
}
