package dev.ontime.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Window;
import dev.ontime.support.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableReadingTest {
  private static final ReadOptions TWO =
      ReadOptions.defaults().withMachines(List.of(Machine.of("A"), Machine.of("B")));

  private static Problem read(String rows, ReadOptions options) {
    return Fixtures.read(rows.replace(" // ", "\n"), options);
  }

  /** Returns the first job as "duration release due weight". */
  private static String firstJob(Problem problem) {
    Job job = problem.jobs().get(0);
    Window window = job.windows().get(0);
    return job.duration().orElseThrow()
        + " "
        + problem.timeAxis().format(window.release())
        + " "
        + problem.timeAxis().format(window.due())
        + " "
        + job.weight();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          P,R,D,W // 3,1,9,2 # 3 1 9 2
          Job\tProcessing Time\tDeadline\tPriority // x\t3\t9\t2 # 3 0 9 2
          sep=| // duration|due // 3|9 # 3 0 9 1
          duration;due;weight // 1,5;1.234,5;1.000 # 1.5 0 1234.5 1000
          duration,due,weight // 1.125,9,"$1,200.50" # 1.125 0 9 1200.5
          duration (min),due (h) // 90,2 # 1.5 0 2 1
          duration_hours,release,due // 1.5,8:00,5 pm # 5400 08:00:00 17:00:00 1
          duration,release,due // 90,8:00,9:30:15 # 5400 08:00:00 09:30:15 1
          duration,release,due // PT1H30M,2.6.2025 8:00,02.06.2025 # 5400 2025-06-02T08:00:00 2025-06-03T00:00:00 1
          duration,due // 1h30,"Mon, 2 Jun 2025 4:30 PM" # 5400 2025-06-02T00:00:00 2025-06-02T16:30:00 1
          duration,release,due // 2 days,"Jun 2, 2025",13/06/25 # 172800 2025-06-02T00:00:00 2025-06-14T00:00:00 1
          duration,release,due // 1:30,2025-06-02T08:00+02:00,2025-06-02T09:00Z # 5400 2025-06-02T08:00:00+02:00 2025-06-02T11:00:00+02:00 1
          start,end // 22:00,1:00 # 10800 22:00:00 25:00:00 1
          """)
  void formsThatAreRead(String rows, String expected) {
    assertThat(firstJob(read(rows, TWO))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          duration,Ship by // 3,9 # "Ship by": "9"
          duration,due,due // 3,9,8 # could both be due
          duration;due // 3;1.234 # --decimal
          duration,due // 1,5,9 # more cells than the header
          duration,due // 1h,9 # --unit
          duration,due // 3,2025-06-02 # --unit days
          duration (min),due // 1:30,9:00 # could be hours or minutes
          duration,due // 3,9:00 // 3,10:00 // 3,7 # row 4, column "due": 7 is a plain number
          duration,due // 1h,13/01/2025 // 1h,01/13/2025 # puts the month first
          duration,release,due // 1h,2025-06-02T08:00Z,2025-06-02 10:00 # --time-zone
          duration,release,due // 1,5,4 # 4 is before the release, 5
          duration,due,machines // 1,4,A // 1,4,C # there is no machine "C"
          duration,start,due // 1,2,9 # --column release=start
          duration,due,pin_machine // 1,4,A # needs both
          duration,due // "1,4 # quotation mark
          """)
  void formsThatAreRefused(String rows, String message) {
    assertThatThrownBy(() -> read(rows, TWO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("input: ", message);
  }

  @Test
  void eachKindOfFaultIsSaidOnce() {
    assertThatThrownBy(
            () -> read("duration,due,weight // x,9,-1 // 1,9,1" + " // 1,soon,1".repeat(30), TWO))
        .hasMessageContainingAll(
            "31 bad rows",
            "row 2, column \"weight\": -1",
            "row 2, column \"duration\": \"x\"",
            "row 4, column \"due\" (also rows 5, 6, 7, and 26 more): \"soon\"")
        .satisfies(error -> assertThat(error.getMessage()).hasLineCount(4));
  }

  @Test
  void guessesAreReported() {
    List<String> notes = new ArrayList<>();
    assertThat(read("p,d,w,remark // 1,4,, // ,,,call back", TWO.withNotes(notes::add)).jobs())
        .hasSize(1);
    assertThat(String.join("\n", notes))
        .contains("skipped: 1, the first being row 3", "an empty weight is read as 1");
  }

  @Test
  void aRowOfSumsIsNotAJobAndDayNumbersAreQueried() {
    List<String> notes = new ArrayList<>();
    assertThat(
            read(
                    "id,p,d // a,1,45714.5 // b,2,45716 // Total:,3,91430.5",
                    TWO.withNotes(notes::add))
                .jobs())
        .extracting(Job::id)
        .containsExactly("a", "b");
    assertThat(String.join("\n", notes))
        .contains("the last row, 4, is labelled \"Total:\"", "day numbers");
  }

  @Test
  void aStrayByteDoesNotTurnUtf8IntoACodePage() {
    byte[] bytes = "id,p,d\nMüller,1,4\nJosé,1,4\nX,1,4".getBytes(UTF_8);
    bytes[bytes.length - 5] = (byte) 0xE9;
    assertThatThrownBy(() -> Fixtures.read(bytes, TWO))
        .hasMessageContainingAll("line 4 is not UTF-8", "--encoding");
  }

  @Test
  void clockChangesCountOnlyInAZone() {
    ReadOptions paris = TWO.withZone(ZoneId.of("Europe/Paris"));
    String night = "start,end // 2025-03-30 01:00,2025-03-30 04:00";
    assertThat(firstJob(read(night, TWO))).startsWith("10800 ");
    assertThat(firstJob(read(night, paris)))
        .isEqualTo("7200 2025-03-30T01:00:00+01:00 2025-03-30T04:00:00+02:00 1");
    assertThatThrownBy(() -> read("duration,due // 1h,2025-03-30 02:30", paris))
        .hasMessageContaining("does not exist");
    assertThatThrownBy(() -> read("duration,due // 1h,2025-10-26 02:30", paris))
        .hasMessageContaining("happens twice");
  }

  @Test
  void planningColumnsAndOptions() {
    Problem problem =
        read(
            "id,duration:A,duration:B,due,required,agent,machines,pin_machine,pin_start //"
                + " x,3,,20,yes,b,,, // y,3,4,20,,,a;b,B,2",
            ReadOptions.defaults()
                .withTurnaround("1")
                .withDowntime("A", "5", "7")
                .withDowntime(null, "30", "40"));
    assertThat(Fixtures.toJson(problem).replace('"', '\''))
        .contains(
            "'turnaround': 1",
            "{'id': 'A', 'downtime': [{'from': 5, 'to': 7}, {'from': 30, 'to': 40}]}",
            "{'id': 'x', 'durations': {'A': 3}, 'due': 20, 'agent': 'B', 'required': true}",
            "'machines': ['A', 'B'], 'pin': {'machine': 'B', 'start': 2}");
  }

  static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", null)) {
      workbook.newWorksheet("Cover").value(0, 0, "Week 23");
      Worksheet sheet = workbook.newWorksheet("Jobs");
      sheet.value(0, 0, "Orders");
      List<String> headers = List.of("Order", "Duration", "Release", "Due", "Weight");
      for (int c = 0; c < headers.size(); c++) {
        sheet.value(2, c + 1, headers.get(c));
      }
      sheet.value(3, 1, 1042);
      sheet.value(3, 2, 26.5 / 24);
      sheet.style(3, 2).format("[h]:mm").set();
      sheet.value(3, 3, LocalDateTime.of(2025, 6, 2, 8, 20));
      sheet.style(3, 3).format("dd/mm/yyyy hh:mm").set();
      sheet.value(3, 4, LocalDate.of(2025, 6, 3));
      sheet.style(3, 4).format("d-mmm-yy").set();
      sheet.value(3, 5, 0.1 + 0.2);
      sheet.style(3, 5).format("0.00 \"days\";[Red]0.00").set();
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookWithDateCellsOnItsSecondSheet() throws IOException {
    byte[] bytes = workbook();
    assertThat(firstJob(Fixtures.read(bytes, TWO)))
        .isEqualTo("95400 2025-06-02T08:20:00 2025-06-04T00:00:00 0.3");
    assertThat(Fixtures.read(bytes, TWO.withSheet("2")).jobs().get(0).id()).isEqualTo("1042");
    assertThatThrownBy(() -> Fixtures.read(bytes, TWO.withSheet("Plan")))
        .hasMessageContaining("the sheets are \"Cover\", \"Jobs\"");
  }
}
