package dev.ontime.engine.pareto;

import dev.ontime.engine.exact.SubsetProgram;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** The exact front of a few jobs of any kind, from every set that {@link SubsetProgram} finds. */
public final class SubsetFront {
  private SubsetFront() {}

  /** Returns the front, or that of the sets found if the budget ends first. */
  public static Tradeoffs of(Instance instance, Criteria criteria, Budget budget) {
    SubsetProgram program = new SubsetProgram(instance);
    boolean complete = program.run(budget);
    IntToLongFunction value = program.fold(j -> instance.weight[j], Long::sum);
    IntToLongFunction a = program.fold(criteria.forA(), Long::sum);
    IntToLongFunction b = program.fold(criteria.forB(), criteria::combine);
    long required = instance.requiredValue();
    // The sets by B's value, along which A's falls.
    NavigableMap<Long, Integer> front = new TreeMap<>();
    program
        .sets()
        .filter(set -> value.applyAsLong(set) >= required)
        .forEach(set -> add(front, set, a, b.applyAsLong(set)));
    return new Tradeoffs(
        front.values().stream().<Supplier<Plan>>map(set -> () -> program.planOf(set)).toList(),
        complete);
  }

  private static void add(NavigableMap<Long, Integer> front, int set, IntToLongFunction a, long b) {
    Map.Entry<Long, Integer> rival = front.ceilingEntry(b);
    if (rival != null && a.applyAsLong(rival.getValue()) >= a.applyAsLong(set)) {
      return;
    }
    for (rival = front.floorEntry(b);
        rival != null && a.applyAsLong(rival.getValue()) <= a.applyAsLong(set);
        rival = front.floorEntry(b)) {
      front.remove(rival.getKey());
    }
    front.put(b, set);
  }
}
