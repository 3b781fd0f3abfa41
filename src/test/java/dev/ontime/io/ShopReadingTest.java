package dev.ontime.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.Ontime;
import dev.ontime.Result;
import dev.ontime.model.Problem;
import dev.ontime.report.Reports;
import dev.ontime.support.Cli;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.Shops;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.everit.json.schema.Schema;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hours, groups and tables of machines through the command line, and late jobs in every output. */
class ShopReadingTest {
  private static final String JOBS =
      """
      Order,Duration,Ready,Due,Value,Machines
      P1,6h,2026-03-16 06:00,2026-03-16 14:00,7,press
      P2,6h,2026-03-16 06:00,2026-03-16 14:00,6,Press
      P3,9h,2026-03-16 06:00,2026-03-17 22:00,2,Lathe
      """;

  @TempDir Path folder;

  private Cli solve(String jobs, String machines, String flags) throws IOException {
    return machines == null
        ? Cli.solve(folder, jobs, flags)
        : Cli.solve(
            folder,
            jobs,
            flags,
            "--machines-from=" + Cli.file(folder.resolve("machines.csv"), machines));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          Machine,Group,Hours // A,press,Mo-Fr 06:00-14:00 // Lathe,,Mo-Fr 08:00-16:00 # # 7
          Machine,Group,Hours // A,press,Mo-Fr 06:00-14:00 // Lathe,,Mo-Fr 08:00-16:00 # --pausable # 9
          Machine,Group // A,press // B,PRESS // Lathe, # # 15
          id;group;speed // A;press;1,5 // Lathe;; # --hours "Mo 06:00-14:00" # 13
          Machine,Group,From,To // A,press,2026-03-16 06:00,2026-03-16 09:00 // A,,2026-03-16 11:00,2026-03-16 14:00 // Lathe,,, # # 2
          Machine,Group,Date,From,To // A,press,16.3.2026,6:00,9:00 // A,,16.3.2026,11:00,14:00 // Lathe,,17.3.2026,6:00,16:00 # --pausable # 9
          Machine,Group,Date,From,To // A,press,16.3.2026,6:00,12:00 // Lathe,,16.3.2026,22:00,7:00 # # 9
          """)
  void machinesFromATable(String machines, String flags, int weight) throws IOException {
    assertThat(solve(JOBS, machines, flags).json().getInt("onTimeWeight")).isEqualTo(weight);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          Machine,Group,Hours // A,press,Mo-Fr 6-14 # # machines.csv: row 2: column "Hours": "Mo-Fr 6-14" cannot be read at "6-14"
          Machine,Group,Speed // A,press,1 // A,press,2 # # row 3: column "Speed": "2" differs from row 2
          Machine,Group // A,presses // Lathe, # # there is no machine "press" among A, Lathe, or the groups presses
          Machine,Group,From,To // A,press,2026-03-16 09:00,2026-03-16 06:00 // Lathe,,, # # machines.csv, row 2: it ends at 2026-03-16 06:00, before it begins
          Machine,Group,From,To // A,press,03/04/2026 06:00,03/04/2026 09:00 // Lathe,,, # # --date-order
          Machine,Group,From,To // A,press,2026-03-15 06:00,2026-03-15 09:00 // Lathe,,, # --hours Mo-Fr # machine A, open: it is never open
          Colour // red # # list them in a column headed machine
          Machine // A # --machines 2 # not both
          """)
  void badMachines(String machines, String flags, String message) throws IOException {
    Cli run = solve(JOBS, machines, flags);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          duration,due // 3,9 # --machines 1 --hours 08:00-17:00 # hours: "08:00-17:00" needs times that are dates or clock times
          duration,due // 3h,12:00 # --machines 1 --hours "Mo-Fr 08:00-17:00" # names days, but the times have none
          duration,due // 3h,12:00 # --machines 1 --hours "Mo-Su off" # --hours: "Mo-Su off" is never open
          {'machines': [{'id': 'A', 'hours': 'soon'}], 'jobs': []} # # machine A: hours: "soon" cannot be read
          {'machines': [{'id': 'A', 'open': [{'from': 5, 'to': 2}]}], 'jobs': []} # # machine A: open: it ends at 2, before it begins at 5
          {'machines': [{'id': 'A', 'open': [{'from': 5, 'to': 5}]}], 'jobs': []} # # machine A, open: it is never open
          {'machines': [{'id': 'A', 'group': 'g'}], 'jobs': [{'id': 'J', 'duration': 1, 'due': 2, 'machines': ['h']}]} # # job J, machines: there is no machine "h"; the machines are A; nor is it a group
          """)
  void badShops(String jobs, String flags, String message) throws IOException {
    Cli run = solve(jobs, null, flags);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void jobsWithoutADeadlineAllFitAroundTheNights() throws IOException {
    String jobs =
        "duration,release,due,pausable // 5h,2026-03-20 08:00,,no // 5h,,,no // 5h,,,no //"
            + " 30h,,,yes";
    assertThat(
            solve(jobs, null, "--machines 1 --hours \"Mo-Fr 08:00-17:00\"")
                .json()
                .getInt("onTimeWeight"))
        .isEqualTo(4);
  }

  @Test
  void aDowntimeOfNoLengthIsDroppedWithANote() throws IOException {
    assertThat(solve("duration,due // 3,16", null, "--machines 1 --downtime 8..8").err())
        .contains("downtime of no length");
  }

  @Test
  void theTableOfMachinesIsNeverWrittenOver() throws IOException {
    assertThat(
            solve(
                    JOBS,
                    "Machine,Group // A,press // Lathe,",
                    "--output " + folder.resolve("machines.csv"))
                .err())
        .contains("will not write over it");
  }

  @Test
  void shopsAndTheirLateJobsSurviveEveryFormat() throws IOException {
    Schema results =
        SchemaLoader.load(new JSONObject(Files.readString(Path.of("docs/result.schema.json"))));
    Fixtures.forSeeds(
        150,
        Shops::any,
        (problem, seed) -> {
          Problem again = Fixtures.throughJson(problem);
          assertThat(Exhaustive.of(again).optimum()).isEqualTo(Exhaustive.of(problem).optimum());
          Result result = Ontime.solve(problem, Fixtures.method("auto").withLateJobsPlaced(true));
          results.validate(
              new JSONObject(new String(RoundTripTest.write(result, Reports.Format.JSON), UTF_8)));
          for (Reports.Format format : RoundTripTest.FORMATS) {
            assertThat(
                    SavedSchedule.read(
                        new ByteArrayInputStream(RoundTripTest.write(result, format)),
                        "result",
                        problem))
                .as(format.name())
                .isEqualTo(new SavedSchedule(result.schedule(), List.of(), result.lateSchedule()));
          }
        });
  }

  @Test
  void checkHoldsLateJobsToTheRulesToo() throws IOException {
    Path jobs =
        Files.writeString(folder.resolve("jobs.csv"), "id,duration,due,weight\na,4,4,2\nb,4,4,1");
    String plan = Cli.run("solve", jobs, "--machines=1", "--place-late", "--format=csv").out();
    assertThat(plan)
        .isEqualTo(
            "job,machine,start,end,weight,status,lateBy,reason\n"
                + "a,M1,0,4,2,on time,,\n"
                + "b,M1,4,8,1,late,4,\n");
    assertThat(
            Cli.run(
                    "check",
                    jobs,
                    Files.writeString(folder.resolve("plan.csv"), plan),
                    "--machines=1")
                .out())
        .startsWith("Valid: on-time weight 2");
    assertThat(
            Cli.run(
                    "check",
                    jobs,
                    Files.writeString(folder.resolve("plan.csv"), plan.replace("4,8", "3,7")),
                    "--machines=1")
                .out())
        .contains("job b overlaps job a");
  }
}
