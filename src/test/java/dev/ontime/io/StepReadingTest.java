package dev.ontime.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.support.Cli;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps, waits and predecessors in tables, JSON and results. */
class StepReadingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Operation,Machine,Duration,Due // G,10,S,15,120 // G,20,L,100,120 // G,30,S,15,120 // P,10,S,14,120 | | 1 | are that job's steps
          Order,Operation,Machine,Duration,Due // G,10,S,15,120 // G,20,L,100,120 // P,10,S,14,120 | --column step= | 3 | ids repeat
          id,step,machine,duration,due,weight // A,20,Y,5,, // A,10,X,5,10,3 // B,1,X,5,10,2 // C,1,Y,5,5,1 | | 6 | steps
          id,step,machine,duration,due // A,cut,X,5,10 // ,weld,Y,5, // ,paint,X,1, | | 0 | steps
          id,step,duration,wait,due // A,1,2,,9 // A,2,2,6,9 // B,1,2,9,9 // B,2,2,5,9 | --machines 2 | 1 | first step has no effect
          id,step,duration,due // A,1,2,1 // A,2,2,4 | --machines 1 | 1 | only that of its last step counts
          id,step,duration,wait,due // A,1,2,, // A,2,2,50, // B,1,9,,9 | --machines 1 | 2 | no deadline
          id,step,duration,due // A,1,2,9 // A,2,3,9 | --machines 1 --column weight=duration | 5 | steps
          id,seq,duration,due,after // A,1,2,9, // A,2,2,9,1 // B,1,2,7,A // B,2,2,7,1 | --machines 4 | 1 | after they end
          id,operation,duration,due // A,hip,2,9 // B,hip,2,9 | --machines 1 | 2 | no id repeats
          Task,Duration,Release,Due,Predecessor // Weld,2,12,18, // Polish,1,9,14,Weld // Pack,3,9,18, | --machines 2 | 2 | after they end
          duration,due,depends on // 2,9,0 // 3,9,- // 1,3,1;2 // 1,4,1 2 | --machines 3 | 3 | after they end
          id,duration,due,after // A,5,, // B,5,,A // C,5,,B | --machines 3 | 3 | no deadline
          """)
  void tablesAreReadWithANote(String table, String flags, int weight, String note)
      throws IOException {
    Cli run = Cli.solve(folder, table, flags);
    assertThat(run.json().getInt("onTimeWeight")).isEqualTo(weight);
    assertThat(run.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,step,duration,due // A,1,2,9 // A,1,2,9 | row 3, column "step": "A" has the step "1" twice
          id,step,duration,due // A,1,2,9 // A,,2,9 | row 3, column "step": it is empty
          id,step,duration,due,weight // A,1,2,9,4 // A,2,2,9,5 | row 3, column "weight": "5" gives "A" another weight than row 2
          id,duration,due,after // A,2,9,Z | row 2, column "after": there is no job "Z"
          id,duration,due,after // A,2,9, // A,2,9, // B,1,9,A | row 4, column "after": "A" is the id of 2 jobs
          id,step,duration,due,after // A,1,2,9, // A,2,2,9,B // B,1,1,9, | row 3, column "after": "B" is no earlier step
          id,duration,due,after // hen,1,9,egg // egg,1,9,hen | job hen, after: a cycle, in which no job can start: hen after egg after hen
          WO,Op,duration,due // A,10,2,9 // A,20,2,9 // B,10,1,9 | try: --column id=WO
          {'jobs':[{'id':'A','due':9,'duration':1,'steps':[{'duration':1}]}]} | job A, duration: give it to each of the steps
          {'jobs':[{'id':'A','due':9,'steps':[{'id':'2','duration':1},{'duration':1}]}]} | step 2, id: used twice
          {'jobs':[{'id':'A','due':9,'duration':1,'after':['B']}]} | job A, after: there is no job "B"
          """)
  void faultsHaveTheirPlace(String table, String message) throws IOException {
    Cli run = Cli.solve(folder, table, "--machines 1");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void resultsAreReadBack(String format) throws IOException {
    Path problem = folder.resolve("problem.json");
    Path plan = folder.resolve("plan." + format);
    Cli.run("generate", "workshop", "--jobs", 60, "--machines", 6, "--output", problem);
    assertThat(
            Cli.run("solve", problem, "--place-late", "--work-limit", 0.2, "--output", plan).exit())
        .isZero();
    assertThat(Cli.run("check", problem, plan).out()).startsWith("Valid");
    SavedSchedule saved = SavedSchedule.read(plan, ProblemFiles.read(problem));
    assertThat(saved.schedule().assignments())
        .hasSizeGreaterThan(60)
        .noneMatch(run -> run.step().isEmpty());
  }
}
