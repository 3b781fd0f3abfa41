package dev.ontime.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.Spreadsheets;
import dev.ontime.support.Cli;
import dev.ontime.support.Fixtures;
import dev.ontime.support.Sharing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Resources in tables, workbooks, JSON and flags. */
class ResourceReadingTest {
  @TempDir Path folder;

  private Cli solve(String text, String flags) throws IOException {
    return Cli.solve(folder, text, flags, "--machines=3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          p,d,uses // 2,2,fitter // 2,2,Fitter // 2,2,fitter # --resources fitter=2 # 2 # uses
          p,d,uses // 2,2,fitter // 2,2,fitter # # 2 # because no resources are given
          p,d,uses // 2,2,saw; nurse=2 // 2,2,nurse = 2 // 2,2,- # --resources nurse=3 # 2 # 1 each of the resources "saw"
          p,d,uses // 2,2,'saw, nurse' // 2,2,saw # --resources nurse=3,saw=1 # 1 # uses
          p;d;uses // 2;2;crew=0,5 // 2;2;crew=1/2 // 2;2;crew=0,25 # --resources crew=1 # 2 # uses
          p,d,Surgeon // 2,2,'Lee, Ann' // 2,2,'Lee, Bo' // 2,2,'lee, ann' # --column uses=Surgeon # 2 # "Lee, Ann", "Lee, Bo"
          p,d,Mould // 2,2,7 // 2,2,7 // 2,2,8 # --column uses=Mould # 2 # "Mould 7", "Mould 8"
          p,d,Nurses // 2,2,2 // 2,2,3 // 2,2,4 # --column uses=Nurses --resources nurse=5 # 2 # as uses
          p,d,Lead,Help // 2,2,Ann,Bo // 2,2,Cy,Ann // 2,2,,Di # --column uses=Lead+Help # 2 # "Ann", "Bo", "Cy", "Di"
          p,d // 2,2 # --resources fitter=2 # 1 # no job uses "fitter"; --column uses=HEADER
          p,d,uses // 2,,saw // 2,,saw // 2,,saw # --resources saw=1 # 3 # no deadline
          id,p,d,uses // a,2,2,saw // a,2,3, // b,2,2,saw # --resources saw=1 --alternatives # 1 # uses
          {'resources': {'saw': 0}, 'jobs': [{'id': 'J', 'duration': 1, 'due': 2, 'uses': {'saw': '1/2'}}]} # --resources saw=1,sow=1 # 1 # no job uses "sow"
          """)
  void whatJobsUse(String text, String flags, int weight, String note) throws IOException {
    Cli run = solve(text, flags);
    assertThat(run.json().getInt("onTimeWeight")).isEqualTo(weight);
    assertThat(run.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          {'resources': {'saw': 1}, 'jobs': [{'id': 'J', 'duration': 1, 'due': 2, 'uses': {'sow': 1}}]} # # job J, uses: there is no resource "sow"; the resources are saw
          {'resources': {'saw': 1}, 'jobs': [{'id': 'J', 'duration': 1, 'due': 2, 'uses': {'saw': -1}}]} # # job J, uses, saw: -1 must not be negative
          {'resources': {'saw': -2}, 'jobs': []} # # resources, saw: -2 must not be negative
          {'resources': {'saw': 'many'}, 'jobs': []} # # resources: saw: expected a number, found "many"
          p,d,uses // 2,2,saw=-1 # --resources saw=1 # row 2, column "uses"
          p,d,uses // 2,2,saw=two # --resources saw=1 # "two" is not a number
          p,d,uses // 2,2,saw; Saw # --resources saw=1 # "Saw" is named twice
          p,d,Nurses // 2,2,NaN # --resources nurse=1 --column uses=Nurses # "NaN" is not a number
          `p,d,uses // 2,2,#REF!` # --resources saw=1 # is a spreadsheet's error
          p,d,uses // 2,2,=2 # --resources saw=1 # "=2" names no resource
          id,p,d,uses // a,2,2,saw // a,2,3,drill # --resources saw=1 --alternatives # another uses than row 2
          p,d,uses // 2,2,saw # --resources saw # "saw" is not written like fitter=2
          p,d,uses // 2,2,saw # --resources saw=1,saw=2 # "saw=2" names a resource a second time
          """)
  void badResources(String text, String flags, String message) throws IOException {
    Cli run = solve(text, flags);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private static Problem workbook(String column, String capacity) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Spreadsheets.xlsx(
        List.of(
            new ReportTable(
                "Resources",
                "",
                List.of("Name", "Capacity"),
                List.of(List.of("Nurse", capacity), List.of("saw", "1"))),
            new ReportTable(
                "Jobs",
                "",
                List.of("duration", "due", column),
                List.of(List.of("2", "2", "nurse=2")))),
        bytes);
    return Fixtures.read(
        bytes.toByteArray(), ReadOptions.defaults().withMachines(List.of(Machine.of("M"))));
  }

  @Test
  void aSheetOfResourcesCountsOnlyWithAColumnOfUses() throws IOException {
    Problem problem = workbook("Uses", "3");
    assertThat(problem.resources()).isEqualTo(Map.of("Nurse", Rational.of(3), "saw", Rational.ONE));
    assertThat(problem.jobs().get(0).uses()).isEqualTo(Map.of("Nurse", Rational.of(2)));
    assertThatThrownBy(() -> workbook("Uses", "most days"))
        .hasMessageContainingAll("sheet Resources", "row 2", "\"most days\"");
    assertThat(workbook("Remark", "most days").resources()).isEmpty();
  }

  @Test
  void resourcesSurviveJson() {
    Fixtures.forSeeds(
        100,
        Sharing::any,
        (problem, seed) -> {
          Problem again = Fixtures.throughJson(problem);
          assertThat(again.resources()).isEqualTo(problem.resources());
          assertThat(again.jobs().stream().map(Job::uses).toList())
              .isEqualTo(problem.jobs().stream().map(Job::uses).toList());
        });
  }
}
