package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import java.util.stream.IntStream;

/**
 * A small SplitMix64 generator. The annealer draws several numbers a move, and the JDK's bounded
 * draws divide.
 */
final class Dice {
  /** The logarithms of evenly spaced chances, so that a move needs no call to exp. */
  private static final double[] LOG_CHANCE =
      IntStream.range(0, 4096).mapToDouble(i -> Math.log((i + 0.5) / 4096)).toArray();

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

  /** Returns a number from 0 up to 1. */
  double share() {
    return (next() >>> 11) * 0x1p-53;
  }

  int pick(int[] items) {
    return items[below(items.length)];
  }

  int optionOf(Instance instance, int j) {
    return (int) between(instance.optionsFrom[j], instance.optionsFrom[j + 1] - 1);
  }

  /** Returns the logarithm of a random chance: the loss, in temperatures, that a move may make. */
  double logChance() {
    return LOG_CHANCE[below(LOG_CHANCE.length)];
  }
}
