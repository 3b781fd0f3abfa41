package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.support.Cli;
import java.io.IOException;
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
 * Runs the commands of the README and the tutorial, and the Java example. The README's Maven
 * commands are what .ci/run runs.
 */
class ReadmeTest {
  @TempDir Path folder;

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of("README.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Runs a command line, with the files that it writes in the test's folder. */
  private Cli run(String line) {
    return Cli.run(
        Cli.words(line.replaceAll(" +#.*", "")).stream()
            .skip(1)
            .map(word -> word.matches("\\w+\\.(html|xlsx|json|csv)") ? folder.resolve(word) : word)
            .toArray());
  }

  /**
   * A block of text shows lines that the commands before it print. Which of several optimal
   * schedules comes out may vary, so pages show few of those.
   */
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void theCommandsRunAndTheOutputShownIsReal(String page) throws IOException {
    List<String> printed = new ArrayList<>();
    int commands = 0;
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
    assertThat(commands).isGreaterThan(5);
  }

  @Test
  void theJavaExampleRuns() throws IOException, InterruptedException {
    Path source = Files.writeString(folder.resolve("Example.java"), blocks("java").get(0));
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
