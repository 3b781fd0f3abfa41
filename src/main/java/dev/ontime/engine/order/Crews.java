package dev.ontime.engine.order;

import dev.ontime.engine.instance.Availability;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Resources;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The resources of a {@link PartialOrder} that several jobs can hold at once. Chains would tie jobs
 * to single units of them, so they have a load profile instead, and every job an actual start
 * between its head and its tail. Jobs are pushed no further than they must be, which disturbs the
 * profile least.
 */
final class Crews {
  static final long NO_START = Availability.NONE;

  /** A push that moves more jobs seldom keeps the profile. */
  private static final int MAX_PUSHED = 6;

  /** The actual times. A late job's option is -1. */
  final Times actual;

  private final Instance instance;
  private final Chains chains;
  private final int[] mode;
  private final Trail trail;
  private final IntConsumer moved;
  private final Availability[] free;

  /** What each job uses of them. */
  private final Resources.Use[][] uses;

  private final Worklist later;
  private final Worklist earlier;
  private final int[] pushed = new int[MAX_PUSHED];
  private int pushes;

  Crews(Modes modes, Chains chains, int[] mode, Trail trail, IntConsumer moved) {
    this.moved = moved;
    this.chains = chains;
    this.mode = mode;
    this.trail = trail;
    instance = modes.instance;
    actual = new Times(modes, chains);
    Arrays.fill(actual.option, -1);
    later = new Worklist(mode.length);
    earlier = new Worklist(mode.length);
    uses = new Resources.Use[mode.length][];
    Arrays.setAll(
        uses,
        j ->
            Arrays.stream(instance.resources.of(j))
                .filter(use -> chains.ofResource[use.resource()] < 0)
                .toArray(Resources.Use[]::new));
    int[] users = new int[instance.resources.count()];
    Arrays.stream(uses).flatMap(Arrays::stream).forEach(use -> users[use.resource()]++);
    long horizon = instance.horizon();
    free = new Availability[users.length];
    Arrays.setAll(free, r -> new Availability(instance.resources.capacity[r], horizon, users[r]));
  }

  /** Gives a job an option and a start, or with -1 none, whether or not the crews suffice. */
  void place(int j, int o, long start) {
    hold(j, -1);
    actual.option[j] = o;
    if (o >= 0) {
      actual.set(j, o, start);
    }
    hold(j, 1);
    moved.accept(j);
  }

  private void hold(int j, int sign) {
    for (int i = actual.option[j] < 0 ? uses[j].length : 0; i < uses[j].length; i++) {
      free[uses[j][i].resource()].take(
          actual.start[j],
          actual.start[j] + instance.held(actual.option[j]),
          sign * uses[j][i].amount());
    }
  }

  /** The same, so that it can be taken back. */
  void move(int j, int o, long start) {
    trail.add(Trail.START, j, actual.option[j], actual.start[j]);
    place(j, o, start);
  }

  /** Hears of a job that is about to leave its chains. */
  void withdraw(int j) {
    move(j, -1, 0);
    check(chains.next(j));
  }

  /** Hears of a job, or -1, that may start too soon after a new predecessor. */
  void check(int j) {
    later.add(j);
  }

  /**
   * Starts a job that has just joined its chains, and pushes its neighbours away. Returns whether
   * all still holds.
   */
  boolean admit(int j, int o, long start) {
    move(j, o, start);
    pushed[pushes++] = j;
    later.addNeighbours(chains, true, j);
    earlier.addNeighbours(chains, false, j);
    return settle();
  }

  /** Pushes the jobs that are in each other's way. Returns whether all still holds. */
  boolean settle() {
    boolean holds = push(later, true) && push(earlier, false);
    for (int i = 0; holds && i < pushes; i++) {
      int j = pushed[i];
      holds =
          search(j, actual.start[j], actual.start[j], instance.held(actual.option[j]), 0, true)
              != NO_START;
    }
    forget();
    return holds;
  }

  void forget() {
    later.clear();
    earlier.clear();
    pushes = 0;
  }

  private boolean push(Worklist pending, boolean forwards) {
    while (!pending.isEmpty()) {
      int j = pending.take();
      if (actual.option[j] < 0) {
        continue;
      }
      int o = forwards ? actual.earliest(j, mode[j]) : actual.latest(j, mode[j]);
      if (o >= 0
          && (forwards ? actual.found <= actual.start[j] : actual.found >= actual.start[j])) {
        continue;
      }
      if (o < 0 || pushes == MAX_PUSHED) {
        return false;
      }
      move(j, o, actual.found);
      pushed[pushes++] = j;
      pending.addNeighbours(chains, forwards, j);
    }
    return true;
  }

  /**
   * Returns the first or last start in a range at which so many times a job's needs are free for a
   * length of time, or {@link #NO_START}.
   */
  long search(int j, long first, long last, long length, int times, boolean forwards) {
    return Availability.search(free, uses[j], first, last, length, times, forwards);
  }
}
