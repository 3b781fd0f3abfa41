package dev.ontime.methods;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.compile.Salvage;
import dev.ontime.engine.run.Algorithm;
import dev.ontime.engine.run.ExternalFailureException;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import dev.ontime.engine.run.Threads;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import dev.ontime.model.Schedule;
import dev.ontime.model.ScheduleChecker;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A user's method, kept to the time limit and checked, so that its faults are named as its own. */
public final class PluginAlgorithm implements Algorithm {
  private static final double GRACE_SECONDS = 0.3;

  private final String className;
  private final Function<Problem, Schedule> method;
  private final Profile profile;

  /** Wraps the two methods of an object of the user's class. */
  public PluginAlgorithm(Class<?> type, Supplier<String> name, Function<Problem, Schedule> method) {
    className = type.getName();
    this.method = method;
    profile =
        new Profile(
            call(() -> requireNonNull(name.get(), "its name is null")),
            List.of(),
            "none",
            "plug-in " + className);
  }

  @Override
  public Profile profile() {
    return profile;
  }

  @Override
  public boolean takesWarmStart() {
    return false;
  }

  @Override
  public void run(Compilation compilation, Incumbent incumbent, SearchContext context) {
    AtomicReference<@Nullable Thread> worker = new AtomicReference<>();
    Runnable interrupt = () -> Optional.ofNullable(worker.get()).ifPresent(Thread::interrupt);
    Schedule schedule =
        Threads.supervise(
                context.budget(),
                GRACE_SECONDS,
                interrupt,
                () -> {
                  worker.set(Thread.currentThread());
                  return call(
                      () -> requireNonNull(method.apply(compilation.problem), "it returned null"));
                })
            .orElse(null);
    if (schedule == null) {
      context
          .warnings()
          .accept("the plug-in " + profile.name() + " did not return within the time limit");
      return;
    }
    List<String> violations =
        call(() -> ScheduleChecker.check(compilation.problem, schedule)).violations();
    if (!violations.isEmpty()) {
      throw new ExternalFailureException(
          "the plug-in "
              + profile.name()
              + " ("
              + className
              + ") returned an invalid schedule: "
              + violations.get(0)
              + (violations.size() > 1 ? ", and " + (violations.size() - 1) + " more faults" : ""),
          null);
    }
    incumbent.offer(Salvage.of(compilation, schedule), profile.name());
  }

  private <T> T call(Supplier<T> usersCode) {
    try {
      return usersCode.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "the plug-in " + className + " refused the problem: " + e.getMessage(), e);
    } catch (Throwable e) {
      throw new ExternalFailureException("the plug-in " + className + " threw " + e, e);
    }
  }
}
