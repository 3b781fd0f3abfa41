package dev.ontime.engine.local;

/**
 * A small SplitMix64 generator. The annealer draws several numbers a move, and the JDK's bounded
 * draws divide.
 */
final class Dice {
  private long state;

  Dice(long seed) {
    state = seed;
  }

  private long next() {
    state += 0x9E3779B97F4A7C15L;
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    return z ^ (z >>> 31);
  }

  int below(int bound) {
    return (int) (((next() >>> 32) * bound) >>> 32);
  }

  long between(long first, long last) {
    return first + Math.multiplyHigh(next() >>> 1, 2 * (last - first + 1));
  }

  int pick(int[] items) {
    return items[below(items.length)];
  }
}
