package dev.ontime.engine.bound;

/** What {@link SoftPaths} is to a network, for a {@link Diagram}. */
final class SoftDiagram {
  static final long NANOS_PER_STATE = 12;

  private static final int TABLE_STEPS = 128;
  private static final int TABLE_END = 14 * TABLE_STEPS;

  /**
   * By the lead of one choice in temperatures: what the other adds to its value, and its chance.
   */
  private static final float[] LIFT = new float[TABLE_END + 1];

  private static final float[] CHANCE = new float[TABLE_END + 1];
  private static final double NO_FLOW = 1e-6;

  static {
    for (int i = 0; i < TABLE_END; i++) {
      double odds = Math.exp(-(double) i / TABLE_STEPS);
      LIFT[i] = (float) Math.log1p(odds);
      CHANCE[i] = (float) (odds / (1 + odds));
    }
  }

  private final Diagram diagram;

  /** Each state's chance of taking its job, as of the last {@link #step}. */
  private final double[] taken;

  /** Each state's soft value, as of the same. */
  final double[] toEnd;

  private final double[] flow;

  SoftDiagram(Diagram diagram) {
    this.diagram = diagram;
    toEnd = new double[diagram.states()];
    taken = new double[toEnd.length];
    flow = new double[toEnd.length];
  }

  /** Moves every gain once, and returns the effort. */
  long step(GainSteps steps, double temperature) {
    addUsage(steps.gain, temperature, steps.usage);
    for (int j = 0; j < diagram.instance.jobs(); j++) {
      steps.reprice(j, temperature);
    }
    return NANOS_PER_STATE * toEnd.length + 20L * diagram.instance.jobs();
  }

  /** Adds how often each job is taken at these gains. */
  void addUsage(double[] gain, double temperature, double[] usage) {
    weigh(gain, temperature);
    spread(usage);
  }

  private void weigh(double[] gain, double temperature) {
    int[] job = diagram.job;
    int[] take = diagram.take;
    int[] skip = diagram.skip;
    double steps = TABLE_STEPS / temperature;
    for (int s = 1; s < toEnd.length; s++) {
      double with = gain[job[s]] + toEnd[take[s]];
      double without = toEnd[skip[s]];
      double lead = with - without;
      int i = Math.min((int) (Math.abs(lead) * steps + 0.5), TABLE_END);
      toEnd[s] = Math.max(with, without) + temperature * LIFT[i];
      taken[s] = 0.5 + Math.copySign(0.5 - CHANCE[i], lead);
    }
  }

  /** Sends the machines through the weighed states, adding to the jobs' usage. */
  private void spread(double[] usage) {
    int[] job = diagram.job;
    int[] take = diagram.take;
    int[] skip = diagram.skip;
    for (int state : diagram.root) {
      flow[state]++;
    }
    for (int s = flow.length - 1; s > 0; s--) {
      double arriving = flow[s];
      flow[s] = 0;
      if (arriving > NO_FLOW) {
        double share = arriving * taken[s];
        usage[job[s]] += share;
        flow[take[s]] += share;
        flow[skip[s]] += arriving - share;
      }
    }
  }
}
