package dev.ontime.methods;

import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import dev.ontime.model.Schedule;
import dev.ontime.timefold.OntimeSolution;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs Timefold with the configuration that ships in the jar. It uses the plug-in as any Timefold
 * user would.
 */
final class TimefoldSearch {
  private static final double GRACE_SECONDS = 0.5;
  private static final double MOVES_PER_WORK_UNIT = 50_000;

  private TimefoldSearch() {}

  static void run(Compilation compilation, Incumbent incumbent, SearchContext context) {
    Budget budget = context.budget().until(incumbent::isSettled);
    Schedule start = compilation.toSchedule(incumbent.plan());
    AtomicReference<@Nullable Solver<OntimeSolution>> running = new AtomicReference<>();
    AtomicBoolean listening = new AtomicBoolean(true);
    Runnable stop = () -> Optional.ofNullable(running.get()).ifPresent(Solver::terminateEarly);
    Threads.supervise(
        budget,
        GRACE_SECONDS,
        stop,
        () -> {
          SolverConfig config =
              SolverConfig.createFromXmlResource(
                      OntimeSolution.SOLVER_CONFIG, OntimeSolution.class.getClassLoader())
                  .withRandomSeed(context.seed());
          TerminationConfig termination = new TerminationConfig();
          if (budget.countsWork()) {
            termination.setMoveCountLimit(1 + (long) (MOVES_PER_WORK_UNIT * budget.remaining()));
          } else {
            termination.setMillisecondsSpentLimit(
                1 + (long) Math.min(1e12, 1000 * budget.remaining()));
          }
          Solver<OntimeSolution> solver =
              SolverFactory.<OntimeSolution>create(config.withTerminationConfig(termination))
                  .buildSolver();
          solver.addEventListener(
              event -> {
                Plan plan = compilation.toPlan(event.getNewBestSolution().toSchedule());
                synchronized (listening) {
                  if (listening.get()) {
                    incumbent.offer(plan, "timefold");
                  }
                }
              });
          running.set(solver);
          return budget.isOver()
              || solver.solve(OntimeSolution.of(compilation.problem, start)) != null;
        });
    synchronized (listening) {
      listening.set(false);
    }
  }
}
