package dev.ontime;

import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.tasks.ExplainTask;
import java.util.List;

/**
 * Why a job is left out of a schedule, and what taking it would cost. It states only what is
 * proved, or says that it is an estimate. Immutable.
 */
public final class Explanation {
  /** The kind of answer. */
  public enum Reason {
    /** The job is in the schedule. */
    ON_TIME,
    /** The job could not be on time even with every machine to itself. */
    FITS_NOWHERE,
    /** The job is proved not to fit together with the required {@link #jobs}. */
    CONFLICTS,
    /** The job can run if {@link #jobs} make way. */
    DISPLACES,
    /** Nothing was proved or found in the time allowed. */
    UNKNOWN
  }

  private final ExplainTask.Finding finding;

  Explanation(ExplainTask.Finding finding) {
    this.finding = finding;
  }

  /** Returns the kind of answer. */
  public Reason reason() {
    return Reason.valueOf(finding.kind().name());
  }

  /** Returns the ids of the jobs displaced, or of the required jobs in conflict. */
  public List<String> jobs() {
    return finding.jobs();
  }

  /**
   * Returns how much on-time weight is lost by taking the job. It is negative if the given schedule
   * was not optimal and a better one was found.
   */
  public Rational cost() {
    return finding.cost();
  }

  /** Returns whether the answer is proved. If not, the cost is an estimate. */
  public boolean isExact() {
    return finding.exact();
  }

  /** Returns a verified schedule that runs the job, or the empty schedule if none is known. */
  public Schedule schedule() {
    return finding.schedule();
  }

  /** Returns the answer in sentences. */
  @Override
  public String toString() {
    return finding.text();
  }
}
