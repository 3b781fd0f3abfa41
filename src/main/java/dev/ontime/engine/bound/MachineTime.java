package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Clocks;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.InstanceBuilder;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.instance.Resources;
import dev.ontime.engine.run.Budget;

/**
 * What each option takes of its pool's time, as a relaxation in which no bound can sell a night.
 */
final class MachineTime {
  /**
   * The same options on their pools' own clocks, and padded if there are changeovers. Each keeps
   * its index and its slack.
   */
  final Instance options;

  /** Whether their times differ from the instance's. */
  final boolean shifted;

  final Padding padding;
  private final Clocks clocks;

  @SuppressWarnings("ReferenceEquality") // Padding returns what it was given if it adds nothing.
  MachineTime(Instance instance, Budget budget) {
    clocks = instance.clocks.throughTurnarounds();
    padding = new Padding(clocks.stop() ? onClocks(instance, clocks) : instance, budget);
    options = padding.padded;
    shifted = options != instance;
  }

  /** Returns what a tick of the instance is in a pool's time. */
  long at(int pool, long tick) {
    return tick - clocks.lag(pool, tick) + clocks.lag(pool, 0) + padding.lead;
  }

  private static Instance onClocks(Instance instance, Clocks clocks) {
    InstanceBuilder builder = new InstanceBuilder(instance.poolOf, instance.bonus);
    builder.reserve(instance.options());
    for (int j = 0; j < instance.jobs(); j++) {
      builder.addJob(instance.weight[j]);
      for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
        int pool = instance.pool[o];
        long lag = clocks.lag(pool, instance.first[o]);
        long paused = clocks.lag(pool, instance.first[o] + instance.duration[o]) - lag;
        long shift = lag - clocks.lag(pool, 0);
        builder.addOption(
            pool,
            instance.first[o] - shift,
            instance.last[o] - shift,
            instance.duration[o] - paused);
      }
    }
    return builder.build(
        Clocks.alwaysOpen(clocks.turnaround),
        Resources.NONE,
        instance.changeovers,
        Precedence.NONE);
  }
}
