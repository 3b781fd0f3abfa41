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
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;

/**
 * A non-delay schedule by dispatching (the parallel schedule generation scheme), in O(n log n). A
 * job is released when its predecessors are done, and a free machine takes the released one whose
 * latest start comes first. Routes that do not get through are dropped at the end.
 */
final class Dispatching {
  /** A machine that is free, or a job that is released. */
  private record Event(long time, boolean ofMachine, int subject) {}

  private final Instance instance;
  private final Precedence precedence;
  private final Modes modes;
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

  private Dispatching(Instance instance) {
    this.instance = instance;
    precedence = instance.precedence;
    modes = new Modes(instance);
    allocation = new Allocation(instance);
    plan = new Plan(instance);
    missing = new int[instance.jobs()];
    latest = new int[instance.machines()];
    Arrays.fill(latest, -1);
    for (int[] machines : instance.machinesOf) {
      queues.add(new PriorityQueue<>(Comparator.comparingLong(m -> modes.last[m])));
      idle.add(new ArrayDeque<>(Arrays.stream(machines).boxed().toList()));
    }
  }

  /** Returns a plan of the routes whose last steps pass a test, and those that they need. */
  static Plan build(Instance instance, IntPredicate chosen) {
    return new Dispatching(instance)
        .run(
            Arrays.stream(instance.fittingJobs())
                .filter(j -> instance.precedence.isLast(j) && chosen.test(j))
                .toArray());
  }

  private Plan run(int[] chosen) {
    for (int j : precedence.closure(chosen)) {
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
    return Allocation.validPart(plan);
  }

  private void announce(int j) {
    if (wanted.get(j) && missing[j] == 0) {
      events.add(new Event(Math.max(instance.opens(j), precedence.ready(plan, j)), false, j));
    }
  }

  private void release(int j, long now) {
    for (int m = modes.ofJob[j]; m < modes.ofJob[j + 1]; m++) {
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
      int m = queue.remove();
      int j = instance.job[modes.optionsFrom[m]];
      if (!plan.runs(j) && start(j, m, k, now)) {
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

  /** Starts a job on a machine as soon as it can, and returns whether it can. */
  private boolean start(int j, int m, int k, long now) {
    long ready =
        Math.max(
            now,
            instance.changeovers.ready(
                modes.pool[m], latest[k], latest[k] < 0 ? 0 : plan.end(latest[k]), j));
    for (int o = modes.optionFrom(m, ready); o < modes.optionsFrom[m + 1]; o++) {
      long first = Math.max(ready, instance.first[o]);
      long start =
          first > instance.last[o]
              ? Allocation.NO_START
              : allocation.earliest(o, first, instance.last[o]);
      if (start != Allocation.NO_START) {
        allocation.run(o, start);
        plan.run(o, start, k);
        return true;
      }
    }
    return false;
  }
}
