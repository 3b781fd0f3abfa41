package dev.ontime.cli;

import dev.ontime.Front;
import dev.ontime.Ontime;
import dev.ontime.ParetoQuery;
import dev.ontime.cli.flags.InputFlags;
import dev.ontime.cli.flags.OutputFlags;
import dev.ontime.cli.flags.SearchFlags;
import dev.ontime.cli.flags.Values;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.model.Problem;
import dev.ontime.report.render.FrontDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ontime pareto}. */
@Command(
    description = "Find the trade-off between two agents who share the machines.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime pareto models/two-agents.json --agent-b sum --report front.html",
      "  ontime pareto models/two-agents.json --agent-b count --min-b 4",
      "  ontime pareto models/two-agents.json --method ssaa --epsilon 0.1"
    })
final class ParetoCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = InputFlags.FILE_HELP)
  private Path file;

  @Option(
      names = "--agent-b",
      paramLabel = "sum|max|count",
      description = "B's measure: total weight (the default), largest weight, or number of jobs.")
  private String measure = "sum";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (the default), smdp, ssdp, ssaa, subset-dp or cpsat.")
  private String method = "auto";

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The share by which B's values may fall short.")
  private @Nullable Double epsilon;

  @Option(
      names = "--min-b",
      paramLabel = "X",
      description = "Find only the best schedule for A that gives B at least X.")
  private @Nullable String minB;

  @Mixin private final SearchFlags search = new SearchFlags();
  @Mixin private final OutputFlags.WithReport output = new OutputFlags.WithReport();
  @Mixin private final InputFlags input = new InputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    ParetoQuery query =
        ParetoQuery.of(Values.choice("--agent-b", measure, List.of(ParetoQuery.Measure.values())));
    if (epsilon != null) {
      query = query.withEpsilon(epsilon);
    }
    if (minB != null) {
      query = query.withMinB(Values.number("--min-b", minB));
    }
    output.check(input.and(List.of(file)));
    Problem problem = input.read(file, terminal);
    Front front =
        Ontime.pareto(problem, query, search.forCommand(problem, terminal).withMethod(method));
    output.write(new FrontDocument(front), terminal);
    return front.points().isEmpty() ? Main.FAILED : 0;
  }
}
