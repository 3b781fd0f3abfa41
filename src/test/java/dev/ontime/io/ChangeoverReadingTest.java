package dev.ontime.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.Spreadsheets;
import dev.ontime.support.Cli;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Families;
import dev.ontime.support.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changeovers in tables, workbooks, JSON and flags. */
class ChangeoverReadingTest {
  /**
   * All three fit only in the order white, white, black, and with a changeover of at most 10
   * minutes.
   */
  private static final String JOBS =
      "duration,release,due,family // 1h,08:00,10:00,white // 1h,08:00,10:00,white //"
          + " 1h,08:00,11:10,black";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Cli.file(folder.resolve(name), text);
  }

  private Cli solve(String jobs, String table, String flags) throws IOException {
    return table.isEmpty()
        ? Cli.solve(folder, jobs, flags, "--machines=1")
        : Cli.solve(
            folder, jobs, flags, "--machines=1", "--changeovers=" + file("table.csv", table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          ,white,black // white,,10m // black,45m,- # # 3 # from the family of a row
          ,white,black,red // white,0,5m,1h // black,5m,0,1h // yard,1h,1h,1h # # 3 # as a matrix
          ,white,* // white,0,1h // *,1h,1h # # 2 # as a matrix
          p,q // 0,5m // 9m,0 # # 3 # no family has both a row and a column
          Wash times // from/to (min),white,black // white,0,11 // black,5,0 # # 2 # as a matrix
          (h);white;black // white;0;0,1 // black;1;0 # --unit hours # 3 # as a matrix
          From,To,Time (min) // white,black,10 // *,*,60 # # 3 # as time
          from,to,time,machine // white,black,1h, // white,black,5m,M1 # # 3 # rows of its own
          from,to,time // White,black,1h // *,*,5m # # 2 # columns used
          ,White,black // White,0,5m // black,5m,0 # # 3 # as a matrix
          from,to,time // Whi-te,black,1h // *,*,5m # # 3 # never mention "white" (they have "Whi-te")
          `` # --changeover 15m # 2 # family
          `` # # 3 # columns ignored: "family"
          """)
  void tablesOfChangeovers(String table, String flags, int weight, String note) throws IOException {
    Cli run = solve(JOBS, table, flags);
    assertThat(run.json().getInt("onTimeWeight")).isEqualTo(weight);
    assertThat(run.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          ,white,black // white,0 // black,5m,0 # # row 2: column "black": there is no time from "white"
          ,white,black // white,0,5m,7m # # row 2: it has more times than the header has families
          white,black // 0,5m // 9m,0 # # "black" has a column but no row
          ,white,black // white,0,5m # # "black" has a column but no row
          ,white // white,0 // black,5m # # "black" has a row but no column
          ,white,black // white,0,5m // balck,5m,0 # # correct the row "balck"
          ,white,blak // white,0,5m // blak,5m,0 # # "black" is not in the matrix, which has "blak"
          from,to,time # # row 1: no changeovers follow this header
          ,white,black // white,0,-5m # # row 2: column "black"
          ,white,black // white,0,5m // white,0,6m # # row 3: changeover from "white" to "white": this pair is given twice
          from,to,time // a,b,5m // a,b,5m # # row 3: changeover from "a" to "b": this pair is given twice
          from,to,time,machine // a,b,5m,Booth # # there is no machine or group "Booth"
          from,to,colour // a,b,5m # # no column headed time
          from,to,time // a,b,5m # --changeover 5m # not both
          """)
  void badTables(String table, String flags, String message) throws IOException {
    Cli run = solve(JOBS, table, flags);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void jobsOfNoLengthAreSaidToSkipTheirChangeovers() throws IOException {
    assertThat(
            solve("id,duration,due,family // E,0,9,east // W,1,9,west", "", "--changeover 50")
                .err())
        .contains("jobs of no length", "skip their changeovers: E;");
    assertThat(solve(JOBS, "", "--changeover 5m").err()).doesNotContain("no length");
  }

  @Test
  void badJsonNamesThePair() {
    assertThatThrownBy(
            () -> Fixtures.json("{'machines': 1, 'changeovers': {'a': {'b': -1}}, 'jobs': []}"))
        .hasMessageContaining("changeovers: a: b: -1");
    assertThatThrownBy(
            () ->
                Fixtures.json(
                    "{'machines': 1, 'changeovers': {'a': {'b': 1, 'b': 2}}, 'jobs': []}"))
        .hasMessageContaining("\"b\" appears twice");
  }

  @Test
  void jobsWithoutADeadlineAllFitWithTheirChangeovers() throws IOException {
    assertThat(
            solve("duration,due,family // 1,,a // 1,,b // 1,,c", "", "--changeover 50")
                .json()
                .getInt("onTimeWeight"))
        .isEqualTo(3);
  }

  private static Problem workbook(String column, String time) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Spreadsheets.xlsx(
        List.of(
            new ReportTable(
                "Changeovers",
                "",
                List.of("from", "a", "b"),
                List.of(List.of("a", "0", time), List.of("b", "1", "0"))),
            new ReportTable(
                "Machines", "", List.of("machine", "family"), List.of(List.of("Booth", "b"))),
            new ReportTable(
                "Jobs", "", List.of("duration", "due", column), List.of(List.of("2", "2", "a")))),
        bytes);
    return Fixtures.read(bytes.toByteArray(), ReadOptions.defaults());
  }

  @Test
  void aSheetOfChangeoversFindsItsColumnOfFamilies() throws IOException {
    Problem problem = workbook("Family", "3");
    assertThat(problem.changeovers().between("a", "b")).isEqualTo(Rational.of(3));
    assertThat(problem.machines().get(0).family()).contains("b");
    assertThatThrownBy(() -> workbook("Family", "soon"))
        .hasMessageContainingAll("sheet Changeovers", "row 2", "\"soon\"");
    assertThat(workbook("Remark", "3").jobs().get(0).family()).isPresent();
  }

  @Test
  void changeoversSurviveJson() {
    Fixtures.forSeeds(
        100,
        Families::any,
        (problem, seed) ->
            assertThat(Exhaustive.of(Fixtures.throughJson(problem)).optimum())
                .isEqualTo(Exhaustive.of(problem).optimum()));
  }
}
