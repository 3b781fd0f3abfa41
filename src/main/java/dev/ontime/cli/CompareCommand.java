package dev.ontime.cli;

import dev.ontime.Options;
import dev.ontime.cli.flags.BatchFlags;
import dev.ontime.cli.flags.InputFlags;
import dev.ontime.cli.flags.RecipeFlags;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.experiment.Batch;
import dev.ontime.experiment.Comparison;
import dev.ontime.experiment.Recipe;
import dev.ontime.experiment.Trial;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ontime compare}. */
@Command(
    description = {
      "Compare methods by value, time and gap to the optimum or bound.",
      "The time limit holds for each solve."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime compare models/alpha.json --methods h1e,h2,cpsat",
      "  ontime compare --family alpha --jobs 40 --count 100 --report gaps.html",
      "  ontime compare --family uniform --count 999 --shard 2/8 --journal 2.tsv"
    })
final class CompareCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "Problem files.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description =
          "The default is every heuristic and plug-in that fits. auto always runs, as the"
              + " reference.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--family",
      paramLabel = "FAMILY",
      description = "Generate the problems: " + RecipeFlags.FAMILIES)
  private @Nullable String family;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many to generate, from consecutive seeds. The default is 10.")
  private int count = 10;

  @Mixin private final RecipeFlags recipes = new RecipeFlags();
  @Mixin private final BatchFlags batch = new BatchFlags();
  @Mixin private final InputFlags input = new InputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    if (files.isEmpty() == (family == null)) {
      throw new InvalidInputException("give problem files or --family, and not both");
    }
    if (count < 1 || count > 1_000_000) {
      throw new InvalidInputException("--count: " + count + " must be from 1 to 1000000");
    }
    List<Trial> trials = new ArrayList<>();
    for (Path file : new LinkedHashSet<>(files)) {
      trials.add(new Trial(file.toString(), () -> input.read(file, terminal), methods));
    }
    String source = "files " + Integer.toHexString(files.toString().hashCode());
    for (int i = 0; family != null && i < count; i++) {
      Recipe recipe =
          recipes.recipe(
              family,
              input.machines().machines == null
                  ? GenerateCommand.DEFAULT_MACHINES
                  : input.machines().list().size(),
              batch.search.seed + i);
      source =
          recipe.family()
              + "-"
              + recipe.jobs()
              + "x"
              + recipe.machines()
              + (recipe.settings().isEmpty() ? "" : " " + recipe.settings());
      trials.add(new Trial(source + " seed " + recipe.seed(), recipe::generate, methods));
    }
    Options options = batch.search.forEachSolve("10s", terminal);
    return batch.run(
        new Batch(
            Comparison.KIND,
            source + ", methods " + methods + ", " + batch.search.signature(),
            trials),
        options,
        options,
        input.and(files),
        terminal);
  }
}
