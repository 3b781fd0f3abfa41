package dev.ontime.engine.exact;

import dev.ontime.engine.bound.StartNetwork;

/**
 * The arcs that a {@link BeamSearch} may take from each node, with those of options that open at
 * the node first.
 */
final class ViableMoves {
  /** The moves of node v are {@code from[v]} up to {@code from[v + 1]}. */
  final int[] from;

  /** Those before {@code openingTo[v]} could not start at an earlier node. */
  final int[] openingTo;

  final int[] option;
  final int[] head;

  ViableMoves(StartNetwork network, boolean[] viable) {
    from = new int[network.nodes() + 1];
    openingTo = new int[network.nodes()];
    option = new int[network.arcs()];
    head = new int[network.arcs()];
    for (int v = 0; v < network.nodes(); v++) {
      openingTo[v] = list(network, viable, v, true, from[v]);
      from[v + 1] = list(network, viable, v, false, openingTo[v]);
    }
  }

  private int list(StartNetwork network, boolean[] viable, int v, boolean opening, int next) {
    int count = next;
    for (int a = network.arcsFrom[v]; a < network.arcsFrom[v + 1]; a++) {
      if (viable[a]
          && opening
              == (network.instance.first[network.option[a]] >= network.time[v] * network.cell)) {
        option[count] = network.option[a];
        head[count++] = network.head[a];
      }
    }
    return count;
  }
}
