package dev.ontime.cli;

import dev.ontime.Options;
import dev.ontime.cli.flags.BatchFlags;
import dev.ontime.cli.flags.Values;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.experiment.Batch;
import dev.ontime.experiment.Study;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ontime reproduce}. */
@Command(
    description = {
      "Rerun a paper's study.",
      "The time limit is auto's on each problem, and is 1s by default; the paper's own methods run"
          + " to their end."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime reproduce jeauneau --quick",
      "  ontime reproduce idowu --samples 2 --shard 0/4 --journal idowu-0.tsv"
    })
final class ReproduceCommand extends BaseCommand {
  @Parameters(paramLabel = "STUDY", description = "jeauneau, abass-equal, abass or idowu.")
  private String name;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Problems for each cell of the paper's grid. The default is the paper's.")
  private @Nullable Integer samples;

  @Option(
      names = "--quick",
      description = "One problem from every seventh cell, with 0.2 s for auto.")
  private boolean quick;

  @Mixin private final BatchFlags batch = new BatchFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    Study study = Values.choice("study", name, List.of(Study.values()));
    int perCell = samples != null ? samples : quick ? 1 : study.papersSamples();
    if (perCell < 1 || perCell > 1000) {
      throw new InvalidInputException("--samples: " + perCell + " must be from 1 to 1000");
    }
    Options options = batch.search.forEachSolve(quick ? "200ms" : "1s", terminal);
    String signature =
        "samples " + perCell + (quick ? ", quick, " : ", ") + batch.search.signature();
    return batch.run(
        new Batch(study.toString(), signature, study.trials(perCell, quick, batch.search.seed)),
        options,
        options.withTimeLimit(Duration.ofMinutes(10)),
        List.of(),
        terminal);
  }
}
