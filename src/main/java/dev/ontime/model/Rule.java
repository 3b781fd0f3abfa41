package dev.ontime.model;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One rule of the problem, which {@link ScheduleChecker} holds every run to. Implement it and list
 * it there.
 */
interface Rule {
  /** A run with its machine, and its job or step as one of the {@link Job#operations}. */
  record Run(Assignment assignment, Job job, Machine machine, Problem problem) {
    Rational start() {
      return assignment.start();
    }

    Rational end() {
      return assignment.end();
    }

    Period period() {
      return new Period(start(), end());
    }

    OpenTime openTime() {
      return problem.openTime(machine);
    }

    /** Returns "from start to end", in the problem's form of time. */
    String span() {
      return "from " + time(start()) + " to " + time(end());
    }

    String time(Rational time) {
      return time.signum() < 0 ? time.toString() : problem.timeAxis().format(time);
    }
  }

  /**
   * Returns what is wrong with a run by itself, as the rest of a sentence that starts with its job.
   */
  default Optional<String> fault(Run run) {
    return Optional.empty();
  }

  /**
   * Returns what is wrong with a run that occupies its machine, after the run there that ends last
   * of those that start before it.
   */
  default Optional<String> faultOnMachine(Run run, @Nullable Run before) {
    return Optional.empty();
  }

  /** Returns what is wrong with a run, given the run of each operation if it has one. */
  default Optional<String> faultAfter(Run run, Function<Job, Optional<Run>> runOf) {
    return Optional.empty();
  }

  /** Reports what is wrong with runs on any machines together. All of them take time. */
  default void faultsAmong(List<Run> runs, BiConsumer<Run, String> faults) {}
}
