package dev.ontime.engine.compile;

import static java.util.stream.Collectors.joining;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.model.InvalidInputException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A condition that a method needs of a problem. */
public enum Precondition {
  IDENTICAL(
      "identical machines", "the machines differ in speed, open time or the jobs that they take"),
  ONE_MACHINE("one machine", "there is more than one"),
  ONE_WINDOW("one window a job", "a job has several, or closed time splits one"),
  EQUAL_DURATIONS("equal durations", "the durations differ"),
  EQUAL_WEIGHTS("equal weights", "the weights differ"),
  EQUAL_SLACK("the same slack for every job", "due - release - duration differs between jobs"),
  AGREEABLE("agreeable windows", "one window opens later than another and closes sooner"),
  NO_SLACK("fixed intervals", "a job has a choice of start"),
  JUST_IN_TIME("just-in-time jobs", "a job has a choice of when to end"),
  NOTHING_REQUIRED("no required or pinned jobs", "a job is required or pinned"),
  NO_RESOURCES("no shared resources", "its jobs compete for one"),
  NO_CHANGEOVERS("no changeovers", "some take time"),
  NO_PRECEDENCE("no steps and no job after another", "it has some"),
  NO_LATE_COSTS("no late costs", "a job has one"),
  FEW_JOBS("at most " + InstanceTraits.FEW_JOBS + " jobs", "there are more"),
  UNIFORM("uniform machines", "the durations are not in one proportion across machines");

  private final String need;
  private final String fault;

  Precondition(String need, String fault) {
    this.need = need;
    this.fault = fault;
  }

  private boolean holds(Compilation compilation) {
    Instance instance = compilation.instance;
    return switch (this) {
      case IDENTICAL -> InstanceTraits.identicalMachines(instance);
      case ONE_MACHINE -> instance.machines() == 1;
      case ONE_WINDOW -> InstanceTraits.oneWindow(instance);
      case EQUAL_DURATIONS -> InstanceTraits.equalDurations(instance);
      case EQUAL_WEIGHTS -> InstanceTraits.equalWeights(instance);
      case EQUAL_SLACK -> InstanceTraits.equalSlack(instance);
      case AGREEABLE -> InstanceTraits.agreeable(instance);
      case NO_SLACK -> InstanceTraits.noSlack(instance);
      case JUST_IN_TIME -> InstanceTraits.justInTime(instance);
      case NOTHING_REQUIRED -> InstanceTraits.nothingRequired(instance);
      case NO_RESOURCES -> !instance.has(Feature.RESOURCES);
      case NO_CHANGEOVERS -> !instance.has(Feature.CHANGEOVERS);
      case NO_PRECEDENCE -> !instance.has(Feature.PRECEDENCE);
      case NO_LATE_COSTS -> !compilation.problem.hasLateCosts();
      case FEW_JOBS -> InstanceTraits.fewJobs(instance);
      case UNIFORM -> DueWindows.fastestFirst(compilation.problem).isPresent();
    };
  }

  /** Returns some conditions, and then those of a method that knows only machines and windows. */
  public static List<Precondition> machinesAlone(Precondition... conditions) {
    return Stream.concat(Stream.of(conditions), supporting().stream()).toList();
  }

  /** Returns the conditions of a method that supports these rules: it refuses every other. */
  public static List<Precondition> supporting(Feature... supported) {
    return Stream.of(Feature.values())
        .filter(feature -> !List.of(supported).contains(feature))
        .map(
            feature ->
                switch (feature) {
                  case RESOURCES -> NO_RESOURCES;
                  case CHANGEOVERS -> NO_CHANGEOVERS;
                  case PRECEDENCE -> NO_PRECEDENCE;
                  case LATE_COSTS -> NO_LATE_COSTS;
                })
        .toList();
  }

  /** Throws if the problem breaks one of a method's conditions, with some advice. */
  public static void require(
      Collection<Precondition> conditions, String method, Compilation compilation, String advice) {
    firstFailure(conditions, compilation)
        .ifPresent(
            failure -> {
              throw new InvalidInputException(method + " " + failure + ". " + advice);
            });
  }

  /** Returns the conditions in words. */
  public static String describe(Collection<Precondition> conditions) {
    return conditions.isEmpty()
        ? "any problem"
        : conditions.stream().map(condition -> condition.need).collect(joining(", "));
  }

  /**
   * Returns the first condition that fails, as the rest of a sentence that starts with the method's
   * name.
   */
  public static Optional<String> firstFailure(
      Collection<Precondition> conditions, Compilation compilation) {
    for (Precondition condition : conditions) {
      if (!condition.holds(compilation)) {
        return Optional.of("needs " + condition.need + ", but " + condition.fault);
      }
    }
    return Optional.empty();
  }
}
