package dev.ontime.engine;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Optional;

/** A condition that a method needs of a problem. */
public enum Scope {
  IDENTICAL(
      "identical machines",
      "the machines differ in speed, downtime or the jobs that they take",
      Shape::identicalMachines),
  ONE_MACHINE("one machine", "there is more than one", instance -> instance.machines() == 1),
  ONE_WINDOW("one window a job", "a job has several, or downtime splits one", Shape::oneWindow),
  EQUAL_DURATIONS("equal durations", "the durations differ", Shape::equalDurations),
  EQUAL_WEIGHTS("equal weights", "the weights differ", Shape::equalWeights),
  EQUAL_SLACK(
      "the same slack for every job",
      "due - release - duration differs between jobs",
      Shape::equalSlack),
  AGREEABLE(
      "agreeable windows",
      "one window opens later than another and closes sooner",
      Shape::agreeable),
  NO_SLACK("fixed intervals", "a job has a choice of start", Shape::noSlack),
  JUST_IN_TIME("just-in-time jobs", "a job has a choice of when to end", Shape::justInTime),
  NOTHING_REQUIRED(
      "no required or pinned jobs", "a job is required or pinned", Shape::nothingRequired),
  UNIFORM(
      "uniform machines",
      "the durations are not in one proportion across machines",
      instance -> true);

  private final String need;
  private final String fault;
  private final Test test;

  /** A test of the compiled form. */
  @FunctionalInterface
  private interface Test {
    boolean holds(Instance instance);
  }

  Scope(String need, String fault, Test test) {
    this.need = need;
    this.fault = fault;
    this.test = test;
  }

  /** Returns the conditions in words. */
  public static String describe(Collection<Scope> conditions) {
    return conditions.isEmpty()
        ? "any problem"
        : conditions.stream().map(condition -> condition.need).collect(joining(", "));
  }

  /**
   * Returns the first condition that fails, as the rest of a sentence that starts with the method's
   * name.
   */
  public static Optional<String> firstFailure(
      Collection<Scope> conditions, Compilation compilation) {
    for (Scope condition : conditions) {
      if (condition == UNIFORM
          ? DueWindows.fastestFirst(compilation.problem).isEmpty()
          : !condition.test.holds(compilation.instance)) {
        return Optional.of("needs " + condition.need + ", but " + condition.fault);
      }
    }
    return Optional.empty();
  }
}
