package dev.ontime.cli;

import dev.ontime.cli.flags.InputFlags;
import dev.ontime.cli.flags.OutputFlags;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.report.render.InspectionDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ontime inspect}. */
@Command(
    description = "Show how a file is understood, and solve nothing.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime inspect models/shop.xlsx",
      "  ontime inspect orders.csv --join parts.csv --save-settings shop.txt"
    })
final class InspectCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = InputFlags.FILE_HELP)
  private Path file;

  @Mixin private final OutputFlags output = new OutputFlags();
  @Mixin private final InputFlags input = new InputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    output.check(input.and(List.of(file)));
    output.write(
        new InspectionDocument(input.inspect(file, terminal, UnaryOperator.identity())), terminal);
    return 0;
  }
}
