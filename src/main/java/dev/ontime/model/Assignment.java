package dev.ontime.model;

/**
 * Where and when one job runs, or one of its steps.
 *
 * @param job the job's id
 * @param machine the machine's id
 * @param start the start time
 * @param end the end time
 * @param step the step's id, which is empty for a job without steps
 */
public record Assignment(String job, String machine, Rational start, Rational end, String step) {
  /** Creates the run of a job without steps. */
  public Assignment(String job, String machine, Rational start, Rational end) {
    this(job, machine, start, end, "");
  }

  /** Returns the run of one of the {@link Job#operations}. */
  public static Assignment of(Job operation, String machine, Rational start, Rational end) {
    return new Assignment(
        operation.id(), machine, start, end, operation.step().map(Step::id).orElse(""));
  }

  /** Returns the job, and then any step, as in "Gear step 20". */
  public String name() {
    return step.isEmpty() ? job : job + " step " + step;
  }

  @Override
  public String toString() {
    return "Assignment[job=%s, machine=%s, start=%s, end=%s%s]"
        .formatted(job, machine, start, end, step.isEmpty() ? "" : ", step=" + step);
  }

  /**
   * Returns by how much it ends a job with a late cost after that job's due time, and otherwise 0.
   */
  public Rational lateBy(Problem problem) {
    return problem
        .operationOf(this)
        .filter(
            run ->
                run.lateCost().isPresent()
                    && problem.indexOfOperation(run) == problem.indexOfLastOperation(job))
        .map(run -> Rational.ZERO.max(end.minus(run.due())))
        .orElse(Rational.ZERO);
  }

  /** Returns what that costs. */
  public Rational lateCost(Problem problem) {
    return lateBy(problem)
        .dividedBy(problem.lateCostPer())
        .times(problem.operationOf(this).flatMap(Job::lateCost).orElse(Rational.ZERO));
  }
}
