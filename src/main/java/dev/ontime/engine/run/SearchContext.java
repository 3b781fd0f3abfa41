package dev.ontime.engine.run;

import java.util.function.Consumer;

/**
 * What an algorithm may use.
 *
 * @param budget when to stop
 * @param threads how many threads it may keep busy
 * @param seed the source of all its random choices
 * @param warnings hears what the user should know, such as a stage that had to be skipped
 */
public record SearchContext(Budget budget, int threads, long seed, Consumer<String> warnings) {
  /** Returns this context with another budget. */
  public SearchContext within(Budget other) {
    return new SearchContext(other, threads, seed, warnings);
  }

  /** Returns a context for one of several tasks that run side by side. */
  public SearchContext single(Budget other, long taskSeed) {
    return new SearchContext(other, 1, taskSeed, warnings);
  }
}
