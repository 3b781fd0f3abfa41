package dev.ontime.engine.pareto;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dynamic program for just-in-time jobs on unrelated machines: Sung and Vlach's for one agent,
 * and Yin et al.'s SMDP, SSDP and SSAA for two. Jobs are decided in due-date order. A state says
 * what each machine is still busy with, and holds the value pairs that are not dominated.
 *
 * <p>There are O(n^m) states. When they would outgrow the heap or the budget, the weakest are
 * dropped and the result is marked incomplete.
 */
public final class JitProgram {
  private static final long BYTES_PER_LABEL = 200;
  private static final long BYTES_PER_TRAIL = 100;
  private static final long MAX_BYTES = 1_200_000_000;
  private static final int MIN_LOAD = 256;

  private final Instance instance;
  private final Criteria criteria;
  private final Budget budget;
  private final Occupancy occupancy;
  private final long bytes = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 2);

  /** A state weighs as much as this many labels, in time and memory. */
  private final int stateLoad;

  private Map<Occupancy.State, Labels> layer = new LinkedHashMap<>();
  private long maxLoad;
  private long trailsAtMost;
  private int census;
  private boolean complete = true;

  private JitProgram(Instance instance, Criteria criteria, Budget budget) {
    this.instance = instance;
    this.criteria = criteria;
    this.budget = budget;
    occupancy = new Occupancy(instance);
    stateLoad = 8 + instance.machines() / 4;
    maxLoad = bytes / BYTES_PER_LABEL;
  }

  /**
   * Returns the exact front: SMDP or SSDP, by the criteria. With nothing for B it is the one
   * optimal plan.
   */
  public static Tradeoffs exact(Instance instance, Criteria criteria, Budget budget) {
    return new JitProgram(instance, criteria, budget).run(null, LongUnaryOperator.identity());
  }

  /**
   * SSAA for one target: B's values are kept to intervals of {@code epsilon * target / n}. Among
   * the results is a plan with B at least {@code (1 - epsilon) * target} that is as good for A as
   * any that reaches the target.
   */
  public static Tradeoffs forTarget(
      Instance instance, Criteria criteria, long target, double epsilon, Budget budget) {
    long interval = Math.max(1, (long) (epsilon * target / jobsOfB(instance, criteria)));
    LongUnaryOperator standsFor =
        b -> b >= target ? Long.MAX_VALUE : Math.min(target - 1, (b / interval + 1) * interval - 1);
    return new JitProgram(instance, criteria, budget).run(standsFor, LongUnaryOperator.identity());
  }

  /**
   * SSAA for all targets at once, on intervals that grow with B's value. For every true point there
   * is a plan as good for A with B within {@code 1 - epsilon}. Half of epsilon thins the final
   * front.
   */
  public static Tradeoffs approximate(
      Instance instance, Criteria criteria, double epsilon, Budget budget) {
    double allowed = -Math.log1p(-epsilon) * (1 - 1e-9) / 2;
    double eachJob = Math.expm1(allowed / jobsOfB(instance, criteria));
    double atEnd = Math.expm1(allowed);
    return new JitProgram(instance, criteria, budget)
        .run(b -> b + (long) (b * eachJob), b -> b + (long) Math.min(1e18, b * atEnd));
  }

  private static long jobsOfB(Instance instance, Criteria criteria) {
    return Math.max(
        1,
        Arrays.stream(instance.fittingJobs())
            .filter(j -> criteria.forB().applyAsLong(j) > 0)
            .count());
  }

  private Tradeoffs run(@Nullable LongUnaryOperator afterEachJob, LongUnaryOperator atEnd) {
    int[] order =
        Sorting.by(
            IntStream.range(0, instance.jobs())
                .filter(j -> instance.fits(j) || instance.required(j))
                .toArray(),
            instance::closes);
    layer.put(occupancy.empty(), Labels.start());
    for (int i = 0; i < order.length; i++) {
      double began = budget.elapsed();
      long load = decide(order[i]);
      if (afterEachJob != null && criteria.forB().applyAsLong(order[i]) > 0) {
        layer.replaceAll((state, labels) -> labels.trim(afterEachJob));
      }
      keepWithinLimits(load, (budget.elapsed() - began) * (order.length - 1 - i));
    }
    Labels front = Labels.NONE;
    for (Labels labels : layer.values()) {
      front = front.merge(labels, -1, 0, 0, criteria);
    }
    front = front.trim(atEnd);
    List<Supplier<Plan>> plans = new ArrayList<>();
    for (int i = 0; i < front.size; i++) {
      Labels.Trail trail = front.trail[i];
      plans.add(() -> toPlan(trail));
    }
    return new Tradeoffs(plans, complete);
  }

  private Plan toPlan(Labels.@Nullable Trail trail) {
    Plan plan = new Plan(instance);
    for (Labels.Trail step = trail; step != null; step = step.before) {
      plan.run(step.option, instance.first[step.option]);
    }
    return plan;
  }

  /** Builds the next layer and returns its load. */
  private long decide(int j) {
    occupancy.decide(j);
    long gainA = criteria.forA().applyAsLong(j);
    long gainB = criteria.forB().applyAsLong(j);
    Map<Occupancy.State, Labels> next = new LinkedHashMap<>();
    long load = 0;
    for (Map.Entry<Occupancy.State, Labels> entry : layer.entrySet()) {
      Labels labels = entry.getValue();
      if (!instance.required(j)) {
        load +=
            reach(
                next,
                occupancy.afterRejecting(entry.getKey()),
                known -> known.merge(labels, -1, 0, 0, criteria));
      }
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        int option = o;
        load +=
            reach(
                next,
                occupancy.afterTaking(entry.getKey(), o),
                known -> known.merge(labels, option, gainA, gainB, criteria));
        trailsAtMost += labels.size;
      }
      long effort =
          10L
              * (labels.size + stateLoad)
              * (1 + instance.optionsFrom[j + 1] - instance.optionsFrom[j]);
      if (load > 2 * maxLoad + MIN_LOAD || (!budget.spend(effort) && load > 2 * MIN_LOAD)) {
        complete = false;
        break;
      }
    }
    layer = next;
    return load;
  }

  private long reach(
      Map<Occupancy.State, Labels> next,
      Occupancy.@Nullable State state,
      UnaryOperator<Labels> update) {
    if (state == null) {
      return 0;
    }
    Labels known = next.getOrDefault(state, Labels.NONE);
    Labels updated = update.apply(known);
    next.put(state, updated);
    return updated.size - known.size + (known.size == 0 ? stateLoad : 0L);
  }

  /**
   * Lowers the load allowed when the time or the heap would not last, and thins the layer to it.
   */
  private void keepWithinLimits(long load, double secondsNeeded) {
    // One slow layer may be a pause of the collector, so an exact run is given up only when much of
    // the time is gone.
    boolean late =
        budget.isOver()
            || (secondsNeeded > budget.remaining() && budget.progress() > (complete ? 0.6 : 0));
    if (late
        || (trailsAtMost > 2 * bytes / BYTES_PER_TRAIL
            && countTrails() > bytes / BYTES_PER_TRAIL)) {
      maxLoad = budget.isOver() ? MIN_LOAD : Math.max(MIN_LOAD, Math.min(maxLoad, load) * 2 / 3);
    } else if (!complete && 2 * secondsNeeded < budget.remaining()) {
      maxLoad = Math.min(bytes / BYTES_PER_LABEL, maxLoad + maxLoad / 4);
    }
    if (load <= maxLoad) {
      return;
    }
    complete = false;
    List<Map.Entry<Occupancy.State, Labels>> states = new ArrayList<>(layer.entrySet());
    states.sort(
        Comparator.comparingLong(
            entry -> -entry.getValue().a[0] - entry.getValue().b[entry.getValue().size - 1]));
    int labelsEach = (int) Math.max(16, maxLoad / states.size());
    layer = new LinkedHashMap<>();
    long kept = 0;
    for (int i = 0; i < states.size() && kept < maxLoad; i++) {
      Labels labels = states.get(i).getValue().sample(labelsEach);
      layer.put(states.get(i).getKey(), labels);
      kept += labels.size + stateLoad;
    }
  }

  /** Counts the trail steps that are still in use. */
  private long countTrails() {
    census++;
    trailsAtMost = 0;
    for (Labels labels : layer.values()) {
      for (int i = 0; i < labels.size; i++) {
        for (Labels.Trail step = labels.trail[i];
            step != null && step.census != census;
            step = step.before) {
          step.census = census;
          trailsAtMost++;
        }
      }
    }
    return trailsAtMost;
  }
}
