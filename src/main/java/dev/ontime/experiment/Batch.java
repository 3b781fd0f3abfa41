package dev.ontime.experiment;

import dev.ontime.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Trials that can be split into shards, interrupted and resumed.
 *
 * @param kind {@code compare}, or the name of a study
 * @param signature the settings that must match for results to belong together
 * @param trials all trials, whichever shard they fall in
 */
public record Batch(String kind, String signature, List<Trial> trials) {
  /**
   * How to run a batch.
   *
   * @param shard which shard to run; shards 0 and {@code shards} are the same, so counting may
   *     start at 0 or 1
   * @param shards how many shards there are
   * @param journal where results are appended and found again, if anywhere
   * @param cancelled whether to stop; the trial under way is then discarded
   * @param progress hears a line after each trial
   * @param notes hears why a method refused a problem
   */
  public record Control(
      int shard,
      int shards,
      @Nullable Path journal,
      BooleanSupplier cancelled,
      Consumer<String> progress,
      Consumer<String> notes) {}

  /**
   * Runs the shard's trials that the journal does not hold yet. The reference {@code auto} gets the
   * first options, and other methods the second.
   */
  public Journal run(Options options, Options others, Control control) throws IOException {
    Journal journal = Journal.open(control.journal(), kind, signature, trials.size());
    List<Trial> own =
        IntStream.range(0, trials.size())
            .filter(i -> i % control.shards() == control.shard() % control.shards())
            .mapToObj(trials::get)
            .toList();
    for (int i = 0; i < own.size(); i++) {
      Trial trial = own.get(i);
      if (journal.holds(trial.name())) {
        continue;
      }
      control.progress().accept((i + 1) + " of " + own.size() + ": " + trial.name());
      List<Measurement> measurements = trial.run(options, others, control.notes());
      if (control.cancelled().getAsBoolean()) {
        break;
      }
      journal.add(measurements);
    }
    return journal;
  }
}
