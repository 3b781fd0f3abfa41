package dev.ontime.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.model.GroupLoad;
import dev.ontime.support.Cli;
import dev.ontime.support.Fixtures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Order books with quantities, rates and side tables, through the command line. */
class OrderBookTest {
  @TempDir Path folder;

  /** Solves tables that " ## " separates. The flags name the further ones @1 and @2. */
  private Cli solve(String tables, String flags) throws IOException {
    String[] each = tables.split(" ## ", -1);
    String all = Objects.toString(flags, "");
    for (int i = 1; i < each.length; i++) {
      all = all.replace("@" + i, Cli.file(folder.resolve("side" + i + ".csv"), each[i]).toString());
    }
    return Cli.solve(folder, each[0], all);
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = "/order-books/read.txt",
      delimiterString = " => ",
      quoteCharacter = '`')
  void isRead(String tables, String flags, String weight, String said) throws IOException {
    Cli run = solve(tables, flags.replaceFirst("^-$", ""));
    assertThat(run.json().get("onTimeWeight")).as(run.err()).hasToString(weight);
    assertThat(run.err()).contains(said);
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = "/order-books/refused.txt",
      delimiterString = " => ",
      quoteCharacter = '`')
  void isRefusedWithoutAGuess(String tables, String flags, String said) throws IOException {
    Cli run = solve(tables, flags.replaceFirst("^-$", ""));
    assertThat(run.exit()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(said).doesNotContain("try: ");
  }

  private Path workbook(String... sheets) throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", null)) {
      for (String text : sheets) {
        String[] rows = text.split(" // ", -1);
        Worksheet sheet = book.newWorksheet(rows[0]);
        for (int r = 1; r < rows.length; r++) {
          String[] cells = rows[r].split(",", -1);
          for (int c = 0; c < cells.length; c++) {
            sheet.value(r - 1, c, cells[c]);
          }
        }
      }
    }
    return file;
  }

  @Test
  void aWholeShopIsReadFromItsSheetsByTheirNames() throws IOException {
    Path book =
        workbook(
            "Holidays // From,To,Machine // 2026-05-05,2026-05-06, // 2026-05-07,2026-05-07,P2",
            "Parts // Part,Mould,Cycle (s) // lid,T1,18 // cap,T2,9",
            "Orders // Order,Part,Qty,Colour,Ready,Due,Line,Fitters //"
                + " a,Lid,400,red,2026-05-04,2026-05-08,big,1 //"
                + " b,cap,400,blue,2026-05-04,2026-05-08,big,",
            "Machines // Machine,Group,Shift,Current colour,Free from // P1,Big,Mo-Fr"
                + " 08:00-16:00,red, // P2,Big,Mo-Fr 08:00-16:00,,2026-05-04 10:00",
            "Resources // Resource,Capacity // Fitter,2 // T1,1 // T2,1",
            "Changeovers // (min),RED,BLUE // red,0,30 // blue,45,0");
    Inspection read =
        ProblemFiles.inspect(
            book,
            ReadOptions.defaults()
                .withJoin(Path.of("#Parts"))
                .withColumn("duration", "Qty*Cycle")
                .withUnit("seconds")
                .withOvertime("big", "2026-05-09", "2026-05-09"));
    assertThat(read.warnings()).isEmpty();
    assertThat(read.unused()).isEmpty();
    assertThat(read.sources())
        .containsEntry("duration", "Qty*Cycle")
        .containsEntry("machines.hours", "Shift");
    assertThat(Fixtures.toJson(Fixtures.throughJson(read.problem())).replace('"', '\''))
        .contains(
            "'family': 'red', 'overtime': [{'from': '2026-05-09T00:00:00', 'to':"
                + " '2026-05-10T00:00:00'}]",
            "{'from': '2026-05-05T00:00:00', 'to': '2026-05-08T00:00:00'}",
            "'red': {'red': 0, 'blue': 1800}");
    assertThat(read.problem().jobs().get(0).uses()).containsOnlyKeys("T1", "Fitter");
    // P1 has three days of 8 hours, and P2 two less 2 hours.
    assertThat(read.loads()).containsExactly(new GroupLoad("Big", 2, 38 * 3600, 3 * 3600, 0));
    assertThat(
            Cli.run(
                    "inspect",
                    book,
                    "--join=#Parts",
                    "--column=duration=Qty*Cycle",
                    "--unit=seconds")
                .out())
        .contains("2 jobs on 2 machines", "It takes 2 h on Big", "Qty*Cycle");
  }

  @Test
  void anUnusedSheetOfChangeoversIsAdvisedOrWarnedOf() throws IOException {
    Path book =
        workbook(
            "Orders // Order,Paint,Duration,Due // a,red,40,100 // b,blue,40,100",
            "Washing // FromPaint,ToPaint,SetupMinutes // red,blue,60 // blue,red,90");
    assertThat(Cli.run("solve", book, "--machines=1").err())
        .endsWith("try: --changeovers \"Paint=#Washing\"\n");
    for (String table : List.of("Paint=#Washing", book + "#Washing")) {
      assertThat(Cli.run("solve", book + "#Orders", "--machines=1", "--changeovers", table).out())
          .contains("weight 1 of 2");
    }
    assertThat(
            Cli.run("solve", book, "--machines=1", "--column=family=", "--format=json")
                .json()
                .getJSONArray("warnings")
                .getString(0))
        .contains("\"Washing\" looks like changeovers");
  }

  @Test
  void skippedRowsAreInTheResult() throws IOException {
    Cli run =
        solve(
            "id,duration,due,after // a,1,9, // b,soon,9, // c,1,9,b",
            "--machines 1 --skip-bad-rows");
    assertThat(run.json().getJSONArray("skippedRows").toString())
        .contains("\"row\":3", "\"row\":4", "which is skipped");
  }

  @Test
  void settingsServeEveryCommandFromAnyFolderAndAFlagWins() throws IOException {
    Path jobs =
        Cli.file(
            folder.resolve("jobs.csv"),
            "Order,Item,Qty,Ship by,Size // a,x,2,6,High // b,x,2,6,Low // c,x,1,6,Low");
    Path parts = Cli.file(folder.resolve("my parts.csv"), "Part,Each // x,2");
    Path saved = Files.createDirectory(folder.resolve("kept")).resolve("shop.txt");
    Cli first =
        Cli.run(
            "inspect",
            jobs,
            "--join",
            Path.of("").toAbsolutePath().relativize(parts) + ":Item=Part",
            "--column",
            "duration=Qty*Each",
            "--column",
            "due=Ship by",
            "--column",
            "weight=Size",
            "--weights",
            "High=5,Low=1",
            "--machines",
            1,
            "--downtime",
            "20..30",
            "--pausable",
            "--save-settings",
            saved);
    assertThat(first.exit()).as(first.err()).isZero();
    assertThat(Files.readString(saved))
        .contains(
            "\n--join ../my parts.csv:Item=Part\n", "\n--column due=Ship by\n", "\n--pausable\n");
    assertThat(Cli.run("solve", jobs, "--settings", saved).out()).contains("weight 6 of 7");
    assertThat(
            Cli.run("solve", jobs, "--settings", saved, "--machines", 2, "--weights", "Low=2")
                .out())
        .contains("weight 9 of 9");
    assertThat(
            Cli.run(
                    "bound",
                    jobs,
                    "--settings",
                    saved,
                    "--downtime",
                    "0..3",
                    "--save-settings",
                    saved)
                .out())
        .contains("above 1 of 7");
    assertThat(Files.readString(saved)).contains("--downtime 20..30", "--downtime 0..3");
    assertThat(Cli.run("solve", jobs, "--settings", saved, "--output", saved).exit()).isEqualTo(2);
    assertThat(Cli.run("solve", jobs, "--settings", saved, "--save-settings", parts).exit())
        .isEqualTo(2);
    assertThat(
            Cli.run("solve", jobs, "--settings", Cli.file(saved, "# ours // --plugin x.jar")).err())
        .contains("shop.txt: line 2: \"--plugin x.jar\"");
  }
}
