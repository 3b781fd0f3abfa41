package dev.ontime.engine.local;

import java.util.SplittableRandom;

/**
 * How a run of the {@link WarpAnnealer} begins. All runs end alike.
 *
 * @param temperature as a share of a typical job's rent
 * @param unpaid the share of its rent that a job is not charged
 * @param warp the warp that is allowed, as a share of the busy time
 */
public record Heat(double temperature, double unpaid, double warp) {
  /** Hot enough to forget the start. */
  public static final Heat FULL = new Heat(0.03, 0.1, 0.02);

  static final double LAST_TEMPERATURE = 0.012;
  static final double LAST_UNPAID = 0.5;

  /** Returns a random heat that keeps most of a good plan. */
  public static Heat mild(SplittableRandom random) {
    double warmth = random.nextDouble();
    return new Heat(
        LAST_TEMPERATURE + 0.015 * random.nextDouble(),
        LAST_UNPAID - 0.3 * warmth,
        1e-4 * Math.pow(30, warmth));
  }
}
