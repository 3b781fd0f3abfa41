package dev.ontime.engine.order;

/** Jobs whose times must be worked out again, each listed once, first in and first out. */
final class Worklist {
  private final int[] ring;
  private final boolean[] listed;
  private int first;
  private int end;

  Worklist(int jobs) {
    ring = new int[2 * Integer.highestOneBit(jobs + 1)];
    listed = new boolean[jobs];
  }

  /** Lists a job, unless it is -1. */
  void add(int j) {
    if (j >= 0 && !listed[j]) {
      listed[j] = true;
      ring[end++ & (ring.length - 1)] = j;
    }
  }

  /** Lists a job's direct successors or predecessors: in all of its chains, and by precedence. */
  void addNeighbours(Chains chains, boolean later, int j) {
    int[] side = later ? chains.after : chains.before;
    for (int link = chains.linksFrom[j]; link < chains.linksFrom[j + 1]; link++) {
      add(side[link]);
    }
    if (chains.present[j]) {
      for (int other : later ? chains.precedence.after(j) : chains.precedence.before(j)) {
        add(other);
      }
    }
  }

  boolean isEmpty() {
    return first == end;
  }

  int take() {
    int j = ring[first++ & (ring.length - 1)];
    listed[j] = false;
    return j;
  }

  void clear() {
    while (!isEmpty()) {
      take();
    }
  }
}
