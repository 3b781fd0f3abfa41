package dev.ontime.auto;

import dev.ontime.auto.stage.Suitability;
import dev.ontime.engine.construct.EqualDurations;
import dev.ontime.engine.exact.AlphaWindows;
import dev.ontime.engine.exact.LawlerMoore;
import dev.ontime.engine.flow.IntervalFlow;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceTraits;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of instance that a quick algorithm solves outright, in the order in which they are
 * tried.
 */
enum SpecialCase {
  FIXED_INTERVALS,
  EQUAL_DURATIONS,
  NO_RELEASES,
  EQUAL_SLACK;

  /** Returns an optimal plan, or null if no case applies or the budget ends first. */
  static @Nullable Plan solveIfAny(Instance instance, Budget budget) {
    if (!InstanceTraits.isPlain(instance)) {
      return null;
    }
    for (SpecialCase each : values()) {
      if (each.appliesTo(instance)) {
        return each.solve(instance, budget);
      }
    }
    return null;
  }

  private boolean appliesTo(Instance instance) {
    return switch (this) {
      case FIXED_INTERVALS -> IntervalFlow.suits(instance);
      case EQUAL_DURATIONS ->
          InstanceTraits.equalWeights(instance)
              && InstanceTraits.equalDurations(instance)
              && InstanceTraits.agreeable(instance);
      case NO_RELEASES -> LawlerMoore.suits(instance);
      case EQUAL_SLACK ->
          instance.machines() == 1
              && Suitability.alphaProgram(instance)
              && InstanceTraits.equalWeights(instance)
              && InstanceTraits.equalSlack(instance);
    };
  }

  private @Nullable Plan solve(Instance instance, Budget budget) {
    return switch (this) {
      case FIXED_INTERVALS -> IntervalFlow.solve(instance, 0, budget);
      case EQUAL_DURATIONS -> EqualDurations.pop(instance);
      case NO_RELEASES -> LawlerMoore.solve(instance);
      case EQUAL_SLACK -> {
        Plan plan = new AlphaWindows(instance).solve(budget);
        yield budget.isOver() ? null : plan;
      }
    };
  }
}
