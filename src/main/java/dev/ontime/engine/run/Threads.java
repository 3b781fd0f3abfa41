package dev.ontime.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs work on threads that end with it. Failures reach the caller, and an interrupt stays set. */
public final class Threads {
  private static final long POLL_MILLIS = 10;

  /**
   * A call that counts its own work may take so many times that work in real time, and a little
   * more.
   */
  private static final double PATIENCE = 5;

  private static final double PATIENCE_SECONDS = 5;

  private Threads() {}

  /**
   * Runs the worker on so many threads, the caller's among them, and waits for all. Each gets a
   * budget that also ends when another fails.
   */
  public static void inParallel(int count, Budget budget, Consumer<Budget> worker) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Budget shared = budget.until(() -> failure.get() != null);
    Runnable guarded =
        () -> {
          try {
            worker.accept(shared);
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> threads = new ArrayList<>();
    for (int i = 1; i < count; i++) {
      threads.add(start(guarded));
    }
    guarded.run();
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        await(thread);
        // Waiting hides an interrupt from the other threads, unless the budget is shown it here.
        shared.isOver();
      }
    }
    rethrow(failure.get());
  }

  /**
   * Runs tasks 0 to {@code tasks - 1}, taken in order, on so many threads until the budget ends.
   */
  public static void forEach(int tasks, int count, Budget budget, ObjIntConsumer<Budget> task) {
    AtomicInteger next = new AtomicInteger();
    inParallel(
        Math.min(count, tasks),
        budget,
        shared -> {
          for (int i = next.getAndIncrement();
              i < tasks && !shared.isOver();
              i = next.getAndIncrement()) {
            task.accept(shared, i);
          }
        });
  }

  /**
   * Runs a call that does not watch the budget. Once the budget ends, {@code stop} is repeated
   * until the call returns. After the grace period the call is left to finish by itself, and the
   * result is empty. Such a call may never report its work, so under a work limit it is also timed,
   * and uses up the budget if it takes far too long.
   */
  public static <T> Optional<T> supervise(
      Budget budget, double graceSeconds, Runnable stop, Supplier<T> call) {
    if (graceSeconds == 0 && budget.isOver()) {
      return Optional.empty();
    }
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    AtomicReference<@Nullable T> result = new AtomicReference<>();
    Thread thread =
        start(
            () -> {
              try {
                result.set(call.get());
              } catch (RuntimeException | Error e) {
                failure.set(e);
              }
            });
    Budget patience =
        Budget.ofSeconds(
            budget.countsWork()
                ? PATIENCE * budget.remaining() + PATIENCE_SECONDS
                : Double.POSITIVE_INFINITY,
            () -> false);
    while (thread.isAlive() && !budget.isOver()) {
      await(thread);
      if (thread.isAlive() && patience.isOver()) {
        budget.useUp();
      }
    }
    Budget grace = Budget.ofSeconds(graceSeconds, () -> false);
    while (thread.isAlive() && !grace.isOver()) {
      stop.run();
      await(thread);
    }
    rethrow(failure.get());
    return Optional.ofNullable(result.get());
  }

  private static Thread start(Runnable task) {
    Thread thread = new Thread(task, "ontime-worker");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * Waits briefly. Budgets read the caller's interrupt flag, so it must be set again afterwards.
   */
  private static void await(Thread thread) {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(POLL_MILLIS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Throws a failure that was caught on another thread, if there is one. */
  public static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }
}
