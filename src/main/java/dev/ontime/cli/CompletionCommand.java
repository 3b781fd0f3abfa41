package dev.ontime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ontime.cli.terminal.Destination;
import dev.ontime.cli.terminal.Terminal;
import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code ontime completion}. */
@Command(
    description = "Print the completion script for bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = "  source <(ontime completion)")
final class CompletionCommand extends BaseCommand {
  @Spec private CommandSpec spec;

  @Override
  int run(Terminal terminal) throws IOException {
    Destination.write(
        null,
        terminal,
        out -> out.write(AutoComplete.bash("ontime", spec.root().commandLine()).getBytes(UTF_8)));
    return 0;
  }
}
