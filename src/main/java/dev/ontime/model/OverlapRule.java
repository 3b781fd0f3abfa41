package dev.ontime.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A machine runs one job at a time, with the turnaround between each two. */
final class OverlapRule implements Rule {
  @Override
  public Optional<String> faultOnMachine(Run run, @Nullable Run before) {
    if (before == null
        || run.start().compareTo(before.end().plus(run.problem().turnaround())) >= 0) {
      return Optional.empty();
    }
    String fault =
        run.start().compareTo(before.end()) < 0
            ? "overlaps job "
            : "starts within the turnaround after job ";
    return Optional.of(
        fault
            + before.job().name()
            + " on "
            + run.machine().id()
            + ": "
            + run.span()
            + " against "
            + before.span());
  }
}
