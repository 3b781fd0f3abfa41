package dev.ontime.engine.local;

import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Precedence;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The disjunctive graph of a flexible job shop, with every machine's order chosen. Unlike a {@link
 * PartialOrder} it lets jobs be late: a job's <em>lateness</em> is its head less its latest start.
 * Precedence is the only rule, and each mode has one option.
 */
final class DisjunctiveGraph {
  final Instance instance;
  final Precedence precedence;

  /** Each machine's jobs in order, and how many they are. */
  final int[][] sequence;

  final int[] size;

  // By job. One that is not in the graph has the machine -1.
  final int[] machine;
  final int[] position;
  final int[] option;
  final long[] head;
  final long[] latest;

  /** When a job's predecessors let it start, and by when its successors need it done. */
  final long[] ready;

  final long[] doneBy;

  /** The greatest lateness of any job. */
  long lateness;

  private final int[] jobs;
  private final int[] order;
  private final int[] missing;

  /** Starts from a plan, to which some late jobs are added, each after its predecessors. */
  DisjunctiveGraph(Plan plan, int[] added) {
    instance = plan.instance;
    instance.requireOnly(Feature.PRECEDENCE);
    precedence = instance.precedence;
    int count = instance.jobs();
    jobs = IntStream.concat(Arrays.stream(plan.runningByStart()), Arrays.stream(added)).toArray();
    sequence = new int[instance.machines()][];
    size = new int[sequence.length];
    machine = new int[count];
    position = new int[count];
    option = plan.option.clone();
    head = new long[count];
    latest = new long[count];
    ready = new long[count];
    doneBy = new long[count];
    order = new int[jobs.length];
    missing = new int[count];
    Arrays.fill(machine, -1);
    int[][] running = plan.sequences();
    for (int k = 0; k < running.length; k++) {
      sequence[k] = new int[running[k].length + 1];
      for (int j : running[k]) {
        link(j, k, size[k]);
      }
    }
    for (int j : added) {
      option[j] = instance.optionsFrom[j];
      int k = instance.machinesOf[instance.pool[option[j]]][0];
      link(j, k, size[k]);
    }
    update();
  }

  /** Returns the job at a position of a machine, or -1. */
  int at(int k, int i) {
    return i < 0 || i >= size[k] ? -1 : sequence[k][i];
  }

  /** Returns the earliest end of a job, or 0 for -1. */
  long end(int j) {
    return j < 0 ? 0 : head[j] + instance.duration[option[j]];
  }

  /** Returns the latest start of a job, which is far off for -1. */
  long latestOf(int j) {
    return j < 0 ? Long.MAX_VALUE / 2 : latest[j];
  }

  /** Returns a job's head in an option, on a machine that is free at a time. */
  long headIn(int o, long free) {
    return Math.max(Math.max(instance.first[o], ready[instance.job[o]]), free);
  }

  /** Returns its latest start, on a machine that is needed at a time. */
  long latestIn(int o, long needed) {
    return Math.min(
        Math.min(instance.last[o], doneBy[instance.job[o]] - instance.untilDone(o)),
        needed - instance.duration[o]);
  }

  /** Returns whether a job can come after another on a machine, and surely close no cycle. */
  boolean canFollow(int j, int other) {
    for (int next : precedence.after(j)) {
      if (machine[next] >= 0 && mayLead(next, other)) {
        return false;
      }
    }
    return true;
  }

  /** The same for coming before it. */
  boolean canPrecede(int j, int other) {
    for (int previous : precedence.before(j)) {
      if (mayLead(other, previous)) {
        return false;
      }
    }
    return true;
  }

  private boolean mayLead(int from, int to) {
    long least = instance.untilDone(option[from]);
    return from == to || (head[from] + least <= head[to] && latest[from] + least <= latest[to]);
  }

  /** Returns a job with the greatest lateness that no other holds up, searching from an index. */
  int criticalSource(int from) {
    for (int i = 0; ; i++) {
      int j = jobs[(from + i) % jobs.length];
      if (isCritical(j) && head[j] == instance.first[option[j]]) {
        return j;
      }
    }
  }

  /** Returns whether a job, which may be -1, has the greatest lateness. */
  boolean isCritical(int j) {
    return j >= 0 && machine[j] >= 0 && head[j] - latest[j] == lateness;
  }

  /** Moves a job to the position that it has afterwards, on the machine of an option. */
  void move(int j, int o, int k, int to) {
    int old = machine[j];
    for (int i = position[j]; i < size[old] - 1; i++) {
      put(sequence[old][i + 1], old, i);
    }
    size[old]--;
    option[j] = o;
    link(j, k, to);
    update();
  }

  private void link(int j, int k, int to) {
    if (size[k] == sequence[k].length) {
      sequence[k] = Arrays.copyOf(sequence[k], 2 * size[k]);
    }
    for (int i = size[k]++; i > to; i--) {
      put(sequence[k][i - 1], k, i);
    }
    put(j, k, to);
  }

  private void put(int j, int k, int i) {
    sequence[k][i] = j;
    machine[j] = k;
    position[j] = i;
  }

  private void update() {
    int sorted = 0;
    for (int j : jobs) {
      ready[j] = 0;
      doneBy[j] = latestOf(-1);
      missing[j] = precedence.before(j).length + Math.min(1, position[j]);
      if (missing[j] == 0) {
        order[sorted++] = j;
      }
    }
    for (int i = 0; i < order.length; i++) {
      int j = order[i];
      head[j] = headIn(option[j], end(at(machine[j], position[j] - 1)));
      long done = head[j] + instance.untilDone(option[j]);
      for (int next : precedence.after(j)) {
        ready[next] = Math.max(ready[next], done + precedence.waitOf(next));
        if (machine[next] >= 0 && --missing[next] == 0) {
          order[sorted++] = next;
        }
      }
      int next = at(machine[j], position[j] + 1);
      if (next >= 0 && --missing[next] == 0) {
        order[sorted++] = next;
      }
    }
    if (sorted < order.length) {
      throw new IllegalStateException("a move closed a cycle");
    }
    lateness = Long.MIN_VALUE;
    for (int i = order.length - 1; i >= 0; i--) {
      int j = order[i];
      latest[j] = latestIn(option[j], latestOf(at(machine[j], position[j] + 1)));
      lateness = Math.max(lateness, head[j] - latest[j]);
      for (int previous : precedence.before(j)) {
        doneBy[previous] = Math.min(doneBy[previous], latest[j] - precedence.waitOf(j));
      }
    }
  }

  /** Returns the plan of the routes that are on time. */
  Plan toPlan() {
    Plan plan = new Plan(instance);
    for (int j : jobs) {
      if (head[j] <= instance.last[option[j]]) {
        plan.run(option[j], head[j], machine[j]);
      }
    }
    return Allocation.validPart(plan);
  }
}
