package dev.ontime.engine.order;

import dev.ontime.engine.instance.Instance;

/**
 * What a change on one machine of a {@link PartialOrder} does to the late costs there, found
 * without making it. Other machines are taken to stay as they are.
 */
public final class Delays {
  private static final int MAX_PUSHED = 200;

  private final PartialOrder order;
  private final Instance instance;
  private final Modes modes;
  private final Times times;
  private final Backlog backlog;

  /** The machine whose backlog is known, or -1. */
  private int measured = -1;

  // The machine being timed, its last job so far with that one's option and end, and the costs
  // added.
  private int machine;
  private int pool;
  private int last;
  private int option;
  private long end;
  private double cost;

  /** Prepares to time changes of a schedule. */
  public Delays(PartialOrder order) {
    this.order = order;
    instance = order.instance;
    modes = order.modes;
    times = order.actual();
    backlog = new Backlog(order);
  }

  /**
   * Returns the costs of an option from a start, before a position of a machine, or any figure
   * above a limit that they pass.
   */
  double of(int o, long start, int k, int position, double limit) {
    open(k, instance.job[o], o, start + instance.duration[o]);
    cost = (double) instance.lateCost(o, start);
    if (measured != k) {
      measured = k;
      backlog.measure(k, instance.duration[o]);
    }
    int next = order.chains.at(k, position);
    if (position < backlog.from || next < 0) {
      return close(position, limit);
    }
    double own = cost;
    next(next, order.mode[next], times.option[next], times.start[next]);
    return end == times.end[next]
        ? own
        : cost + backlog.costOf(position + 1, end - times.end[next]);
  }

  /** Hears that the schedule or the job to put in has changed. */
  void forget() {
    measured = -1;
  }

  /** Begins to time a machine afresh from a position. */
  public void open(int k, int position) {
    int previous = order.chains.at(k, position - 1);
    open(
        k,
        previous,
        previous < 0 ? -1 : times.option[previous],
        previous < 0 ? 0 : times.end[previous]);
  }

  private void open(int k, int job, int itsOption, long itsEnd) {
    machine = k;
    pool = instance.poolOf[k];
    last = job;
    option = itsOption;
    end = itsEnd;
    cost = 0;
  }

  /** Lets the jobs of {@code [from, to)} of any machine come next. */
  public void append(int k, int from, int to) {
    for (int i = from; i < to && cost < Double.POSITIVE_INFINITY; i++) {
      int j = order.chains.jobs[k][i];
      int m = instance.poolOf[k] == pool ? order.mode[j] : modes.of(j, pool);
      if (m < 0) {
        cost = Double.POSITIVE_INFINITY;
      } else {
        next(j, m, m == order.mode[j] ? times.option[j] : modes.optionFrom(m, end), times.ready(j));
      }
    }
    order.effort += (to - from) / 2;
  }

  /**
   * Lets the machine's own jobs follow from a position. Returns by how much the late costs rise, or
   * any figure above a limit that they pass.
   */
  public double close(int position, double limit) {
    int[] jobs = order.chains.jobs[machine];
    int i = position;
    for (int stop = Math.min(order.chains.size[machine], position + MAX_PUSHED);
        i < stop && cost < Double.POSITIVE_INFINITY;
        i++) {
      int j = jobs[i];
      next(j, order.mode[j], times.option[j], times.readyApartFromMachine(j));
      // Jobs that are pushed on can only add to the cost.
      if (end == times.end[j] || (end > times.end[j] && cost > limit)) {
        break;
      }
    }
    order.effort += (i - position) / 2;
    return cost;
  }

  private void next(int j, int m, int near, long from) {
    long ready = Math.max(from, last < 0 ? instance.changeovers.ready(pool, -1, 0, j) : end);
    long onClock =
        last < 0
            ? -Times.NEVER
            : modes.doneOnClock(option, end) + instance.changeovers.time(pool, last, j);
    int o = modes.firstOption(m, near, ready, onClock);
    if (o < 0) {
      cost = Double.POSITIVE_INFINITY;
      return;
    }
    long start = modes.firstStart(o, ready, onClock);
    last = j;
    option = o;
    end = start + instance.duration[o];
    cost += instance.lateCost(o, start) - order.lateCostOf(j);
  }
}
