package dev.ontime.auto.stage;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Patchwork;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Slice;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * One sweep over a plan: the horizon is cut at new places into bands, which are solved side by side
 * as {@link Slice}s.
 */
public final class Bands {
  /** Solves one band. */
  @FunctionalInterface
  public interface Solver {
    /** Returns a plan of the slice, which takes the place of its current one. */
    Plan solve(Slice slice, SearchContext context);
  }

  private final Plan plan;
  private final Instance instance;
  private final int[][] sequences;
  private final long[] edges;
  private final int[][] late;

  /** Cuts a plan into bands in which about so many jobs run, in a multiple of so many lanes. */
  public Bands(Plan plan, int size, int lanes, SplittableRandom random) {
    this.plan = plan;
    instance = plan.instance;
    sequences = plan.sequences();
    long[] starts = Arrays.stream(plan.runningByStart()).mapToLong(j -> plan.start[j]).toArray();
    int count = lanes * Math.max(1, (int) Math.round((double) starts.length / size / lanes));
    LongStream.Builder cuts = LongStream.builder().add(0).add(instance.horizon());
    double shift = random.nextDouble(-0.5, 0.5);
    for (int band = 1; band < count && starts.length > 0; band++) {
      cuts.add(starts[(int) ((band + shift) * starts.length / count)]);
    }
    edges = Sorting.distinct(cuts.build().toArray());
    late = dealLateJobs(random);
  }

  /**
   * Offers each late job to one band, at a random start of a random option, so that bands never
   * compete for it. One that needs another late job goes with that.
   */
  private int[][] dealLateJobs(SplittableRandom random) {
    int[] band = new int[instance.jobs()];
    for (int j = 0; j < band.length; j++) {
      band[j] = -1;
      if (!plan.runs(j) && instance.fits(j)) {
        int o = random.nextInt(instance.optionsFrom[j], instance.optionsFrom[j + 1]);
        long middle =
            random.nextLong(instance.first[o], instance.last[o] + 1) + instance.duration[o] / 2;
        band[j] = Sorting.firstAtLeast(edges, 0, edges.length, middle + 1) - 1;
      }
    }
    for (int j : instance.precedence.order()) {
      for (int other : instance.precedence.before(j)) {
        band[j] = band[other] >= 0 && band[j] >= 0 ? band[other] : band[j];
      }
    }
    return Sorting.groupBy(band, edges.length - 1);
  }

  /**
   * Shares the budget among the bands, and returns the plan with all that were solved. Its value so
   * far goes to a listener.
   */
  public Plan solve(
      Solver solver, long typicalDuration, SearchContext context, LongConsumer values) {
    Patchwork patchwork = new Patchwork(plan, sequences);
    int lanes = Math.min(late.length, context.threads());
    Threads.forEach(
        late.length,
        lanes,
        context.budget(),
        (shared, band) -> {
          int turnsLeft = (late.length - band + lanes - 1) / lanes;
          Budget share = shared.share(1.0 / turnsLeft);
          Slice slice =
              Slice.band(
                  plan, sequences, edges[band], edges[band + 1], late[band], typicalDuration);
          if (slice != null
              && patchwork.add(
                  slice, solver.solve(slice, context.single(share, context.seed() + band)))) {
            values.accept(patchwork.value());
          }
        });
    return patchwork.toPlan();
  }
}
