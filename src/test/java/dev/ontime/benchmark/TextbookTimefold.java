package dev.ontime.benchmark;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.solver.SolverConfig;
import dev.ontime.engine.instance.Instance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * The Timefold model that a textbook would give: a list variable for each machine, constraint
 * streams, and the default phases.
 */
public final class TextbookTimefold implements ConstraintProvider {
  /** A job, as a value of the lists. */
  public record Task(int job, long weight) {}

  /** A machine and its sequence. */
  @PlanningEntity
  public static class Line {
    Instance instance;
    int pool;

    @PlanningListVariable(allowsUnassignedValues = true)
    List<Task> tasks = new ArrayList<>();

    public List<Task> getTasks() {
      return tasks;
    }

    public void setTasks(List<Task> tasks) {
      this.tasks = tasks;
    }

    /**
     * Returns the time by which the jobs miss their windows when each starts as early as it can.
     */
    long lateness() {
      long free = 0;
      long lateness = 0;
      for (Task task : tasks) {
        int o = optionFrom(task.job(), free);
        if (o < 0) {
          lateness += 1000;
        } else {
          lateness += Math.max(0, free - instance.last[o]);
          free = Math.max(free, instance.first[o]) + instance.duration[o];
        }
      }
      return lateness;
    }

    /**
     * Returns the job's first option here that is still open at a time, or else its last, or -1.
     */
    private int optionFrom(int j, long time) {
      int found = -1;
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        if (instance.pool[o] == pool && (found < 0 || instance.last[found] < time)) {
          found = o;
        }
      }
      return found;
    }
  }

  /** All lines and tasks. */
  @PlanningSolution
  public static class Shop {
    @PlanningEntityCollectionProperty List<Line> lines = new ArrayList<>();
    @ProblemFactCollectionProperty @ValueRangeProvider List<Task> tasks = new ArrayList<>();
    @PlanningScore HardSoftLongScore score;
  }

  @Override
  public Constraint[] defineConstraints(ConstraintFactory factory) {
    return new Constraint[] {
      factory
          .forEach(Line.class)
          .penalizeLong(HardSoftLongScore.ONE_HARD, Line::lateness)
          .asConstraint("Late"),
      factory
          .forEach(Line.class)
          .rewardLong(
              HardSoftLongScore.ONE_SOFT, line -> line.tasks.stream().mapToLong(Task::weight).sum())
          .asConstraint("Weight")
    };
  }

  /** Solves for so many seconds, and reports each better on-time weight. */
  static void solve(Instance instance, long seconds, LongConsumer values) {
    Shop shop = new Shop();
    for (int j : instance.fittingJobs()) {
      shop.tasks.add(new Task(j, instance.weight[j]));
    }
    for (int pool : instance.poolOf) {
      Line line = new Line();
      line.instance = instance;
      line.pool = pool;
      shop.lines.add(line);
    }
    Solver<Shop> solver =
        SolverFactory.<Shop>create(
                new SolverConfig()
                    .withSolutionClass(Shop.class)
                    .withEntityClasses(Line.class)
                    .withConstraintProviderClass(TextbookTimefold.class)
                    .withTerminationSpentLimit(Duration.ofSeconds(seconds)))
            .buildSolver();
    Consumer<HardSoftLongScore> report =
        score -> values.accept(score.isFeasible() ? score.softScore() : 0);
    solver.addEventListener(event -> report.accept(event.getNewBestSolution().score));
    report.accept(solver.solve(shop).score);
  }
}
