package dev.ontime.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;

/** A job runs on a machine that may take it, for its whole duration, inside one of its windows. */
final class TimingRule implements Rule {
  @Override
  public Optional<String> fault(Run run) {
    String machine = run.machine().id();
    if (run.job().durationOn(run.machine()).isEmpty()) {
      return Optional.of("may not run on " + machine);
    }
    Rational end = run.start();
    boolean rightLength = false;
    for (Window window : run.job().windows()) {
      Rational work = window.duration().or(() -> run.job().durationOn(run.machine())).orElseThrow();
      end =
          run.job().pausable()
              ? run.openTime().firstRun(run.start(), work, true).map(Period::to).orElse(null)
              : run.start().plus(work);
      if (end == null) {
        continue;
      }
      if (end.equals(run.end()) && isInside(run, window)) {
        return Optional.empty();
      }
      rightLength |= end.equals(run.end());
    }
    if (end == null && !rightLength) {
      return Optional.of(
          "runs " + run.span() + ", but " + machine + " closes for good before its work is done");
    }
    return Optional.of(
        rightLength
            ? "runs " + run.span() + " on " + machine + ", outside its " + describeWindows(run)
            : "runs "
                + run.span()
                + ", but from that start it ends at "
                + run.time(requireNonNull(end))
                + " on "
                + machine);
  }

  private static boolean isInside(Run run, Window window) {
    return window.machine().orElse(run.machine().id()).equals(run.machine().id())
        && run.start().compareTo(window.release()) >= 0
        && run.end().compareTo(window.earliestFinish()) >= 0
        && (run.end().compareTo(window.due()) <= 0 || mayEndLate(run, window));
  }

  private static boolean mayEndLate(Run run, Window window) {
    Job job = run.job();
    return job.lateCost().isPresent()
        && window.due().equals(job.due())
        && run.end().compareTo(job.cutoff().orElse(run.end())) <= 0;
  }

  private static String describeWindows(Run run) {
    List<Window> windows = run.job().windows();
    if (windows.size() > 1) {
      return windows.size() + " windows";
    }
    Window window = windows.get(0);
    return "window (release "
        + run.time(window.release())
        + (window.earliestFinish().signum() > 0
            ? ", earliest finish " + run.time(window.earliestFinish())
            : "")
        + ", due "
        + run.time(window.due())
        + run.job().cutoff().map(cutoff -> ", cutoff " + run.time(cutoff)).orElse("")
        + window.machine().map(id -> ", on " + id).orElse("")
        + ")";
  }
}
