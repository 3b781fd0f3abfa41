package dev.ontime;

import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import java.time.Duration;
import java.util.List;

/** A verified schedule with a proven bound. Immutable. */
public final class Result {
  private final Problem problem;
  private final Status status;
  private final Schedule schedule;
  private final Rational onTimeWeight;
  private final Rational upperBound;
  private final Details details;

  /** What a result tells beyond its schedule and bound. */
  record Details(
      String method,
      Duration elapsed,
      List<String> fitsNowhere,
      List<String> conflict,
      List<Progress> history,
      List<String> warnings) {}

  Result(
      Problem problem,
      Status status,
      Schedule schedule,
      Rational onTimeWeight,
      Rational upperBound,
      Details details) {
    this.problem = problem;
    this.status = status;
    this.schedule = schedule;
    this.onTimeWeight = onTimeWeight;
    this.upperBound = upperBound;
    this.details = details;
  }

  /** Returns the problem that was solved. */
  public Problem problem() {
    return problem;
  }

  /** Returns what is known about the schedule. */
  public Status status() {
    return status;
  }

  /**
   * Returns the jobs that run, by machine and then by start. It is empty unless {@link
   * Status#hasSchedule}.
   */
  public Schedule schedule() {
    return schedule;
  }

  /** Returns the weight of the jobs that run. */
  public Rational onTimeWeight() {
    return onTimeWeight;
  }

  /** Returns a weight that no schedule exceeds. It is 0 if the status is INFEASIBLE. */
  public Rational upperBound() {
    return upperBound;
  }

  /** Returns how far the weight is below the bound, as a share of the bound from 0 to 1. */
  public double gap() {
    return upperBound.signum() == 0
        ? 0
        : upperBound.minus(onTimeWeight).doubleValue() / upperBound.doubleValue();
  }

  /** Returns the ids of the jobs left out, in the problem's order. */
  public List<String> late() {
    return schedule.late(problem);
  }

  /**
   * Returns the ids of the late jobs that could not be on time even with every machine to
   * themselves.
   */
  public List<String> fitsNowhere() {
    return details.fitsNowhere();
  }

  /**
   * Returns a small set of required jobs that are proved not to fit together, if the status is
   * INFEASIBLE.
   */
  public List<String> conflict() {
    return details.conflict();
  }

  /** Returns the name of the method used. */
  public String method() {
    return details.method();
  }

  /** Returns how long the solve took. */
  public Duration elapsed() {
    return details.elapsed();
  }

  /** Returns the weight and the bound over time, thinned to some hundreds of points. */
  public List<Progress> history() {
    return details.history();
  }

  /** Returns what the user should know, such as a stage that had to be skipped. */
  public List<String> warnings() {
    return details.warnings();
  }

  @Override
  public String toString() {
    return status + ": on-time weight " + onTimeWeight + ", upper bound " + upperBound;
  }
}
