package dev.ontime.cli;

import dev.ontime.Bound;
import dev.ontime.BoundMethod;
import dev.ontime.Ontime;
import dev.ontime.cli.flags.InputFlags;
import dev.ontime.cli.flags.OutputFlags;
import dev.ontime.cli.flags.SearchFlags;
import dev.ontime.cli.flags.Values;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.model.Problem;
import dev.ontime.report.render.Answer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ontime bound}. */
@Command(
    description = "Prove a limit on the on-time weight, without a schedule.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime bound models/alpha.json",
      "  ontime bound models/alpha.json --method flow-improved --format json"
    })
final class BoundCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = InputFlags.FILE_HELP)
  private Path file;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "lagrangian (the default), flow or flow-improved.")
  private String method = "lagrangian";

  @Mixin private final SearchFlags search = new SearchFlags();
  @Mixin private final OutputFlags output = new OutputFlags();
  @Mixin private final InputFlags input = new InputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    BoundMethod chosen = Values.choice("--method", method, List.of(BoundMethod.values()));
    output.check(input.and(List.of(file)));
    Problem problem = input.read(file, terminal);
    Bound bound = Ontime.bound(problem, chosen, search.forCommand(problem, terminal));
    if (!bound.finished()) {
      terminal.say(
          "warning: "
              + method
              + " was stopped early; the bound is valid, but a longer --time-limit may tighten it");
    }
    output.write(Answer.ofBound(problem, bound.upperBound()), terminal);
    return 0;
  }
}
