package dev.ontime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ontime.cli.flags.OutputFile;
import dev.ontime.cli.flags.RecipeFlags;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.io.ProblemFiles;
import dev.ontime.model.Problem;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ontime generate}. */
@Command(
    description = "Write a random problem as JSON, gzipped if the output file ends in .gz.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime generate alpha --jobs 100 --machines 10 --set q=2.5",
      "  ontime generate identical --jobs 100000 --machines 20 -o big.json.gz"
    })
final class GenerateCommand extends BaseCommand {
  static final int DEFAULT_MACHINES = 3;

  @Parameters(paramLabel = "FAMILY", description = RecipeFlags.FAMILIES)
  private String family;

  @Mixin private final RecipeFlags recipes = new RecipeFlags();

  @Option(
      names = "--machines",
      paramLabel = "N",
      description = "The number of machines. The default is 3.")
  private int machines = DEFAULT_MACHINES;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same problem. The default is 0.")
  private long seed;

  @Mixin private final OutputFile output = new OutputFile();

  @Override
  int run(Terminal terminal) throws IOException {
    output.check(List.of());
    Problem problem = recipes.recipe(family, machines, seed).generate();
    output.write(
        terminal,
        stream -> {
          try (Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(
                      output.endsWith(".gz") ? new GZIPOutputStream(stream) : stream, UTF_8))) {
            ProblemFiles.writeJson(problem, out);
          }
        });
    return 0;
  }
}
