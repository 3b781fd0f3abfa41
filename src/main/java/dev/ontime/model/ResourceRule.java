package dev.ontime.model;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;

/** The jobs that run or pause at any moment hold no more of a resource than there is. */
final class ResourceRule implements Rule {
  private static final int MAX_NAMED = 5;

  @Override
  public void faultsAmong(List<Run> runs, BiConsumer<Run, String> faults) {
    Map<String, Holders> holders = new HashMap<>();
    for (Run run :
        runs.stream()
            .filter(each -> !each.job().uses().isEmpty())
            .sorted(Comparator.comparing(Run::start))
            .toList()) {
      run.job()
          .uses()
          .forEach(
              (name, amount) -> {
                if (amount.signum() > 0) {
                  holders
                      .computeIfAbsent(name, Holders::new)
                      .admit(run)
                      .ifPresent(fault -> faults.accept(run, fault));
                }
              });
    }
  }

  /** The runs that hold one resource at the latest start seen. */
  private static final class Holders {
    private final String name;
    private final PriorityQueue<Run> runs = new PriorityQueue<>(Comparator.comparing(Run::end));
    private Rational load = Rational.ZERO;

    Holders(String name) {
      this.name = name;
    }

    /** Adds a run, and returns its fault if there is too little left for it. */
    Optional<String> admit(Run run) {
      while (!runs.isEmpty() && runs.element().end().compareTo(run.start()) <= 0) {
        load = load.minus(amountOf(runs.remove()));
      }
      Rational capacity = requireNonNull(run.problem().resources().get(name));
      Optional<String> fault =
          load.plus(amountOf(run)).compareTo(capacity) > 0
              ? Optional.of(describe(run, capacity))
              : Optional.empty();
      load = load.plus(amountOf(run));
      runs.add(run);
      return fault;
    }

    private String describe(Run run, Rational capacity) {
      List<String> others =
          runs.stream().limit(MAX_NAMED).map(other -> other.job().name()).sorted().toList();
      return "needs "
          + amountOf(run)
          + " of the resource \""
          + name
          + "\" at "
          + run.time(run.start())
          + ", but its capacity is "
          + capacity
          + (runs.isEmpty()
              ? ""
              : " and "
                  + load
                  + " is held by "
                  + String.join(", ", others)
                  + (runs.size() > MAX_NAMED ? " and others" : ""));
    }

    private Rational amountOf(Run run) {
      return requireNonNull(run.job().uses().get(name));
    }
  }
}
