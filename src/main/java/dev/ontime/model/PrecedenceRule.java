package dev.ontime.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A job runs all of its steps or none, each no sooner than its wait after the one before. It runs
 * only if the jobs that it comes after do, and starts no sooner than they end.
 */
final class PrecedenceRule implements Rule {
  @Override
  public Optional<String> faultAfter(Run run, Function<Job, Optional<Run>> runOf) {
    Problem problem = run.problem();
    Job job = run.job();
    for (String id : job.after()) {
      Optional<String> fault =
          follows(
              run,
              problem.operations().get(problem.indexOfLastOperation(id)),
              Rational.ZERO,
              runOf);
      if (fault.isPresent()) {
        return fault;
      }
    }
    if (job.step().isEmpty()) {
      return Optional.empty();
    }
    int index = problem.indexOfOperation(job);
    return stepAt(run, index - 1)
        .flatMap(before -> follows(run, before, job.step().orElseThrow().waitBefore(), runOf))
        .or(
            () ->
                stepAt(run, index + 1)
                    .filter(next -> runOf.apply(next).isEmpty())
                    .map(next -> "runs, but " + next.name() + " does not"));
  }

  private static Optional<Job> stepAt(Run run, int index) {
    List<Job> all = run.problem().operations();
    return index >= 0 && index < all.size() && all.get(index).id().equals(run.job().id())
        ? Optional.of(all.get(index))
        : Optional.empty();
  }

  private static Optional<String> follows(
      Run run, Job before, Rational wait, Function<Job, Optional<Run>> runOf) {
    Run earlier = runOf.apply(before).orElse(null);
    if (earlier == null) {
      return Optional.of("comes after " + before.name() + ", which does not run");
    }
    if (run.start().compareTo(earlier.end().plus(wait)) >= 0) {
      return Optional.empty();
    }
    return Optional.of(
        "starts at "
            + run.time(run.start())
            + ", but comes after "
            + before.name()
            + ", which ends at "
            + run.time(earlier.end())
            + (wait.signum() == 0
                ? ""
                : ", and must wait until " + run.time(earlier.end().plus(wait))));
  }
}
