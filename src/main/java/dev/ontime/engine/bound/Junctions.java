package dev.ontime.engine.bound;

import dev.ontime.engine.primitives.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The states of one pool at which a machine changes over. A fork for every family would be most of
 * the diagram, so a junction has only a few ways on. Before each longest path they are led to the
 * families that are best then, which loses nothing.
 */
final class Junctions {
  static final int WAYS = 4;

  private final Diagram diagram;
  private final FamilySpans spans;
  private final int[][] gaps;
  private final int[][] near;

  /** By family and cell of its span: the state of a machine that is set up for it by then. */
  private final int[][] entries;

  /** By family: the state that may wait for it or for any that opens later. */
  private final int[] awaiting;

  // Each junction's lowest state, its family and its cell.
  private int[] firstState = new int[16];
  private int[] family = new int[16];
  private int[] time = new int[16];
  private int count;

  Junctions(Diagram diagram, FamilySpans spans) {
    this.diagram = diagram;
    this.spans = spans;
    int families = spans.families.length;
    gaps = IntStream.range(0, families).mapToObj(spans::gapsAfter).toArray(int[][]::new);
    near = spans.nearByCell();
    entries = new int[families][];
    Arrays.setAll(entries, c -> new int[spans.closes[c] - spans.opens[c] + 2]);
    awaiting = new int[families + 1];
  }

  int gap(int from, int to) {
    return gaps[from][to];
  }

  /**
   * Takes the state of a machine that is set up for a family. Later times and later families come
   * first.
   */
  void setEntry(int c, int t, int state) {
    entries[c][t - spans.opens[c]] = state;
    if (t == spans.opens[c]) {
      awaiting[c] = diagram.fork(awaiting[c + 1], state);
    }
  }

  /** Returns the state of a machine that is set up for a family by a time. */
  int entry(int c, long t) {
    int[] states = entries[c];
    return states[(int) Math.max(0, Math.min(states.length - 1, t - spans.opens[c]))];
  }

  /** Returns a state for a machine that leaves a family at a time. */
  int add(int c, int t) {
    int state = awaiting[spans.firstFar(t)];
    if (near[t].length <= WAYS) {
      for (int other : near[t]) {
        state = other == c ? state : diagram.fork(state, entry(other, t + gaps[c][other]));
      }
      return state;
    }
    if (count == family.length) {
      firstState = Arrays.copyOf(firstState, 2 * count);
      family = Arrays.copyOf(family, 2 * count);
      time = Arrays.copyOf(time, 2 * count);
    }
    firstState[count] = diagram.states();
    family[count] = c;
    time[count++] = t;
    for (int way = 1; way < WAYS; way++) {
      state = diagram.add(diagram.instance.jobs(), 0, state, -1);
    }
    return state;
  }

  /** Fills in the longest paths from the pool's states {@code [from, to)}. */
  void fillIn(int from, int to, double[] gain, double[] toEnd) {
    Ranking best = new Ranking(WAYS);
    int done = from;
    for (int i = 0; i < count; i++) {
      diagram.fillIn(done, firstState[i], gain, toEnd);
      done = firstState[i];
      aim(i, toEnd, best);
    }
    diagram.fillIn(done, to, gain, toEnd);
  }

  /** Leads each junction to the states that these values favour. Returns how many it compared. */
  long aim(double[] toEnd) {
    Ranking best = new Ranking(WAYS);
    long compared = 0;
    for (int i = 0; i < count; i++) {
      aim(i, toEnd, best);
      compared += near[time[i]].length;
    }
    return compared;
  }

  private void aim(int junction, double[] toEnd, Ranking best) {
    rank(family[junction], time[junction], toEnd, best);
    diagram.skip[firstState[junction]] = best.get(0);
    for (int way = 1; way < WAYS; way++) {
      diagram.take[firstState[junction] + way - 1] = best.get(way);
    }
  }

  private void rank(int c, int t, double[] toEnd, Ranking best) {
    best.clear();
    int far = awaiting[spans.firstFar(t)];
    best.add(far, toEnd[far]);
    int[] gap = gaps[c];
    for (int other : near[t]) {
      if (other != c) {
        int state = entry(other, t + gap[other]);
        best.add(state, toEnd[state]);
      }
    }
  }
}
