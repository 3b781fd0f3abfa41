package dev.ontime.cli;

import dev.ontime.Ontime;
import dev.ontime.Result;
import dev.ontime.cli.flags.InputFlags;
import dev.ontime.cli.flags.OutputFlags;
import dev.ontime.cli.flags.SearchFlags;
import dev.ontime.cli.flags.Values;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.report.render.WhatIfDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ontime whatif}. */
@Command(
    description = "Show the on-time weight for each number of machines in a range.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime whatif models/identical.json --range 1..6",
      "  ontime whatif orders.csv --range 2..8 --report machines.html"
    })
final class WhatIfCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = InputFlags.FILE_HELP)
  private Path file;

  @Option(
      names = "--range",
      required = true,
      paramLabel = "FROM..TO",
      description =
          "The numbers of machines. Those beyond the problem's own are copies of its last.")
  private String range = "";

  @Mixin private final SearchFlags search = new SearchFlags();
  @Mixin private final OutputFlags.WithReport output = new OutputFlags.WithReport();
  @Mixin private final InputFlags input = new InputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    int[] ends = Values.pair("--range", range, "\\.\\.|-", "1..8");
    output.check(input.and(List.of(file)));
    Problem problem =
        input
            .inspect(
                file, terminal, options -> options.withDefaultMachines(List.of(Machine.of("M1"))))
            .problem();
    List<Result> results =
        Ontime.whatIf(problem, ends[0], ends[1], search.forCommand(problem, terminal));
    if (results.size() <= ends[1] - ends[0]) {
      terminal.say(
          "warning: stopped at "
              + (ends[0] + results.size() - 1)
              + " machines; a longer --time-limit covers the whole range");
    }
    output.write(new WhatIfDocument(results), terminal);
    return 0;
  }
}
