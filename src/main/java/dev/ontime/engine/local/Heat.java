package dev.ontime.engine.local;

import java.util.SplittableRandom;

/**
 * How a run of the {@link WarpAnnealer} cools.
 *
 * @param temperature as a share of a typical job's rent
 * @param unpaid the share of its rent that a job is not charged
 * @param penalty the least charge for a tick of warp, as a multiple of its unpaid rent
 * @param leeway how many times higher the penalty may go while there is too much warp
 * @param warp the warp that is allowed at first, as a share of the busy time
 */
public record Heat(Ramp temperature, Ramp unpaid, Ramp penalty, double leeway, double warp) {
  private static final double COLD = 0.012;
  private static final double HALF = 0.5;
  private static final Ramp PENALTY = new Ramp(1.5, 8);
  private static final double LEEWAY = 6;

  /** Hot enough to forget the start. */
  public static final Heat FULL =
      new Heat(new Ramp(0.03, COLD), new Ramp(0.1, HALF), PENALTY, LEEWAY, 0.02);

  /**
   * For jobs that are all required, where only warp counts. Plans set when a typical move may add
   * between a fifth and a thirtieth of a job's length, so that range gets all the time.
   */
  public static final Heat FITTING =
      new Heat(new Ramp(COLD, COLD), new Ramp(HALF, HALF), new Ramp(0.13, 0.8), 1, 1);

  /** A figure that moves geometrically from one value to another in the course of a run. */
  public record Ramp(double from, double to) {
    double at(double progress) {
      return from * Math.pow(to / from, progress);
    }
  }

  /** Returns a random heat that keeps most of a good plan. */
  public static Heat mild(SplittableRandom random) {
    double warmth = random.nextDouble();
    return new Heat(
        new Ramp(COLD + 0.015 * random.nextDouble(), COLD),
        new Ramp(HALF - 0.3 * warmth, HALF),
        PENALTY,
        LEEWAY,
        1e-4 * Math.pow(30, warmth));
  }
}
