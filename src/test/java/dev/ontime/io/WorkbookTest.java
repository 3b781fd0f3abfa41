package dev.ontime.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.support.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A workbook gives what its owner sees. These are written part by part, as many programs write
 * them.
 */
class WorkbookTest {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

  private final List<String> notes = new ArrayList<>();
  private final ReadOptions options =
      ReadOptions.defaults().withMachines(List.of(Machine.of("M"))).withNotes(notes::add);
  private final Map<String, String> parts = new LinkedHashMap<>();
  private String namespace = MAIN;
  private String calculation = "";

  /** A cell is text, a number, or its own XML after {@code <c}. */
  private static String row(int number, String attributes, String... cells) {
    return "<row r='"
        + number
        + "' "
        + attributes
        + ">"
        + IntStream.range(0, cells.length)
            .filter(c -> !cells[c].isEmpty())
            .mapToObj(
                c ->
                    "<c r='"
                        + (char) ('A' + c)
                        + number
                        + "' "
                        + (cells[c].contains(">")
                            ? cells[c]
                            : cells[c].matches("[\\d.]+")
                                ? "><v>" + cells[c] + "</v>"
                                : "t='inlineStr'><is><t>" + cells[c] + "</t></is>")
                        + "</c>")
            .collect(joining())
        + "</row>";
  }

  private void style(String format) {
    boolean builtIn = format.matches("[1-9]\\d?");
    parts.put(
        "xl/styles.xml",
        "<styleSheet xmlns='"
            + namespace
            + "'><numFmts>"
            + (builtIn ? "" : "<numFmt numFmtId='164' formatCode='" + format + "'/>")
            + "</numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf"
            + " numFmtId='0'/><xf numFmtId='"
            + (builtIn ? format : "164")
            + "'/></cellXfs></styleSheet>");
  }

