package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import java.util.Arrays;

/**
 * Reduced-cost fixing: the starts that a plan better than a given one can use. A start is ruled out
 * when the longest path through it falls short of the longest of all by more than the whole gap.
 */
public final class ViableStarts {
  /** For each arc of the network, whether it survives. */
  public final boolean[] arc;

  /** Each option's first viable start, after {@link #last} if it has none. */
  public final long[] first;

  /** Each option's last viable start. */
  public final long[] last;

  /** Filters for left-shifted plans that are worth at least the target. */
  public ViableStarts(LongestPaths paths, long target) {
    StartNetwork network = paths.network;
    Instance instance = network.instance;
    arc = new boolean[network.arcs()];
    first = new long[instance.options()];
    last = new long[instance.options()];
    Arrays.fill(first, Long.MAX_VALUE);
    Arrays.fill(last, -1);
    double[] fromSource = paths.fromSource();
    for (int p = 0; p < instance.pools(); p++) {
      double needed = paths.toSink[network.nodesFrom[p]] - paths.above(target);
      for (int v = network.nodesFrom[p]; v < network.sink(p); v++) {
        for (int a = network.arcsFrom[v]; a < network.arcsFrom[v + 1]; a++) {
          if (fromSource[v] + paths.gain[network.job[a]] + paths.toSink[network.head[a]] < needed) {
            continue;
          }
          arc[a] = true;
          int o = network.option[a];
          first[o] =
              Math.min(first[o], Math.max(instance.first[o], network.time[v] * network.cell));
          last[o] = Math.min(instance.last[o], (network.time[v] + 1) * network.cell - 1);
        }
      }
    }
  }
}
