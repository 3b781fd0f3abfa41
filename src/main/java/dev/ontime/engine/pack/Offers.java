package dev.ontime.engine.pack;

/** The few best of many options, by a score. */
final class Offers {
  final int[] option;
  final double[] score;
  int count;

  Offers(int capacity) {
    option = new int[capacity];
    score = new double[capacity];
  }

  /** Keeps the option if it is among the best so far. */
  void add(int o, double itsScore) {
    if (count == option.length && itsScore <= score[count - 1]) {
      return;
    }
    int slot = count < option.length ? count++ : count - 1;
    for (; slot > 0 && score[slot - 1] < itsScore; slot--) {
      option[slot] = option[slot - 1];
      score[slot] = score[slot - 1];
    }
    option[slot] = o;
    score[slot] = itsScore;
  }
}
