package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the jobs of {@link ToolPaths} earn and ask for at the rates of a {@link RentGrid}. */
final class ToolDemand {
  /** About this share of a job's weight goes on rent. */
  private static final double RENT_SHARE = 0.3;

  private final ToolPaths paths;
  private final RentGrid grid;
  private final Instance instance;
  private final SoftDiagram soft;

  /** The unit of temperatures. */
  private final double scale;

  private final double[] gain;
  private final double[] usage;

  ToolDemand(ToolPaths paths, RentGrid grid) {
    this.paths = paths;
    this.grid = grid;
    instance = grid.instance;
    soft = new SoftDiagram(paths.diagram);
    gain = new double[paths.startsFrom[instance.options()]];
    usage = new double[gain.length];
    scale = RENT_SHARE * Math.max(1.0, (double) instance.plainFittingWeight() / instance.jobs());
  }

  boolean holds(int j) {
    return paths.toolOf[j] >= 0;
  }

  /**
   * Reports how much of each start the tools take, each spreading over its good paths, and returns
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
    return SoftDiagram.NANOS_PER_STATE * paths.diagram.states() + 20L * gain.length;
  }

  /**
   * Returns the weight of the tools' jobs less the most that their paths can earn, rounded down.
   */
  double paid() {
    forEachStart(
        (o, start, first) -> {
          long last = Math.min(instance.last[o], (first / paths.cell + 1) * paths.cell - 1);
          gain[start] =
              instance.weight[instance.job[o]]
                  - grid.leastRent(
                      o,
                      first - instance.first[o],
                      last - instance.first[o],
                      (option, delay, rent) -> {});
        });
    double earned = paths.diagram.longest(gain, new double[paths.diagram.states()]);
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
      long cellBegins = instance.first[o] / paths.cell * paths.cell;
      for (int start = paths.startsFrom[o]; start < paths.startsFrom[o + 1]; start++) {
        visitor.visit(o, start, Math.max(cellBegins, instance.first[o]));
        cellBegins += paths.cell;
      }
    }
  }
}
