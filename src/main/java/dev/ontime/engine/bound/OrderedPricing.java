package dev.ontime.engine.bound;

/**
 * The Lagrangian bound over {@link OrderedPaths}. It is at most that of {@link LongestPaths} at the
 * same prices, and far lower where one machine could otherwise run a job again and again. It also
 * charges the jobs that are shorter than a cell. A step takes several times as long.
 */
public final class OrderedPricing extends DiagramPricing {
  /** Starts from the network and the prices of these paths. */
  public OrderedPricing(LongestPaths start) {
    super(
        OrderedPaths.of(start.network),
        start.gain,
        start.scale(),
        start.network.nodes() + start.network.instance.options());
  }

  /** Goes on from the prices of these paths, if their bound is the better. */
  public void catchUp(LongestPaths plain) {
    if (plain.above(0) < above(0)) {
      System.arraycopy(plain.gain, 0, steps.gain, 0, plain.gain.length);
      evaluate();
    }
  }
}
