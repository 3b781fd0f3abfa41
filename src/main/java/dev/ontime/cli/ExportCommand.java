package dev.ontime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ontime.ModelFormat;
import dev.ontime.Ontime;
import dev.ontime.cli.flags.InputFlags;
import dev.ontime.cli.flags.OutputFile;
import dev.ontime.cli.flags.Values;
import dev.ontime.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ontime export}. */
@Command(
    description = "Write the problem's MIP or CP-SAT model for another solver.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime export models/uniform.json -o uniform.mps",
      "  ontime export models/uniform.json --format cpsat"
    })
final class ExportCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = InputFlags.FILE_HELP)
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "lp|mps|cpsat",
      description = "The default is the output file's ending, or lp.")
  private @Nullable String format;

  @Mixin private final OutputFile output = new OutputFile();

  @Mixin private final InputFlags input = new InputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    String byEnding =
        output.endsWith(".mps")
            ? "mps"
            : output.endsWith(".pbtxt") || output.endsWith(".cpsat") ? "cpsat" : "lp";
    ModelFormat chosen =
        Values.choice(
            "--format", format == null ? byEnding : format, List.of(ModelFormat.values()));
    output.check(input.and(List.of(file)));
    String model = Ontime.export(input.read(file, terminal), chosen);
    output.write(terminal, out -> out.write(model.getBytes(UTF_8)));
    return 0;
  }
}
