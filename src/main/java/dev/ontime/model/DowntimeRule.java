package dev.ontime.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A machine runs nothing while it is down. */
final class DowntimeRule implements Rule {
  @Override
  public Optional<String> faultOnMachine(Run run, @Nullable Run before) {
    List<Machine.Downtime> downtime = run.machine().downtime();
    int found =
        Collections.binarySearch(
            downtime,
            new Machine.Downtime(run.start(), run.start()),
            Comparator.comparing(Machine.Downtime::to));
    int next = found >= 0 ? found + 1 : -found - 1;
    if (next == downtime.size() || downtime.get(next).from().compareTo(run.end()) >= 0) {
      return Optional.empty();
    }
    return Optional.of(
        "runs "
            + run.span()
            + ", but "
            + run.machine().id()
            + " is down from "
            + run.time(downtime.get(next).from())
            + " to "
            + run.time(downtime.get(next).to()));
  }
}
