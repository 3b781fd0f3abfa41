package dev.ontime.io.sheet;

import static java.util.stream.Collectors.joining;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * Reads one sheet of an xlsx workbook as text. Date and time cells become ISO text, and formulas
 * give their saved values.
 */
public final class WorkbookReader {
  private static final long MAX_UNPACKED_BYTES = 1L << 29;

  /** Excel shows 15 digits; the rest of a double is noise. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|general");

  private WorkbookReader() {}

  /** Returns the rows of the chosen sheet, or of the visible one whose first rows score highest. */
  public static List<Row> read(
      byte[] bytes, ReadSettings settings, ToIntFunction<List<Row>> score) {
    try (ReadableWorkbook workbook = open(bytes)) {
      List<Sheet> sheets = workbook.getSheets().toList();
      Sheet sheet =
          settings.sheet != null
              ? named(sheets, settings.sheet)
              : sheets.stream()
                  .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                  .max(
                      Comparator.comparingInt(
                          each ->
                              score.applyAsInt(rows(workbook, each, Row.HEADER_ROWS))
                                  / Row.MAX_COLUMNS))
                  .orElseThrow();
      if (sheets.size() > 1) {
        settings.notes.accept(
            "reading sheet "
                + Words.quote(sheet.getName())
                + " of "
                + names(sheets)
                + "; --sheet chooses another");
      }
      return rows(workbook, sheet, Integer.MAX_VALUE);
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | IOException e) {
      throw new InvalidInputException("this is not an xlsx workbook, or it is damaged", e);
    }
  }

  /**
   * Opens the workbook after counting what it unpacks to, as the sizes that a zip file states may
   * be false.
   */
  private static ReadableWorkbook open(byte[] bytes) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      long total = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = Source.limited(zip.getInputStream(entry), MAX_UNPACKED_BYTES)) {
          total += in.transferTo(OutputStream.nullOutputStream());
          if (total > MAX_UNPACKED_BYTES) {
            throw Source.tooLarge(MAX_UNPACKED_BYTES);
          }
        }
      }
    }
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false));
  }

  private static Sheet named(List<Sheet> sheets, String name) {
    return sheets.stream()
        .filter(sheet -> sheet.getName().equalsIgnoreCase(name))
        .findFirst()
        .or(
            () ->
                sheets.stream()
                    .filter(sheet -> name.equals(Integer.toString(sheet.getIndex() + 1)))
                    .findFirst())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "there is no sheet "
                        + Words.quote(name)
                        + "; the sheets are "
                        + names(sheets)));
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream().map(sheet -> Words.quote(sheet.getName())).collect(joining(", "));
  }

  private static List<Row> rows(ReadableWorkbook workbook, Sheet sheet, int limit) {
    List<Row> rows = new ArrayList<>();
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      stream
          .takeWhile(row -> rows.size() < limit)
          .forEach(
              row -> {
                List<String> cells = new ArrayList<>();
                Set<Integer> numeric = new HashSet<>();
                for (Cell cell : row) {
                  boolean isNumber = cell != null && cell.getValue() instanceof BigDecimal;
                  if (isNumber) {
                    numeric.add(cells.size());
                  }
                  cells.add(
                      cell == null
                          ? ""
                          : isNumber ? numberText(cell, workbook.isDate1904()) : otherText(cell));
                }
                Row.add(rows, row.getRowNum(), cells, numeric);
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  private static String otherText(Cell cell) {
    // An empty cell would silently take the field's default.
    if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
      return "=" + cell.getFormula();
    }
    return cell.getType() == CellType.ERROR
        ? Objects.toString(cell.getRawValue(), "#ERROR")
        : CellText.unescape(cell.getText());
  }

  private static String numberText(Cell cell, boolean from1904) {
    BigDecimal value = (BigDecimal) cell.getValue();
    if (Math.abs(value.scale()) > 100) {
      return value.toString();
    }
    String format =
        LITERALS
            .matcher(Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT))
            .replaceAll("");
    int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    boolean hasClock =
        format.contains("h")
            || format.contains("s")
            || (builtIn >= 18 && builtIn <= 22)
            || (builtIn >= 45 && builtIn <= 47);
    boolean hasDate =
        format.contains("y")
            || format.contains("d")
            || (builtIn >= 14 && builtIn <= 17)
            || builtIn == 22;
    if ((!hasClock && !hasDate) || value.signum() < 0) {
      return value.round(SHOWN).stripTrailingZeros().toPlainString();
    }
    long millis = Math.round(value.doubleValue() * Durations.DAY * 1000);
    // A clock format can hide a date, but no duration is as long as the time since 1900.
    if (!hasDate && (value.doubleValue() < 20_000 || format.contains("[h"))) {
      return TimeAxis.CLOCK.format(Rational.of(millis, 1000));
    }
    LocalDateTime time =
        (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
            .atStartOfDay()
            .plus(millis, ChronoUnit.MILLIS);
    return hasClock || !time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toString()
        : time.toLocalDate().toString();
  }
}
