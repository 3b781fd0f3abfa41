package dev.ontime.cli;

import dev.ontime.cli.flags.BatchFlags;
import dev.ontime.cli.flags.OutputFlags;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.experiment.Journal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ontime merge}. */
@Command(
    description = "Join the journals of a batch's shards into one table.",
    footerHeading = "%nExamples:%n",
    footer = "  ontime merge idowu-*.tsv --format csv")
final class MergeCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "JOURNAL",
      description = "Journals of compare or reproduce.")
  private List<Path> journals = new ArrayList<>();

  @Mixin private final OutputFlags.WithReport output = new OutputFlags.WithReport();

  @Override
  int run(Terminal terminal) throws IOException {
    output.check(journals);
    return BatchFlags.show(Journal.merge(journals), output, terminal);
  }
}
