package dev.ontime.engine.bound;

import java.util.Arrays;

/**
 * Each job's gain, and the steps that move it towards a usage of one: Sinkhorn's scaling, with a
 * stride of its own for each job and Nesterov's momentum.
 */
final class GainSteps {
  private static final double MOMENTUM = 0.9;

  /** The share of its momentum that a gain keeps when it is pushed the other way. */
  private static final double BRAKE = 0.8;

  private static final double MAX_PUSH = 1.5;
  private static final double MIN_STRIDE = 0.02;
  private static final double MAX_STRIDE = 0.5;

  /** Each job's gain, and then a 0 for "no job". Minus infinity takes a job out. */
  final double[] gain;

  /** How often the relaxation runs each job, added up since its last step. */
  final double[] usage;

  private final long[] weight;
  private final double[] stride;
  private final double[] velocity;
  private final double[] lastPush;
  private double maxStride = MAX_STRIDE;

  GainSteps(long[] weight, double[] gains) {
    this.weight = weight;
    gain = Arrays.copyOf(gains, weight.length + 1);
    usage = new double[gain.length];
    velocity = new double[gain.length];
    lastPush = new double[gain.length];
    stride = new double[gain.length];
    Arrays.fill(stride, MAX_STRIDE / 2);
  }

  /** Starts again with strides of at most this many temperatures. */
  void limitStrides(double limit) {
    maxStride = limit;
    Arrays.fill(stride, limit / 2);
  }

  /** Moves the job's gain, and forgets its usage. */
  void reprice(int j, double temperature) {
    double used = usage[j];
    usage[j] = 0;
    if (used <= 1 && gain[j] >= (double) weight[j]) {
      velocity[j] = 0;
      return;
    }
    double push = Math.max(-MAX_PUSH, Math.min(MAX_PUSH, -Math.log(used)));
    stride[j] =
        push * lastPush[j] < 0
            ? Math.max(MIN_STRIDE, 0.85 * stride[j])
            : Math.min(maxStride, 1.1 * stride[j]);
    lastPush[j] = push;
    double move = stride[j] * push;
    velocity[j] = MOMENTUM * (push * velocity[j] < 0 ? BRAKE : 1) * velocity[j] + move;
    gain[j] = Math.min((double) weight[j], gain[j] + temperature * (move + MOMENTUM * velocity[j]));
  }
}
