package dev.ontime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  @TempDir Path folder;

  private static Cli compare(Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "compare",
                    "--family=alpha",
                    "--jobs=12",
                    "--count=7",
                    "--methods=h1e,po1",
                    "--format=csv"),
                Stream.of(flags))
            .toArray());
  }

  private static String withoutTimes(Cli run) {
    return run.out().replaceAll("(,\\d+\\.\\d{3})+\n", "\n");
  }

  @Test
  void shardsMergeIntoTheTableOfOneRun() {
    for (int shard = 1; shard <= 3; shard++) {
      assertThat(
              compare("--shard", shard + "/3", "--journal", folder.resolve(shard + ".tsv")).err())
          .contains("of the batch's 7 problems");
    }
    Cli merged =
        Cli.run(
            "merge",
            folder.resolve("1.tsv"),
            folder.resolve("2.tsv"),
            folder.resolve("3.tsv"),
            "--format=csv");
    assertThat(withoutTimes(merged))
        .isEqualTo(withoutTimes(compare()))
        .contains("(worst),auto,,,,0.00");
    assertThat(merged.err()).isEmpty();
  }

  @Test
  void aTornJournalResumesWithoutRepeatingWork() throws IOException {
    Path journal = folder.resolve("journal.tsv");
    Cli whole = compare("--journal", journal);
    String text = Files.readString(journal);
    String intact = text.substring(0, text.indexOf("alpha-12x3 seed 4"));
    Files.writeString(journal, intact + "alpha-12x3 seed 4\t12\th1");
    assertThat(withoutTimes(compare("--journal", journal))).isEqualTo(withoutTimes(whole));
    assertThat(Files.readString(journal)).startsWith(intact).hasLineCount(8);
    assertThat(compare("--journal", journal, "--seed=9").err()).contains("it holds results of");
  }

  @Test
  void aGapToAnUnprovedBoundIsMarked() {
    JSONObject json =
        Cli.run(
                "compare",
                "--family=unrelated",
                "--jobs=200",
                "--count=1",
                "--work-limit=0.05",
                "--format=json")
            .json();
    assertThat(json.getJSONArray("runs").getJSONObject(0).getString("referenceIs"))
        .isEqualTo("bound");
  }

  @ParameterizedTest
  @CsvSource({
    "jeauneau, H1E paper",
    "abass-equal, wop wins",
    "abass, po2 wins",
    "idowu, uniform-unweighted"
  })
  void everyStudyRuns(String study, String column) {
    assertThat(Cli.run("reproduce", study, "--quick", "--shard=0/15", "--work-limit=0.05").out())
        .contains(column)
        .containsPattern("\n *\\d+ +\\d+ +\\d+\\.\\d\\d");
  }
}
