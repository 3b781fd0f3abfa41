package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import dev.ontime.io.ReadOptions;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.model.Verdict;
import dev.ontime.support.Cli;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Families;
import dev.ontime.support.Fixtures;
import dev.ontime.support.Shops;
import dev.ontime.timefold.OntimeConstraints;
import dev.ontime.timefold.OntimeSolution;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the commands and examples of the README and the manual. The README's Maven commands are what
 * .ci/run runs.
 */
class ReadmeTest {
  @TempDir Path folder;

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Runs a command line, with the files that it writes in the test's folder. */
  private Cli run(String line) {
    return Cli.run(
        Cli.words(line.replaceAll(" +#.*", "")).stream()
            .skip(1)
            .map(
                word ->
                    word.matches("\\w+\\.(html|xlsx|json|csv|txt)") ? folder.resolve(word) : word)
            .toArray());
  }

  /**
   * A block of text shows lines that the commands before it print. Which of several optimal
   * schedules comes out may vary, so pages show few of those.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"README.md", "docs/tutorial.md", "docs/changeovers.md", "docs/resources.md"})
  void theCommandsRunAndTheOutputShownIsReal(String page) throws IOException {
    List<String> printed = new ArrayList<>();
    long commands = 0;
    for (MatchResult block :
        Pattern.compile("(?s)```(sh|text)\n(.*?)```")
            .matcher(Files.readString(Path.of(page)))
            .results()
            .toList()) {
      if (block.group(1).equals("text")) {
        assertThat(printed)
            .containsAll(block.group(2).lines().filter(line -> !line.equals("...")).toList());
        continue;
      }
      printed.clear();
      for (String line :
          block
              .group(2)
              .replace("\\\n", "")
              .lines()
              .filter(each -> each.startsWith("./ontime"))
              .toList()) {
        Cli run = run(line);
        assertThat(run.exit())
            .as(line + "\n" + run.err())
            .isEqualTo(line.endsWith("# refused") ? 2 : 0);
        printed.addAll((run.err() + run.out()).lines().toList());
        commands++;
      }
    }
    assertThat(commands)
        .isEqualTo(
            Pattern.compile("(?m)^\\./ontime")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .count())
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop", "steps", "resources", "changeovers"})
  void theProblemsShownAreSolved(String page) throws IOException {
    String json = blocks("docs/" + page + ".md", "json").get(0);
    assertThat(Ontime.solve(Fixtures.read(json, ReadOptions.defaults())).status())
        .isEqualTo(Status.OPTIMAL);
  }

  /** Only the user's class and the time are replaced. */
  @Test
  void theSolverConfigurationShownSuitsEveryRule() throws IOException {
    String xml =
        blocks("docs/timefold.md", "xml")
            .get(0)
            .replace("com.example.MyConstraints", OntimeConstraints.class.getName());
    SolverFactory<OntimeSolution> factory =
        SolverFactory.create(
            SolverConfig.createFromXmlReader(new StringReader(xml))
                .withTerminationConfig(new TerminationConfig().withMoveCountLimit(100L)));
    Fixtures.forSeeds(
        60,
        seed -> seed % 2 == 0 ? Families.any(seed) : Shops.any(seed),
        (problem, seed) -> {
          Verdict verdict =
              ScheduleChecker.check(
                  problem, factory.buildSolver().solve(OntimeSolution.of(problem)).toSchedule());
          assertThat(verdict.violations()).isEmpty();
          Exhaustive.of(problem)
              .optimum()
              .ifPresent(best -> assertThat(verdict.onTimeWeight()).isEqualTo(best));
        });
  }

  @Test
  void theJavaExampleRuns() throws IOException, InterruptedException {
    Path source =
        Files.writeString(folder.resolve("Example.java"), blocks("README.md", "java").get(0));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    assertThat(
            Cli.await(
                new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), source.toString())
                    .start()))
        .matches(run -> run.exit() == 0 && run.err().isEmpty())
        .extracting(Cli::out)
        .asString()
        .startsWith("OPTIMAL 12 of at most 12")
        .contains("late: [C]");
  }
}
