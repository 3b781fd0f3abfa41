package dev.ontime.engine.construct;

import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.order.Modes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A non-delay schedule by dispatching (the parallel schedule generation scheme), in O(n log n). A
 * job is released when its predecessors are done, and a free machine takes the released one whose
 * operation due date comes first. That date gives each step a share of its route's slack. Routes
 * that do not get through are dropped at the end.
 */
final class Dispatching {
  /** The share of a route's slack that is spared for its later steps. */
  private static final double SPARED = 0.35;

  /**
   * The ticks of urgency that a tick of lost machine time outweighs. More makes longer batches, and
   * fails more routes.
   */
  private static final double LOST_TICK = 35;

  private static final int LOOKAHEAD = 64;

  /** A machine that is free, or a job that is released. */
  private record Event(long time, boolean ofMachine, int subject) {}

  private final Instance instance;
  private final Precedence precedence;
  private final Modes modes;
  private final IntToDoubleFunction patience;
  private final long[] dueDate;
  private final int lookahead;
  private long foundStart;
  private final Allocation allocation;
  private final Plan plan;
  private final BitSet wanted = new BitSet();

  /** Each job's predecessors that do not run yet. */
  private final int[] missing;

  /** Each machine's last job, or -1. */
  private final int[] latest;

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(
          Comparator.comparingLong(event -> 2 * event.time + (event.ofMachine ? 1 : 0)));

  // By pool: the modes of its released jobs, and its idle machines.
  private final List<PriorityQueue<Integer>> queues = new ArrayList<>();
  private final List<Deque<Integer>> idle = new ArrayList<>();

  /** Prepares one run, given for each route's last step the share of its slack that it may use. */
  Dispatching(Modes modes, IntToDoubleFunction patience) {
    this.modes = modes;
    this.patience = patience;
    instance = modes.instance;
    precedence = instance.precedence;
    allocation = new Allocation(instance);
    plan = new Plan(instance);
    missing = new int[instance.jobs()];
    latest = new int[instance.machines()];
    Arrays.fill(latest, -1);
    dueDate = new long[modes.pool.length];
    lookahead = instance.changeovers.any() || instance.resources.any() ? LOOKAHEAD : 0;
    for (int[] machines : instance.machinesOf) {
      queues.add(new PriorityQueue<>(Comparator.comparingLong(m -> dueDate[m])));
      idle.add(new ArrayDeque<>(Arrays.stream(machines).boxed().toList()));
    }
  }

  /** Returns a plan of the routes whose last steps pass a test, and those that they need. */
  static Plan build(Instance instance, IntPredicate chosen) {
    return Allocation.validPart(new Dispatching(new Modes(instance), j -> 1).run(chosen));
  }

  /** The same with the steps that routes took before they failed. */
  Plan run(IntPredicate chosen) {
    int[] lasts =
        Arrays.stream(instance.fittingJobs())
            .filter(j -> precedence.isLast(j) && chosen.test(j))
            .toArray();
    for (int j : precedence.closure(lasts)) {
      wanted.set(j, instance.fits(j));
      missing[j] = precedence.before(j).length;
      announce(j);
    }
    while (!events.isEmpty()) {
      Event event = events.remove();
      if (event.ofMachine) {
        dispatch(event.subject, event.time);
      } else {
        release(event.subject, event.time);
      }
    }
    return plan;
  }

  private void announce(int j) {
    if (wanted.get(j) && missing[j] == 0) {
      events.add(new Event(Math.max(instance.opens(j), precedence.ready(plan, j)), false, j));
    }
  }

  private void release(int j, long now) {
    int[] route = precedence.route(j);
    int left = 0;
    while (route[route.length - 1 - left] != j) {
      left++;
    }
    double share =
        patience.applyAsDouble(precedence.lastOf(j)) * (1 - SPARED * left / route.length);
    for (int m = modes.ofJob[j]; m < modes.ofJob[j + 1]; m++) {
      dueDate[m] =
          modes.first[m] + (long) (share * (modes.last[m] - instance.grace(j) - modes.first[m]));
      queues.get(modes.pool[m]).add(m);
      Integer machine = idle.get(modes.pool[m]).poll();
      if (machine != null) {
        events.add(new Event(now, true, machine));
      }
    }
  }

  private void dispatch(int k, long now) {
    PriorityQueue<Integer> queue = queues.get(instance.poolOf[k]);
    while (!queue.isEmpty()) {
      int m = mostFitting(queue, k, now);
      queue.remove(m);
      int j = instance.job[modes.optionsFrom[m]];
      int o = firstOption(m, k, now);
      if (o >= 0) {
        allocation.run(o, foundStart);
        plan.run(o, foundStart, k);
        latest[k] = j;
        events.add(new Event(plan.end(j), true, k));
        for (int next : precedence.after(j)) {
          missing[next]--;
          announce(next);
        }
        return;
      }
    }
    idle.get(instance.poolOf[k]).add(k);
  }

  /**
   * Returns the most urgent mode, unless one near the front of the queue loses less time to
   * changeovers and resources.
   */
  private int mostFitting(PriorityQueue<Integer> queue, int k, long now) {
    int best = queue.element();
    double least = Double.POSITIVE_INFINITY;
    Iterator<Integer> front = queue.iterator();
    for (int seen = 0; seen < lookahead && front.hasNext(); seen++) {
      int m = front.next();
      int o = firstOption(m, k, now);
      if (o < 0) {
        return m;
      }
      long lost =
          foundStart
              - instance.clocks.lag(modes.pool[m], foundStart)
              - now
              + instance.clocks.lag(modes.pool[m], now);
      double index = dueDate[m] + LOST_TICK * lost;
      if (index < least) {
        least = index;
        best = m;
      }
    }
    return best;
  }

  /**
   * Returns the option in which a mode's job starts soonest on a machine, or -1 if it runs already
   * or cannot.
   */
  private int firstOption(int m, int k, long now) {
    int j = instance.job[modes.optionsFrom[m]];
    long ready =
        Math.max(
            now,
            instance.changeovers.ready(
                modes.pool[m], latest[k], latest[k] < 0 ? 0 : plan.end(latest[k]), j));
    for (int o = modes.optionFrom(m, ready); o < modes.optionsFrom[m + 1] && !plan.runs(j); o++) {
      long first = Math.max(ready, instance.first[o]);
      foundStart =
          first > instance.last[o]
              ? Allocation.NO_START
              : allocation.earliest(o, first, instance.last[o]);
      if (foundStart != Allocation.NO_START) {
        return o;
      }
    }
    return -1;
  }
}
