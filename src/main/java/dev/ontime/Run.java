package dev.ontime;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.UnavailableException;
import dev.ontime.model.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The clock, the cancellation and the reporting of one call into the library. */
final class Run {
  /**
   * Checking and listing a schedule takes about this long for each job, and must fit in the time
   * limit.
   */
  private static final double FINISHING_SECONDS_PER_JOB = 3e-6;

  /** Points of the history are at least this factor apart in time. */
  private static final double HISTORY_SPACING = 1.02;

  final SearchContext context;

  private final Options options;
  private final Thread caller = Thread.currentThread();
  private final long began = System.nanoTime();
  private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
  private final List<Progress> history = new ArrayList<>();
  private volatile boolean stopped;
  private volatile @Nullable OntimeException failure;
  private long bestValue = -1;
  private long bestBound = Long.MAX_VALUE;

  Run(Problem problem, Options options) {
    this.options = options;
    double seconds =
        options.timeLimit.toSeconds()
            + options.timeLimit.toNanosPart() / 1e9
            - FINISHING_SECONDS_PER_JOB * problem.jobs().size();
    Budget budget =
        options.workLimit > 0
            ? Budget.ofWork(options.workLimit, this::isStopped)
            : Budget.ofSeconds(seconds, this::isStopped);
    context = new SearchContext(budget, options.threads, options.seed, warnings::add);
  }

  private boolean isStopped() {
    try {
      if (!stopped && (caller.isInterrupted() || options.cancellation.getAsBoolean())) {
        stopped = true;
      }
    } catch (RuntimeException | Error e) {
      fail("cancellation check", options.cancellation, e);
    }
    return stopped;
  }

  private void fail(String role, Object culprit, Throwable cause) {
    failure =
        new OntimeException(
            "the " + role + " " + culprit.getClass().getName() + " threw " + cause, cause);
    stopped = true;
  }

  /** Returns an incumbent whose improvements reach the listener and the history. */
  Incumbent watch(Compilation compilation) {
    return new Incumbent(
        compilation.instance,
        (value, bound, stage) -> {
          if (failure != null || (value <= bestValue && bound >= bestBound)) {
            return;
          }
          bestValue = Math.max(bestValue, value);
          bestBound = Math.min(bestBound, bound);
          Progress progress =
              new Progress(
                  elapsed(),
                  compilation.weightOf(bestValue),
                  compilation.weightOf(bestBound),
                  stage);
          int size = history.size();
          if (size >= 2
              && progress.elapsed().toNanos()
                  < HISTORY_SPACING * history.get(size - 2).elapsed().toNanos()) {
            history.remove(size - 1);
          }
          history.add(progress);
          try {
            options.listener.accept(progress);
          } catch (RuntimeException | Error e) {
            fail("progress listener", options.listener, e);
          }
        });
  }

  /**
   * Runs engine code, and turns its failures and those of the user's callbacks into the API's
   * exception.
   */
  <T> T guard(Supplier<T> work) {
    T result;
    try {
      result = work.get();
    } catch (UnavailableException e) {
      throw new OntimeException(String.valueOf(e.getMessage()), e);
    }
    OntimeException failed = failure;
    if (failed != null) {
      throw failed;
    }
    return result;
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  List<Progress> history() {
    return List.copyOf(history);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
