package dev.ontime.engine.exact;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.bound.Pricing;
import dev.ontime.engine.bound.StartNetwork;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Depth-first branch and bound on the Lagrangian bound. Each node is priced afresh from its
 * parent's gains and tried with a narrow beam search, which often finishes it. It closes the last
 * unit of gap on small instances with many machines, where a beam search alone meets too many equal
 * states.
 *
 * <p>Several threads may explore at once.
 */
public final class BranchAndBound {
  private static final String NAME = "branching";

  /**
   * Careful pricing pays: a usage that has not converged misleads the branching, and trees grow a
   * hundredfold.
   */
  private static final int ROUNDS = 36;

  private static final double HOT = 0.01;
  private static final double COLD = 0.0005;
  private static final int BEAM_WIDTH = 16;

  /** With nothing left to branch on, every job is fixed and a beam this wide has room for all. */
  private static final int LEAF_BEAM_WIDTH = 10_000;

  private final Incumbent incumbent;
  private final long cell;
  private final Deque<Branch> open = new ArrayDeque<>();
  private final List<Branch> active = new ArrayList<>();
  private long unresolvedBound = -1;

  /** Starts at the root, from its prices. */
  public BranchAndBound(Incumbent incumbent, LongestPaths prices) {
    this.incumbent = incumbent;
    cell = prices.network.cell;
    open.push(new Branch(incumbent.instance, prices.gain, incumbent.bound()));
  }

  /** Returns whether the beam search applies, and every job can be forced without overflow. */
  public static boolean suits(StartNetwork network) {
    return BeamSearch.suits(network)
        && network.instance.bonus < (1L << 61) / (network.instance.jobs() + 1);
  }

  /** Returns whether a node is waiting. */
  public synchronized boolean hasWork() {
    return !open.isEmpty();
  }

  /** Explores one node, if there is one. */
  public void step(Budget budget) {
    Branch node;
    synchronized (this) {
      node = open.poll();
      if (node == null) {
        return;
      }
      active.add(node);
    }
    List<Branch> children = node.bound < incumbent.target() ? List.of() : explore(node, budget);
    synchronized (this) {
      active.remove(node);
      children.forEach(open::push);
      long bound =
          Stream.concat(open.stream(), active.stream())
              .mapToLong(each -> each.bound)
              .max()
              .orElse(-1);
      incumbent.tighten(Math.max(Math.max(bound, unresolvedBound), incumbent.target() - 1), NAME);
    }
  }

  private List<Branch> explore(Branch node, Budget budget) {
    Instance instance = node.instance;
    long forced = instance.requiredValue() - incumbent.instance.requiredValue();
    long target = incumbent.target() + forced;
    StartNetwork network = new StartNetwork(instance, cell);
    budget.spend(20L * network.arcs() + 20_000);
    Pricing pricing = new Pricing(network, node.gains);
    pricing.cool(
        HOT, COLD, ROUNDS, budget.until(() -> pricing.best().bound() < target), bound -> {});
    if (pricing.best().bound() < target) {
      return List.of();
    }
    long bound = Math.min(node.bound, search(pricing.best(), target, BEAM_WIDTH, budget) - forced);
    if (bound < incumbent.target()) {
      return List.of();
    }
    if (budget.isOver()) {
      return List.of(node);
    }
    List<Branch> children = node.split(pricing, target, bound);
    if (children.isEmpty()) {
      long leafBound = search(pricing.best(), target, LEAF_BEAM_WIDTH, budget) - forced;
      synchronized (this) {
        unresolvedBound = Math.max(unresolvedBound, Math.min(bound, leafBound));
      }
    }
    return children;
  }

  private long search(LongestPaths prices, long target, int width, Budget budget) {
    return new BeamSearch(prices, target).run(width, budget).offerTo(incumbent, NAME);
  }
}
