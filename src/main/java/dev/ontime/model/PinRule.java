package dev.ontime.model;

import java.util.Optional;

/** A pinned job runs where and when it is pinned. */
final class PinRule implements Rule {
  @Override
  public Optional<String> fault(Run run) {
    return run.job()
        .pin()
        .filter(
            pin -> !pin.machine().equals(run.machine().id()) || !pin.start().equals(run.start()))
        .map(pin -> "is pinned to " + pin.machine() + " at " + run.time(pin.start()));
  }
}
