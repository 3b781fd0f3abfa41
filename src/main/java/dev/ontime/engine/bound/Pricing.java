package dev.ontime.engine.bound;

/** Improves the prices of {@link LongestPaths}, and keeps the best that it has seen. */
public final class Pricing extends Cooling {
  /** How many temperatures an arc may lose and stay in the core. */
  private static final double CORE_REACH = 12;

  private static final double TRUST = 8;

  private final SoftPaths soft;
  private LongestPaths current;
  private LongestPaths best;

  /** Starts from a guess at the gains. */
  public Pricing(StartNetwork network, double[] gains) {
    this(new LongestPaths(network, gains));
  }

  private Pricing(LongestPaths start) {
    super(start.network.instance, start.gain, start.scale(), TRUST);
    current = start;
    best = start;
    soft = new SoftPaths(start.network, steps);
  }

  @Override
  long evaluate() {
    current = new LongestPaths(soft.network, steps.gain);
    if (current.above(0) < best.above(0)) {
      best = current;
    }
    return 3L * soft.network.arcs();
  }

  @Override
  void selectCore(double temperature) {
    soft.selectCore(current, CORE_REACH * temperature);
  }

  @Override
  long step(double temperature) {
    return soft.step(temperature);
  }

  @Override
  public long bound() {
    return best.bound();
  }

  /** Reports the fractional plan at which cooling ended. */
  public void forEachFlow(SoftPaths.Flows flows) {
    soft.forEachFlow(flows);
  }

  /** Returns the paths at the prices at which cooling ended. */
  public LongestPaths latest() {
    return current;
  }

  /** Returns the paths at the best prices so far. */
  public LongestPaths best() {
    return best;
  }
}
