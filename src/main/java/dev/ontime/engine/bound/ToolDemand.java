package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the jobs of {@link ToolDays} earn and ask for at the prices of a {@link RentGrid}. */
final class ToolDemand {
  /** About this share of a job's weight goes on rent. */
  private static final double RENT_SHARE = 0.3;

  private final ToolDays days;
  private final RentGrid grid;
  private final Instance instance;
  private final SoftDays soft;

  /** The unit of temperatures. */
  private final double scale;

  private final double[] gain;
  private final double[] usage;

  ToolDemand(ToolDays days, RentGrid grid) {
    this.days = days;
    this.grid = grid;
    instance = grid.instance;
    soft = new SoftDays(days.diagram);
    gain = new double[days.startsFrom[instance.options()]];
    usage = new double[gain.length];
    scale = RENT_SHARE * Math.max(1.0, (double) instance.plainFittingWeight() / instance.jobs());
  }

  boolean holds(int j) {
    return days.toolOf[j] >= 0;
  }

  /**
   * Reports how much of each start the tools take, each spreading over its good days, and returns
   * the effort.
   */
  long spread(double softness, RentGrid.Starts demand) {
    forEachStart(
        (o, start, first) ->
            gain[start] =
                instance.weight[instance.job[o]]
                    - grid.rent(o, (double) (first - instance.first[o])));
    Arrays.fill(usage, 0);
    soft.addUsage(gain, softness * scale, usage);
    forEachStart(
        (o, start, first) -> {
          if (usage[start] > 0) {
            demand.add(o, (double) (first - instance.first[o]), usage[start]);
          }
        });
    return SoftDays.NANOS_PER_STATE * days.diagram.states() + 20L * gain.length;
  }

  /** Returns the weight of the tools' jobs less the most that their days can earn, rounded down. */
  double paid() {
    forEachStart(
        (o, start, first) -> {
          long last = Math.min(instance.last[o], (first / days.cell + 1) * days.cell - 1);
          gain[start] =
              instance.weight[instance.job[o]]
                  - grid.leastRent(
                      o,
                      first - instance.first[o],
                      last - instance.first[o],
                      (option, delay, rent) -> {});
        });
    double earned = days.diagram.longest(gain, new double[days.diagram.states()]);
    double weight =
        (double)
            IntStream.range(0, instance.jobs())
                .filter(this::holds)
                .mapToLong(j -> instance.weight[j])
                .sum();
    // No path takes a job twice, and each takes a few roundings.
    return weight
        - earned
        - (4.0 * instance.jobs() + instance.resources.count() + 16) * Math.ulp(weight);
  }

  /** Hears of a start: its option, its index and its first tick. */
  @FunctionalInterface
  private interface StartVisitor {
    void visit(int option, int start, long first);
  }

  private void forEachStart(StartVisitor visitor) {
    for (int o = 0; o < instance.options(); o++) {
      long cellBegins = instance.first[o] / days.cell * days.cell;
      for (int start = days.startsFrom[o]; start < days.startsFrom[o + 1]; start++) {
        visitor.visit(o, start, Math.max(cellBegins, instance.first[o]));
        cellBegins += days.cell;
      }
    }
  }
}