  private byte[] zip() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private Problem read(String rows, String after, ReadOptions how) {
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='"
            + namespace
            + "' xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets>"
            + calculation
            + "</workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Type='x/worksheet'"
            + " Target='/xl/s.xml'/></Relationships>");
    parts.put(
        "xl/s.xml",
        "<worksheet xmlns='"
            + namespace
            + "'><sheetData>"
            + rows
            + "</sheetData>"
            + after
            + "</worksheet>");
    return Fixtures.read(zip(), how);
  }

  private Job only(String column, String cell) {
    return read(
            row(1, "", "release", "due", column, "duration")
                + row(2, "", "8:00", "23:00", cell, "1"),
            "",
            options.withColumn(column, "#3"))
        .jobs()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[m]|0.0625|5400",
        "[ss]|0.0625|5400",
        "[h]:mm|1.5|129600",
        "46|1.5|129600",
        "32|0.0625|5400",
        "55|0.0625|5400",
        "mm:ss.00|0.0625|5400",
        "[$-409]h:mm AM/PM|0.0625|5400",
        "d\\d h:mm|1.5|129600",
        "0 \"days\"|2|120",
        "0|15.000000000000027|900",
        "0|59.99999999650754|3600",
        "0|2.5|150",
        "0.00|0.3333333348855376|20"
      })
  void durationsInTheirFormats(String format, String value, long seconds) {
    style(format);
    assertThat(only("duration", "s='1'><v>" + value + "</v>").duration())
        .contains(Rational.of(seconds));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_-* #,##0.00\\ _D_M_-;\\-* #,##0.00\\ _D_M_-",
        "#,##0.00\\ [$USD]",
        "[Red]0.00 DM",
        "General",
        "44"
      })
  void currencyFormatsAreNoDates(String format) {
    style(format);
    assertThat(only("weight", "s='1'><v>1200.5</v>").weight()).isEqualTo(Rational.of(1200.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "22|s='1'><v>45810.33333333334</v>|2025-06-02T08:00:00",
        "31|s='1'><v>45810</v>|2025-06-03T00:00:00",
        "[$-411]ggge\"年\"m\"月\"d\"日\"|s='1'><v>45810</v>|2025-06-03T00:00:00",
        "22|s='1' t='d'><v>2025-06-02T08:00:00</v>|2025-06-02T08:00:00",
        "14|s='1' t='d'><v>2025-06-02T00:00:00Z</v>|2025-06-03T00:00:00",
        "14|s='1' t='d'><v>2025-06-02T00:00:00+02:00</v>|2025-06-03T00:00:00",
        "22|s='1' t='d'><v>2025-06-02T08:00:00.000Z</v>|2025-06-02T08:00:00Z",
        "22|s='1' t='d'><v>2025-06-02T08:00:00+02:00</v>|2025-06-02T08:00:00+02:00",
        "0|t='d'><v>2025-06-02T08:00:00-05:00</v>|2025-06-02T08:00:00-05:00",
        "20|s='1' t='d'><v>1899-12-31T08:00:00Z</v>|08:00:00",
        "20|s='1' t='d'><v>08:00:00</v>|08:00:00"
      })
  void datesInAStrictFile(String format, String cell, String due) {
    namespace = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    style(format);
    Problem problem = read(row(1, "", "duration", "due") + row(2, "", "1h", cell), "", options);
    assertThat(problem.timeAxis().format(problem.jobs().get(0).windows().get(0).due()))
        .isEqualTo(due);
  }

  @ParameterizedTest
  @ValueSource(strings = {"><f>50*2</f>", "><f>50*2</f><v></v>", "><f>50*2</f><v>0</v>"})
  void aFormulaWithNoSavedValueIsNeverAnEmptyCell(String cell) {
    calculation = "<calcPr fullCalcOnLoad='1'/>";
    assertThatThrownBy(() -> only("weight", cell))
        .hasMessageContainingAll("row 2, column \"weight\"", "no saved value");
  }

  @ParameterizedTest
  @CsvSource({"0, false", "false, false", "FALSE, false", "1, true", "true, true"})
  void booleansInDigitsOrWords(String stored, boolean required) {
    assertThat(only("required", "t='b'><v>" + stored + "</v>").required()).isEqualTo(required);
    assertThatThrownBy(() -> only("required", "t='b'><v>perhaps</v>"))
        .hasMessageContaining("perhaps");
  }

  @Test
  void savedValuesOfFormulasAndTextInRuns() {
    assertThat(only("weight", "><f>1-1</f><v>0</v>").weight()).isEqualTo(Rational.ZERO);
    assertThat(only("weight", "t='str'><f>\"\"</f><v></v>").weight()).isEqualTo(Rational.ONE);
    assertThat(
            only(
                    "id",
                    "t='inlineStr'><is><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></is>")
                .id())
        .isEqualTo("東京");
    assertThatThrownBy(() -> only("weight", "t='e'><f>1/0</f><v>#DIV/0!</v>"))
        .hasMessageContaining("#DIV/0!");
  }

  @Test
  void mergedCellsHiddenRowsAndNotes() {
    String rows =
        row(1, "", "id", "release", "duration", "due", "remark")
            + row(2, "", "A", "10", "5", "15", "", "", "rate", "7")
            + row(3, "", "", "", "", "", "second line")
            + row(4, "hidden='1'", "B", "", "5", "15")
            + row(6, "", "Checked on Friday");
    String merges = "<mergeCells><mergeCell ref='B2:B4'/><mergeCell ref='A2:A3'/></mergeCells>";
    assertThat(read(rows, merges, options).jobs())
        .extracting(job -> job.id() + job.windows().get(0).release())
        .containsExactly("A10", "B10");
    assertThat(String.join("\n", notes))
        .contains("--skip-hidden", "beside the table", "notes below");
    assertThat(read(rows, merges, options.withHiddenRowsSkipped(true)).jobs()).hasSize(1);
  }

  @Test
  void otherSpreadsheetsAreToldWhatToSaveAs() {
    parts.put("xl/workbook.bin", "");
    assertThatThrownBy(() -> Fixtures.read(zip(), options))
        .hasMessageContainingAll(".xlsb", "save it as .xlsx");
    assertThatThrownBy(() -> Fixtures.read(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11}, options))
        .hasMessageContainingAll(".xls", "save it as .xlsx");
  }
}
