package dev.ontime.timefold;

import static java.util.Objects.requireNonNull;

import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.SolverFactory;
import dev.ontime.auto.TimefoldSolver;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of Timefold for the engine, with a configuration that ships in the jar. */
final class EngineSearch {
  private static final String NAME = "timefold";
  private static final String REFINING_CONFIG = "dev/ontime/timefold/refiningConfig.xml";
  private static final double GRACE_SECONDS = 0.5;

  /**
   * A best solution is passed on at most once in so many seconds for each job, which keeps that
   * cheap.
   */
  private static final double REPORTING_SECONDS_PER_JOB = 5e-6;

  /** Reading a configuration takes about a second, so each is read once. */
  private static final Map<String, SolverFactory<OntimeSolution>> FACTORIES =
      new ConcurrentHashMap<>();

  private final Incumbent incumbent;
  private final SearchContext context;
  private volatile @Nullable Solver<OntimeSolution> solver;
  private @Nullable OntimeSolution unreported;
  private double nextReport;
  private boolean closed;

  private EngineSearch(Incumbent incumbent, SearchContext context) {
    this.incumbent = incumbent;
    this.context = context.within(context.budget().until(incumbent::isSettled));
  }

  /** The way in for the engine. */
  public static final class Service implements TimefoldSolver {
    @Override
    public void solve(Compilation compilation, Incumbent incumbent, SearchContext context) {
      new EngineSearch(incumbent, context)
          .run(OntimeSolution.SOLVER_CONFIG, () -> new Setting(compilation), null);
    }

    @Override
    public void refine(Incumbent incumbent, double[] rents, SearchContext context) {
      new EngineSearch(incumbent, context)
          .run(REFINING_CONFIG, () -> new Setting(incumbent.instance), rents);
    }
  }

  private void run(String config, Supplier<Setting> setting, double @Nullable [] rents) {
    Threads.supervise(
        context.budget(),
        GRACE_SECONDS,
        this::stop,
        () -> {
          Solver<OntimeSolution> own =
              FACTORIES
                  .computeIfAbsent(
                      config,
                      name ->
                          SolverFactory.createFromXmlResource(
                              name, EngineSearch.class.getClassLoader()))
                  .buildSolver();
          own.addEventListener(event -> hear(event.getNewBestSolution()));
          solver = own;
          OntimeSolution start =
              OntimeSolution.of(setting.get(), incumbent.plan(), incumbent.instance::fits);
          start.guidance = new Guidance(rents, context, this::stop);
          return context.budget().isOver() || own.solve(start) != null;
        });
    close();
  }

  private void stop() {
    Optional.ofNullable(solver).ifPresent(Solver::terminateEarly);
  }

  private synchronized void hear(OntimeSolution best) {
    unreported = best;
    boolean settles =
        requireNonNull(best.getScore()).softScore()
            >= incumbent.bound() - incumbent.instance.bonuses();
    if (settles || context.budget().elapsed() >= nextReport) {
      report();
    }
  }

  private void report() {
    if (unreported != null && !closed) {
      incumbent.offer(unreported.validPlan(incumbent.instance), NAME);
    }
    unreported = null;
    nextReport = context.budget().elapsed() + REPORTING_SECONDS_PER_JOB * incumbent.instance.jobs();
  }

  /** A solver that outlives its grace period must not touch the incumbent. */
  private synchronized void close() {
    report();
    closed = true;
  }
}
