package dev.ontime.engine.local;

import dev.ontime.engine.instance.Timetable;

/** A few neighbours on a machine in a new order: one of them has moved past the others. */
final class Reordering {
  private static final int REACH = 3;

  /** The new order of the positions from {@link #from} up to {@link #to}. */
  final int[] options = new int[REACH + 1];

  int from;
  int to;

  /**
   * Moves the job at a position a little, at random. Returns false if that passes an end of the
   * sequence.
   */
  boolean draw(Timetable timetable, int k, int position, Dice dice) {
    int distance = 1 + dice.below(REACH);
    boolean later = dice.below(2) == 0;
    from = later ? position : position - distance;
    to = from + distance + 1;
    if (from < 1 || to > timetable.size[k] + 1) {
      return false;
    }
    System.arraycopy(
        timetable.option[k], later ? from + 1 : from, options, later ? 0 : 1, distance);
    options[later ? distance : 0] = timetable.option[k][position];
    return true;
  }

  int count() {
    return to - from;
  }

  void apply(Timetable timetable, int k) {
    timetable.splice(k, from, to, options, count());
  }
}
