package dev.ontime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every ontime command and the Java example in the README. Its Maven commands are what .ci/run
 * runs.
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

  @Test
  void theCommandsRunAndTheOutputShownIsReal() throws IOException {
    List<String> outputs = new ArrayList<>();
    for (String line :
        String.join("", blocks("sh"))
            .lines()
            .filter(each -> each.startsWith("./ontime"))
            .toList()) {
      Cli run =
          Cli.run(
              Stream.of(line.replaceAll(" *#.*", "").split(" +"))
                  .skip(1)
                  .map(
                      word -> word.matches("\\w+\\.(html|xlsx|json)") ? folder.resolve(word) : word)
                  .toArray());
      assertThat(run.exit()).as(line + "\n" + run.err()).isZero();
      outputs.add(run.out());
    }
    assertThat(outputs).hasSizeGreaterThan(5);
    // Which of several optimal schedules comes out may vary, so the verdict and the last line are
    // compared.
    List<String> shown = blocks("text").get(0).lines().toList();
    assertThat(outputs.get(0).lines())
        .startsWith(shown.get(0))
        .endsWith(shown.get(shown.size() - 1));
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
