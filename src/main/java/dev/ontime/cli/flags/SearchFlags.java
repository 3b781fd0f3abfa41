package dev.ontime.cli.flags;

import dev.ontime.Options;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that limit a search. */
public final class SearchFlags {
  private static final long PROGRESS_NANOS = 100_000_000;

  /** Writing the result takes about this long for each job, and must fit in the time limit. */
  private static final long WRITING_NANOS_PER_JOB = 1500;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Such as 10s, 500ms or 2m. The default is 10s.")
  private @Nullable String timeLimit;

  @Option(
      names = "--work-limit",
      paramLabel = "UNITS",
      description =
          "Count work, in units of about a second, instead of time. With --threads 1 the result is"
              + " repeatable.")
  private @Nullable Double workLimit;

  @Option(names = "--threads", paramLabel = "N", description = "The default is all cores.")
  private @Nullable Integer threads;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of random choices. The default is 0.")
  public long seed;

  @Mixin private final PluginFlags plugins = new PluginFlags();

  /**
   * Returns options whose time limit counts from the start of the command, and so includes reading
   * the problem.
   */
  public Options forCommand(Problem problem, Terminal terminal) throws IOException {
    Duration left =
        limit("10s")
            .minusNanos(
                System.nanoTime()
                    - terminal.began
                    + WRITING_NANOS_PER_JOB * problem.operations().size());
    // A limit shorter than start-up would otherwise leave no time to solve even a tiny problem.
    Duration least = Collections.min(List.of(limit("10s"), Duration.ofMillis(300)));
    long[] shown = {0};
    return options(Collections.max(List.of(left, least)), terminal)
        .withListener(
            progress -> {
              if (System.nanoTime() - shown[0] < PROGRESS_NANOS && shown[0] != 0) {
                return;
              }
              shown[0] = System.nanoTime();
              if (terminal.isInteractive()) {
                terminal.progress(
                    Math.round(progress.elapsed().toMillis() / 100.0) / 10.0
                        + " s  weight "
                        + progress.onTimeWeight().toDecimalString()
                        + "  bound "
                        + progress.upperBound().toDecimalString()
                        + "  "
                        + progress.stage());
              }
            });
  }

  /** Returns options whose time limit holds for each solve of a batch. */
  public Options forEachSolve(String byDefault, Terminal terminal) throws IOException {
    return options(limit(byDefault), terminal);
  }

  /** Returns the flags that change a batch's results. */
  public String signature() {
    return "seed "
        + seed
        + (workLimit != null
            ? ", work limit " + workLimit
            : timeLimit != null ? ", time limit " + timeLimit : "");
  }

  private Duration limit(String byDefault) {
    return Values.duration("--time-limit", timeLimit == null ? byDefault : timeLimit);
  }

  private Options options(Duration limit, Terminal terminal) throws IOException {
    if (workLimit != null && timeLimit != null) {
      throw new InvalidInputException("give --time-limit or --work-limit, not both");
    }
    terminal.startWork();
    Options options =
        plugins.addTo(Options.defaults()).withSeed(seed).withCancellation(terminal::isCancelled);
    options = workLimit == null ? options.withTimeLimit(limit) : options.withWorkLimit(workLimit);
    return threads == null ? options : options.withThreads(threads);
  }
}
