package dev.ontime.engine.instance;

import java.util.Arrays;

/**
 * How much of a pool or a resource is free at each time, as a step function. Time is cut into pages
 * of a few steps each, so a change takes about constant time whatever the horizon and the time
 * scale.
 */
public final class Availability {
  /** What a search returns if nothing fits. */
  public static final long NONE = -1;

  private static final int JOBS_PER_PAGE = 24;

  private final int pageBits;

  /**
   * By page: when each step begins, what is free in it, and how many there are. The first begins
   * with the page.
   */
  private final long[][] begins;

  private final long[][] free;
  private final int[] steps;

  /** Starts with all capacity free, for about so many jobs that end by the horizon. */
  public Availability(long capacity, long horizon, int jobs) {
    pageBits = Long.SIZE - Long.numberOfLeadingZeros(horizon / (1 + jobs / JOBS_PER_PAGE));
    int pages = (int) (horizon >> pageBits) + 1;
    begins = new long[pages][];
    free = new long[pages][];
    steps = new int[pages];
    for (int page = 0; page < pages; page++) {
      begins[page] = new long[] {(long) page << pageBits, 0, 0, 0};
      free[page] = new long[] {capacity, 0, 0, 0};
      steps[page] = 1;
    }
  }

  /** Takes an amount from one time up to another, or gives it back if it is negative. */
  public void take(long from, long to, long amount) {
    for (int page = (int) (from >> pageBits); page <= (to - 1) >> pageBits; page++) {
      int first = split(page, Math.max(from, begins[page][0]), stepAt(page, from));
      int end = first;
      while (end < steps[page] && begins[page][end] < to) {
        end++;
      }
      if (to >> pageBits == page && (end == steps[page] || begins[page][end] > to)) {
        split(page, to, end - 1);
      }
      long[] levels = free[page];
      for (int i = first; i < end; i++) {
        levels[i] -= amount;
      }
      joinIfLevel(page, end);
      joinIfLevel(page, first);
    }
  }

  /** Returns the step of the page that holds a time, or its first if the time is earlier. */
  private int stepAt(int page, long time) {
    long[] times = begins[page];
    int base = 0;
    for (int span = steps[page]; span > 1; ) {
      int half = span >>> 1;
      base += (int) ((times[base + half] - time - 1) >> 63) & half;
      span -= half;
    }
    return base;
  }

  /** Makes a step begin at a time inside this one, and returns it. */
  private int split(int page, long time, int step) {
    if (begins[page][step] == time) {
      return step;
    }
    int count = steps[page]++;
    if (count == begins[page].length) {
      begins[page] = Arrays.copyOf(begins[page], 2 * count);
      free[page] = Arrays.copyOf(free[page], 2 * count);
    }
    System.arraycopy(begins[page], step, begins[page], step + 1, count - step);
    System.arraycopy(free[page], step, free[page], step + 1, count - step);
    begins[page][step + 1] = time;
    return step + 1;
  }

  private void joinIfLevel(int page, int step) {
    if (step > 0 && step < steps[page] && free[page][step] == free[page][step - 1]) {
      int moved = --steps[page] - step;
      System.arraycopy(begins[page], step + 1, begins[page], step, moved);
      System.arraycopy(free[page], step + 1, free[page], step, moved);
    }
  }

  /**
   * Returns the first or last start in a range at which so many times some needs are free for a
   * length of time, or {@link #NONE}. The resources are asked in turn until all agree.
   */
  public static long search(
      Availability[] free,
      Resources.Use[] needs,
      long first,
      long last,
      long length,
      int times,
      boolean forwards) {
    long start = forwards ? first : last;
    for (int i = 0, agreed = 0;
        agreed < needs.length && start != NONE;
        i = i + 1 == needs.length ? 0 : i + 1) {
      Availability left = free[needs[i].resource()];
      long amount = times * needs[i].amount();
      long found =
          forwards
              ? left.earliest(start, last, length, amount)
              : left.latest(first, start, length, amount);
      agreed = found == start ? agreed + 1 : 1;
      start = found;
    }
    return start;
  }

  /**
   * Returns the earliest start from first to last at which an amount is free for a length of time,
   * or {@link #NONE}.
   */
  long earliest(long first, long last, long length, long amount) {
    long start = first;
    int page = (int) (first >> pageBits);
    for (int i = stepAt(page, first); page < steps.length; page++, i = 0) {
      long[] times = begins[page];
      long[] levels = free[page];
      for (int count = steps[page]; i < count; i++) {
        if (times[i] >= start + length) {
          return start;
        }
        if (levels[i] < amount) {
          start = i + 1 < count ? times[i + 1] : (page + 1L) << pageBits;
          if (start > last) {
            return NONE;
          }
        }
      }
    }
    return start;
  }

  /** Returns the latest such start. */
  private long latest(long first, long last, long length, long amount) {
    long start = last;
    int page = (int) ((last + length - 1) >> pageBits);
    for (int i = stepAt(page, last + length - 1); ; i = steps[--page] - 1) {
      long[] times = begins[page];
      long[] levels = free[page];
      for (; i >= 0; i--) {
        if (levels[i] < amount) {
          start = times[i] - length;
          if (start < first) {
            return NONE;
          }
        } else if (times[i] <= start) {
          return start;
        }
      }
    }
  }
}
