package dev.ontime.engine.compile;

import dev.ontime.engine.instance.Closures;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the starts that a job has in one window on one pool, around the pool's closed time, and
 * gives them on the shop's clock.
 */
final class StartFinder {
  /** A window in scaled time, with the job's work there. A pin is its only start, or -1. */
  record Demand(long release, long earliestFinish, long due, long work, long pin) {}

  private final int pool;
  private final Closures closed;
  private final Closures shop;
  private final long turnaround;
  private final boolean pausesWithShop;

  /** Every time of the problem is a multiple of this, so no schedule needs a start between two. */
  private final long grain;

  StartFinder(int pool, Closures closed, Closures shop, long turnaround, long grain) {
    this.pool = pool;
    this.closed = closed;
    this.shop = shop;
    this.turnaround = turnaround;
    this.grain = grain;
    pausesWithShop =
        turnaround == 0
            && Arrays.equals(closed.from, shop.from)
            && Arrays.equals(closed.to, shop.to);
  }

  /** Returns how many open stretches a window meets. */
  int stretchesIn(Demand demand) {
    return 1 + closed.next(demand.due()) - closed.next(demand.release());
  }

  /** Returns whether the shop's clock stops whenever the pool's does. */
  boolean pausesWithShop() {
    return pausesWithShop;
  }

  /** Returns a window without its first so many open stretches. */
  Demand skipping(Demand demand, int stretches) {
    long release =
        stretches == 0
            ? demand.release()
            : closed.to[closed.next(demand.release()) + stretches - 1];
    return new Demand(release, demand.earliestFinish(), demand.due(), demand.work(), demand.pin());
  }

  /** Adds the window as one span in the pool's open time alone, as if the job could pause. */
  void relaxed(Demand demand, List<Span> spans) {
    long first = closed.clock(demand.release());
    long last = closed.clock(demand.due()) - demand.work();
    if (first <= last) {
      spans.add(new Span(pool, first, last, demand.work()));
    }
  }

  /** Adds one span for each open stretch that holds the whole job, until the list is so long. */
  void unbroken(Demand demand, List<Span> spans, int size) {
    long first =
        Math.max(Math.max(demand.release(), demand.earliestFinish() - demand.work()), demand.pin());
    long last =
        Math.min(demand.due() - demand.work(), demand.pin() < 0 ? Long.MAX_VALUE : demand.pin());
    for (int i = closed.next(first); first <= last && spans.size() < size; first = closed.to[i++]) {
      long until = Math.min(last, closed.closing(i) - demand.work());
      if (first <= until) {
        spans.add(new Span(pool, shop.clock(first), shop.clock(until), demand.work() + turnaround));
      }
      if (i == closed.to.length) {
        return;
      }
    }
  }

  /**
   * Adds one span for each run of starts that pause equally long on the shop's clock. Where that
   * clock stops whenever the pool's does, there is only one.
   */
  void pausing(Demand demand, List<Span> spans, int size) {
    // These count the pool's open time alone.
    long first =
        Math.max(closed.clock(demand.release()), leastEnd(demand.earliestFinish()) - demand.work());
    long last = closed.clock(demand.due()) - demand.work();
    if (demand.pin() >= 0) {
      long pinned = closed.clock(demand.pin());
      if (closed.startAt(pinned) != demand.pin()) {
        return;
      }
      first = Math.max(first, pinned);
      last = Math.min(last, pinned);
    }
    int own = spans.size();
    while (first <= last && spans.size() < size) {
      long start = closed.startAt(first);
      long end = closed.endAt(first + demand.work());
      long slack =
          Math.min(
              last - first,
              Math.min(
                  closed.closing(closed.next(start)) - grain - start,
                  closed.closing(closed.next(end - 1)) - end));
      Span span =
          new Span(
              pool,
              shop.clock(start),
              shop.clock(start) + slack,
              shop.clock(end) - shop.clock(start) + turnaround);
      Span before = spans.size() > own ? spans.get(spans.size() - 1) : null;
      if (before != null
          && before.duration() == span.duration()
          && before.last() + grain == span.first()) {
        spans.set(spans.size() - 1, new Span(pool, before.first(), span.last(), span.duration()));
      } else {
        spans.add(span);
      }
      first += slack + grain;
    }
  }

  /**
   * To end no sooner than a time at which the pool is closed, a job must leave some work for after
   * it.
   */
  private long leastEnd(long earliestFinish) {
    long shown = closed.clock(earliestFinish);
    return closed.endAt(shown) < earliestFinish ? shown + grain : shown;
  }
}
