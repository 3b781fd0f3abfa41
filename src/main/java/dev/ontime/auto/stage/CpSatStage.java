package dev.ontime.auto.stage;

import dev.ontime.engine.bound.LongestPaths;
import dev.ontime.engine.exact.BeamSearch;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.ortools.CpSatSearch;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.ExternalFailureException;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.model.InvalidInputException;

/**
 * Hands a small instance that the other stages have not settled to CP-SAT, for twice as long each
 * turn.
 */
final class CpSatStage implements Stage {
  private static final int MAX_JOBS = 80;

  /** Without prices there is no beam search, and CP-SAT is the only way to a proof. */
  private static final int MAX_JOBS_UNPRICED = 300;

  private static final int MAX_OPTIONS = 3000;

  /**
   * Loading the native library takes about this long, and cannot be cut short, so the other stages
   * get their chance first.
   */
  private static final double LOAD_SECONDS = 0.6;

  private final Blackboard bench;
  private final Budget whole;
  private volatile double turnSeconds = 3;

  CpSatStage(Blackboard bench, Budget whole) {
    this.bench = bench;
    this.whole = whole;
  }

  @Override
  public double appetite() {
    Instance instance = bench.instance;
    boolean small =
        !(bench.tactics.contains(StageKind.SUBSETS) && InstanceTraits.fewJobs(instance))
            && instance.jobs() <= (bench.prices == null ? MAX_JOBS_UNPRICED : MAX_JOBS)
            && instance.options() <= MAX_OPTIONS;
    LongestPaths prices = bench.prices;
    boolean onlyProver = prices == null || !BeamSearch.suits(prices.network);
    double delay = onlyProver ? LOAD_SECONDS : 3 * LOAD_SECONDS;
    boolean due = whole.elapsed() > delay && whole.remaining() > LOAD_SECONDS;
    return small && due && turnSeconds > 0 ? 2 : 0;
  }

  @Override
  public boolean takeTurn(double seconds, SearchContext context) {
    long before = bench.incumbent.value();
    try {
      CpSatSearch.run(
          bench.incumbent, bench.prices, context.within(context.budget().atMost(turnSeconds)));
      turnSeconds *= 2;
    } catch (ExternalFailureException | InvalidInputException e) {
      context.warnings().accept("going on without CP-SAT: " + e.getMessage());
      turnSeconds = 0;
    }
    return bench.incumbent.value() > before;
  }
}
