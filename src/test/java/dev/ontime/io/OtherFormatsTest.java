package dev.ontime.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.support.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OpenDocument spreadsheets and calendars. */
class OtherFormatsTest {
  private static final ReadOptions ONE =
      ReadOptions.defaults().withMachines(List.of(Machine.of("M")));

  private static byte[] ods(String prolog, String rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String names =
        Stream.of("office", "table", "text")
            .map(
                name ->
                    " xmlns:" + name + "='urn:oasis:names:tc:opendocument:xmlns:" + name + ":1.0'")
            .collect(joining());
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("mimetype"));
      zip.write("application/vnd.oasis.opendocument.spreadsheet".getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("content.xml"));
      zip.write(
          (prolog
                  + "<office:document-content"
                  + names
                  + " office:version='1.2'><office:body><office:spreadsheet><table:table"
                  + " table:name='Jobs'><table:table-column table:number-columns-repeated='16384'/>"
                  + rows.replaceAll("<(/?)row", "<$1table:table-row")
                      .replaceAll("<(/?)cell", "<$1table:table-cell")
                      .replaceAll(
                          "\\{(.*?)}",
                          "<table:table-cell"
                              + " office:value-type='string'><text:p>$1</text:p></table:table-cell>")
                  + "</table:table></office:spreadsheet></office:body></office:document-content>")
              .getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void aSpreadsheetHasTypedCellsAndEmptyOnesWithoutEnd() throws IOException {
    String rows =
        """
        <row>{id}{duration}{release}{due}{weight}{required}<cell table:number-columns-repeated='16378'/></row>
        <row>{a}<cell office:value-type='time' office:time-value='PT26H30M00S'/>
          <cell office:value-type='date' office:date-value='2026-05-04T08:00:00'/>
          <cell office:value-type='date' office:date-value='2026-05-06'/>
          <cell office:value-type='currency' office:currency='EUR' office:value='1.125' table:formula='of:=9/8'/>
          <cell office:value-type='boolean' office:boolean-value='false'/></row>
        <row table:visibility='filter'>{b}{1h}{2026-05-04}{2026-05-05}</row>
        <row table:number-rows-repeated='1048573'><cell table:number-columns-repeated='16384'/></row>
        """;
    Problem problem = Fixtures.read(ods("", rows), ONE.withHiddenRowsSkipped(true));
    assertThat(problem.jobs()).hasSize(1);
    assertThat(Fixtures.toJson(problem))
        .contains("95400", "2026-05-04T08:00:00", "2026-05-07T00:00:00", "1.125")
        .doesNotContain("required");
  }

  @Test
  void aSpreadsheetReadsNoOtherFile(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hidden");
    byte[] bytes =
        ods(
            "<!DOCTYPE x [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>",
            "<row>{id}{duration}{due}</row><row>{&e;}{1}{2}</row>");
    assertThatThrownBy(() -> Fixtures.read(bytes, ONE))
        .isInstanceOf(InvalidInputException.class)
        .message()
        .doesNotContain("hidden");
  }

  private static List<String> bookings(String events, List<String> warnings) {
    Problem problem =
        Fixtures.read(
            "BEGIN:VCALENDAR\nVERSION:2.0\n"
                + Stream.of(events.split(" // ", -1))
                    .map(event -> "BEGIN:VEVENT\n" + event.replace(' ', '\n') + "\nEND:VEVENT\n")
                    .collect(joining())
                + "END:VCALENDAR\n",
            ONE.withWarnings(warnings::add));
    return problem.jobs().stream()
        .map(
            job ->
                Instant.ofEpochSecond(job.windows().get(0).release().longValue())
                        .toString()
                        .substring(5, 13)
                    + "+"
                    + job.duration().orElseThrow().longValue() / 3600)
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SUMMARY:a DTSTART:20260504T090000 DTEND:20260504T110000 | 05-04T09+2
          SUMMARY:a DTSTART;VALUE=DATE:20260504 RRULE:FREQ=WEEKLY;COUNT=2 // DTSTART:20260506T090000 DURATION:PT3H | 05-04T00+24 05-06T09+3 05-11T00+24
          SUMMARY:a DTSTART;TZID=Europe/Paris:20260323T090000 DURATION:PT1H RRULE:FREQ=WEEKLY;UNTIL=20260407T000000Z | 03-23T08+1 03-30T07+1 04-06T07+1
          DTSTART:20260504T090000Z DURATION:PT1H RRULE:FREQ=DAILY;COUNT=3 EXDATE:20260505T090000Z RDATE:20260509T090000Z | 05-04T09+1 05-06T09+1 05-09T09+1
          UID:u DTSTART:20260504T090000 DURATION:PT1H RRULE:FREQ=DAILY;COUNT=3 // UID:u RECURRENCE-ID:20260505T090000 DTSTART:20260505T140000 DURATION:PT2H // UID:u RECURRENCE-ID:20260506T090000 DTSTART:20260506T090000 STATUS:CANCELLED | 05-04T09+1 05-05T14+2
          """)
  void eachOccurrenceOfAnEventIsABooking(String events, String expected) {
    assertThat(String.join(" ", bookings(events, new ArrayList<>()))).isEqualTo(expected);
  }

  @Test
  void aSeriesWithoutEndIsCutWithAWarning() {
    List<String> warnings = new ArrayList<>();
    assertThat(
            bookings(
                "SUMMARY:a DTSTART:20260504T090000 DURATION:PT1H RRULE:FREQ=MONTHLY", warnings))
        .hasSize(13);
    assertThat(warnings)
        .containsExactly("the event \"a\" recurs without end, and is read up to 2027-05-04");
    assertThatThrownBy(
            () -> bookings("SUMMARY:a DTSTART:20260504T090000 RRULE:FREQ=MINUTELY", warnings))
        .hasMessageContaining("limit of 10000");
  }
}
