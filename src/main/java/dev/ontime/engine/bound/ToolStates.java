package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The states that one tool of {@link ToolPaths} can reach. A moment is a cell in which one of its
 * jobs can start, and a state is a moment with a set of the jobs that have run. A job has a bit in
 * those sets from its first moment to its last.
 */
final class ToolStates {
  private static final int MAX_ARCS_PER_START = 10;

  /** A moment's states are searched one by one. */
  private static final int MAX_STATES_PER_MOMENT = 256;

  private final Instance instance;
  private final long cell;

  /**
   * By moment: its cell, the options that can start in it, and its newest state. One more moment
   * ends the path.
   */
  private final long[] cells;

  private final int[][] open;
  private final int[] newest;

  /** By bit: its present job, and that job's last moment. */
  private final int[] jobOfBit = new int[Long.SIZE];

  private final int[] lastOfBit = new int[Long.SIZE];
  private long bitsInUse;

  /** By state, from 1: its set, and the one before it at its moment or 0. */
  private long[] done = new long[16];

  private int[] older = new int[16];
  private int states = 1;
  private boolean crowded;

  /**
   * The arcs in order of time, four figures each: from, to, the option or -1 for waiting, and the
   * moment.
   */
  private final IntStream.Builder arcs = IntStream.builder();

  private ToolStates(Instance instance, int[] jobs, long cell) {
    this.instance = instance;
    this.cell = cell;
    int[] options =
        Sorting.by(
            Arrays.stream(jobs)
                .flatMap(j -> IntStream.range(instance.optionsFrom[j], instance.optionsFrom[j + 1]))
                .toArray(),
            o -> instance.first[o]);
    LongStream.Builder covered = LongStream.builder();
    long next = 0;
    for (int o : options) {
      for (next = Math.max(next, instance.first[o] / cell);
          next <= instance.last[o] / cell;
          next++) {
        covered.add(next);
      }
    }
    cells = covered.build().toArray();
    open = new int[cells.length][];
    int[] live = new int[options.length];
    for (int moment = 0, count = 0, released = 0; moment < cells.length; moment++) {
      while (released < options.length
          && instance.first[options[released]] / cell <= cells[moment]) {
        live[count++] = options[released++];
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        live[kept] = live[i];
        kept += instance.last[live[i]] / cell >= cells[moment] ? 1 : 0;
      }
      count = kept;
      open[moment] = Arrays.copyOf(live, count);
    }
    newest = new int[cells.length + 1];
  }

  /**
   * Returns the states for these jobs, or null if they have more than so many arcs, or too many for
   * their starts.
   */
  static @Nullable ToolStates explore(Instance instance, int[] jobs, long cell, int maxArcs) {
    ToolStates found = new ToolStates(instance, jobs, cell);
    long starts = Arrays.stream(found.open).mapToLong(each -> each.length).sum();
    long room = Math.min(maxArcs, MAX_ARCS_PER_START * starts);
    found.stateAt(0, 0);
    for (int moment = 0; moment < found.cells.length && room >= 0 && !found.crowded; moment++) {
      room -= found.expand(moment);
    }
    return room >= 0 && !found.crowded ? found : null;
  }

  /** Adds the arcs that leave a moment, and returns how many of them run a job. */
  private int expand(int moment) {
    int count = 0;
    bitsInUse = remembered(moment);
    long[] bits = new long[open[moment].length];
    Arrays.setAll(bits, i -> bitOf(instance.job[open[moment][i]]));
    for (int i = 0; i <= bits.length; i++) {
      boolean waits = i == bits.length;
      int o = waits ? -1 : open[moment][i];
      long bit = waits ? 0 : bits[i];
      int next = waits ? moment + 1 : momentAt(cells[moment] + instance.held(o) / cell);
      long kept = remembered(next);
      for (int state = newest[moment]; state > 0; state = older[state]) {
        if ((done[state] & bit) == 0) {
          arcs.add(state).add(stateAt(next, (done[state] | bit) & kept)).add(o).add(moment);
          count += waits ? 0 : 1;
        }
      }
    }
    return count;
  }

  private int momentAt(long time) {
    return Sorting.firstAtLeast(cells, 0, cells.length, time);
  }

  /** Returns the bits in use whose jobs can still start at a moment or later. */
  private long remembered(int moment) {
    long bits = 0;
    for (long left = bitsInUse; left != 0; left &= left - 1) {
      bits |= lastOfBit[Long.numberOfTrailingZeros(left)] >= moment ? Long.lowestOneBit(left) : 0;
    }
    return bits;
  }

  private long bitOf(int j) {
    for (long left = bitsInUse; left != 0; left &= left - 1) {
      if (jobOfBit[Long.numberOfTrailingZeros(left)] == j) {
        return Long.lowestOneBit(left);
      }
    }
    if (bitsInUse == -1) {
      crowded = true;
      return 0;
    }
    int bit = Long.numberOfTrailingZeros(~bitsInUse);
    bitsInUse |= 1L << bit;
    jobOfBit[bit] = j;
    lastOfBit[bit] = 0;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      lastOfBit[bit] = Math.max(lastOfBit[bit], momentAt(instance.last[o] / cell));
    }
    return 1L << bit;
  }

  /** Returns the state of a set at a moment, which is added if it is new. */
  private int stateAt(int moment, long set) {
    int count = 0;
    for (int state = newest[moment]; state > 0; state = older[state], count++) {
      if (done[state] == set) {
        return state;
      }
    }
    crowded |= count == MAX_STATES_PER_MOMENT;
    if (states == done.length) {
      done = Arrays.copyOf(done, 2 * states);
      older = Arrays.copyOf(older, 2 * states);
    }
    done[states] = set;
    older[states] = newest[moment];
    newest[moment] = states;
    return states++;
  }

  /**
   * Adds the paths to a diagram whose jobs are the starts numbered thus, and returns their first
   * state.
   */
  int addTo(Diagram diagram, int[] startsFrom) {
    int[] all = arcs.build().toArray();
    int[] image = new int[states];
    // Backwards, a state's waiting arc comes before its others, and after all arcs of later
    // moments.
    for (int a = all.length - 4; a >= 0; a -= 4) {
      int from = all[a];
      int to = image[all[a + 1]];
      int o = all[a + 2];
      image[from] =
          o < 0
              ? to
              : diagram.add(
                  startsFrom[o] + (int) (cells[all[a + 3]] - instance.first[o] / cell),
                  to,
                  image[from],
                  o);
    }
    return image[1];
  }
}
