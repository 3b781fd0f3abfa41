package dev.ontime.experiment;

import java.util.SplittableRandom;

/** The random numbers of one generated problem. */
final class Draws {
  final SplittableRandom random;

  Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns a whole number from one limit to the other, both included. */
  long between(double low, double high) {
    return random.nextLong((long) low, (long) Math.min(1e15, Math.max(low, high)) + 1);
  }

  /** Returns a number whose logarithm is bell-shaped, with this median and this spread. */
  double longTailed(double median, double spread) {
    // Java does not promise the same nextGaussian in every release.
    double bell = random.doubles(12).reduce(-6, Double::sum);
    return median * StrictMath.exp(spread * bell);
  }
}
