package dev.ontime.cli.flags;

import dev.ontime.Options;
import dev.ontime.cli.terminal.Destination;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.experiment.Batch;
import dev.ontime.experiment.Comparison;
import dev.ontime.experiment.Journal;
import dev.ontime.experiment.Study;
import dev.ontime.model.InvalidInputException;
import dev.ontime.report.render.TablesDocument;
import dev.ontime.report.table.ReportTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that spread a batch over shards and let it resume. */
public final class BatchFlags {
  private static final long SECONDS_BETWEEN_LOG_LINES = 10;

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description = "Append each result here, and skip those that it already holds.")
  private @Nullable Path journal;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Run one of N shards, numbered from 0 or from 1. 'ontime merge' joins their journals.")
  private String shard = "1/1";

  public @Mixin final SearchFlags search = new SearchFlags();
  @Mixin private final OutputFlags.WithReport output = new OutputFlags.WithReport();

  public int run(
      Batch batch, Options reference, Options others, List<Path> inputs, Terminal terminal)
      throws IOException {
    int[] part = Values.pair("--shard", shard, "/", "2/8");
    if (part[1] == 0 || part[0] > part[1]) {
      throw new InvalidInputException("--shard: " + shard + " must be I/N with I from 0 to N");
    }
    Destination.check(journal, inputs);
    output.check(Stream.concat(inputs.stream(), Stream.ofNullable(journal)).toList());
    long[] logged = {System.nanoTime()};
    Journal results =
        batch.run(
            reference,
            others,
            new Batch.Control(
                part[0],
                part[1],
                journal,
                terminal::isCancelled,
                line -> {
                  terminal.progress(line);
                  if (terminal.isInteractive()
                      || System.nanoTime() - logged[0]
                          < TimeUnit.SECONDS.toNanos(SECONDS_BETWEEN_LOG_LINES)) {
                    return;
                  }
                  logged[0] = System.nanoTime();
                  terminal.say(line);
                },
                note -> terminal.say("note: " + note)));
    return show(results, output, terminal);
  }

  public static int show(Journal results, OutputFlags output, Terminal terminal)
      throws IOException {
    if (results.outcomes().size() < results.expected()) {
      terminal.say(
          "note: the tables cover "
              + results.outcomes().size()
              + " of the batch's "
              + results.expected()
              + " problems");
    }
    output.write(documentOf(results), terminal);
    return 0;
  }

  private static TablesDocument documentOf(Journal journal) {
    if (journal.kind().equals(Comparison.KIND)) {
      List<ReportTable> tables = Comparison.of(journal.outcomes());
      return new TablesDocument(tables, List.of(Comparison.asOneTable(tables)), true);
    }
    List<ReportTable> tables =
        Stream.of(Study.values())
            .filter(each -> each.toString().equals(journal.kind()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the journal is of an unknown study, " + journal.kind()))
            .tables(journal.outcomes());
    return new TablesDocument(tables, tables, false);
  }
}
