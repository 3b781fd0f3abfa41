package dev.ontime.engine.exact;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.ViableStarts;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Projection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * A node of {@link BranchAndBound}: the instance with some jobs forced in and some starts taken
 * away. Jobs keep their indices, and a forced job is a required one.
 */
final class Branch {
  /** A usage closer to 0 or 1 than this counts as whole. */
  private static final double WHOLE = 0.02;

  final Instance instance;

  /** The parent's gains, from which pricing starts. */
  final double[] gains;

  /** A bound on the node's plans, in the root's terms. */
  final long bound;

  Branch(Instance instance, double[] gains, long bound) {
    this.instance = instance;
    this.gains = gains;
    this.bound = bound;
  }

  /**
   * What the relaxation does with each option: how much it runs it, and the sums of its starts and
   * their squares.
   */
  private static final class Usage {
    final double[] share;
    final double[] starts;
    final double[] squares;
    final double[] ofJob;

    Usage(Instance instance, Pricing pricing) {
      share = new double[instance.options()];
      starts = new double[share.length];
      squares = new double[share.length];
      ofJob = new double[instance.jobs()];
      pricing.forEachFlow(
          (o, start, amount) -> {
            double delay = (double) (start - instance.first[o]);
            share[o] += amount;
            starts[o] += amount * delay;
            squares[o] += amount * delay * delay;
            ofJob[instance.job[o]] += amount;
          });
    }
  }

  /**
   * Returns two nodes that between them hold every plan of this one that is worth the target, the
   * more promising last, or none if nothing is left to decide. It decides first whether a job runs,
   * then which option it takes, and last when it starts.
   */
  List<Branch> split(Pricing pricing, long target, long newBound) {
    Usage usage = new Usage(instance, pricing);
    Splitter splitter =
        new Splitter(pricing.best(), new ViableStarts(pricing.best(), target), newBound);
    double bestScore = -1;
    Supplier<List<Branch>> best = List::of;
    for (int option = 0; option < instance.options(); option++) {
      int o = option;
      int j = instance.job[o];
      double length = (double) instance.duration[o];
      double doubt = Math.max(0, Math.min(usage.ofJob[j], 1 - usage.ofJob[j]));
      double optionDoubt = Math.max(0, Math.min(usage.share[o], usage.ofJob[j] - usage.share[o]));
      double mean = usage.starts[o] / (usage.share[o] + 1e-12);
      double spread = Math.sqrt(Math.max(0, usage.squares[o] - mean * usage.starts[o]));
      double whether =
          instance.required(j) ? -1 : Math.pow(doubt, 0.7) * length * (doubt > WHOLE ? 100 : 1);
      double which =
          instance.optionsFrom[j + 1] - instance.optionsFrom[j] < 2 ? -1 : 2 * optionDoubt * length;
      double when = instance.first[o] == instance.last[o] ? -1 : Math.min(spread, length / 2) / 50;
      double score = Math.max(whether, Math.max(which, when));
      if (score <= bestScore) {
        continue;
      }
      bestScore = score;
      if (score == whether) {
        best = () -> splitter.onRunning(j);
      } else if (score == which) {
        best = () -> splitter.onOption(o);
      } else {
        best =
            () ->
                splitter.onStart(
                    o,
                    Math.min(instance.last[o] - 1, instance.first[o] + Math.max(0, (long) mean)));
      }
    }
    return best.get();
  }

  /** Builds children from the starts that are still viable. */
  private final class Splitter {
    private final LongestPaths prices;
    private final ViableStarts viable;
    private final long newBound;

    Splitter(LongestPaths prices, ViableStarts viable, long newBound) {
      this.prices = prices;
      this.viable = viable;
      this.newBound = newBound;
    }

    List<Branch> onRunning(int j) {
      return List.of(
          child(-1, o -> instance.job[o] != j, viable.first, viable.last),
          child(j, o -> true, viable.first, viable.last));
    }

    List<Branch> onOption(int option) {
      int j = instance.job[option];
      return List.of(
          child(-1, o -> o != option, viable.first, viable.last),
          child(j, o -> o == option || instance.job[o] != j, viable.first, viable.last));
    }

    List<Branch> onStart(int option, long lastEarlyStart) {
      long[] later = viable.first.clone();
      long[] earlier = viable.last.clone();
      later[option] = Math.max(later[option], lastEarlyStart + 1);
      earlier[option] = Math.min(earlier[option], lastEarlyStart);
      int j = instance.job[option];
      return List.of(
          child(-1, o -> true, later, viable.last),
          child(j, o -> o == option || instance.job[o] != j, viable.first, earlier));
    }

    private Branch child(int forced, IntPredicate kept, long[] first, long[] last) {
      Projection child =
          Projection.of(instance)
              .options(kept)
              .starts(o -> first[o], o -> last[o])
              .weights(
                  j -> j == forced ? instance.plainWeight(j) + instance.bonus : instance.weight[j],
                  instance.bonus)
              .build();
      return new Branch(child.instance, prices.gain, newBound);
    }
  }
}
