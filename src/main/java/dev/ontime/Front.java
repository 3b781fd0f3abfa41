package dev.ontime;

import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.tasks.FrontTask;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Schedules that trade agent A's value against agent B's, none of which dominates another.
 * Immutable.
 */
public final class Front {
  /**
   * One trade-off.
   *
   * @param a the weight of A's on-time jobs
   * @param b B's measure
   * @param schedule a verified schedule that achieves both
   */
  public record Point(Rational a, Rational b, Schedule schedule) {}

  private final Problem problem;
  private final ParetoQuery query;
  private final String method;
  private final List<Point> points;
  private final boolean complete;

  Front(Problem problem, ParetoQuery query, FrontTask.Points found) {
    this.problem = problem;
    this.query = query;
    method = found.method();
    points =
        found.points().stream()
            .map(point -> new Point(point.a(), point.b(), point.schedule()))
            .toList();
    complete = found.complete();
  }

  /** Returns the problem that was solved. */
  public Problem problem() {
    return problem;
  }

  /** Returns what the points' {@code b} measures. */
  public ParetoQuery.Measure measure() {
    return query.measure;
  }

  /** Returns the name of the method used. */
  public String method() {
    return method;
  }

  /**
   * Returns the points from A's best to B's best. It is empty if no schedule was found that meets
   * the demands.
   */
  public List<Point> points() {
    return points;
  }

  /** Returns whether these are proved to be all the points asked for. */
  public boolean isExact() {
    return complete && !method.equals("ssaa");
  }

  /**
   * Returns epsilon if the approximation's guarantee holds: each true point has one here as good
   * for A, with B within {@code 1 - epsilon}.
   */
  public OptionalDouble epsilon() {
    return complete && method.equals("ssaa")
        ? OptionalDouble.of(query.epsilon)
        : OptionalDouble.empty();
  }
}
