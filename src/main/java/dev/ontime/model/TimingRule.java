package dev.ontime.model;

import java.util.List;
import java.util.Optional;

/** A job runs on a machine that may take it, for its whole duration, inside one of its windows. */
final class TimingRule implements Rule {
  @Override
  public Optional<String> fault(Run run) {
    String machine = run.machine().id();
    Rational end = run.job().durationOn(run.machine()).map(run.start()::plus).orElse(null);
    if (end == null) {
      return Optional.of("may not run on " + machine);
    }
    if (!end.equals(run.end())) {
      return Optional.of(
          "runs "
              + run.span()
              + ", but from that start it ends at "
              + run.time(end)
              + " on "
              + machine);
    }
    return inAWindow(run)
        ? Optional.empty()
        : Optional.of(
            "runs " + run.span() + " on " + machine + ", outside its " + describeWindows(run));
  }

  private static boolean inAWindow(Run run) {
    for (Window window : run.job().windows()) {
      if (window.machine().orElse(run.machine().id()).equals(run.machine().id())
          && run.start().compareTo(window.release()) >= 0
          && run.end().compareTo(window.earliestFinish()) >= 0
          && run.end().compareTo(window.due()) <= 0) {
        return true;
      }
    }
    return false;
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
        + window.machine().map(id -> ", on " + id).orElse("")
        + ")";
  }
}
