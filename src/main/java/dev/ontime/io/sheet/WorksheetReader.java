package dev.ontime.io.sheet;

import dev.ontime.io.time.Durations;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * Reads one sheet as the text that its owner sees. Dates and times become ISO text, and formulas
 * give their saved values.
 */
final class WorksheetReader {
  /** Excel shows 15 digits; the rest of a double is noise. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern REFERENCE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,9}):[A-Z]{1,3}(\\d{1,9})");

  private static final Pattern OFFSET =
      Pattern.compile("(?:Z|[+-]\\d\\d:\\d\\d|(?<=:\\d\\d)[+-]\\d\\d(?:\\d\\d)?)$");

  private final XlsxPackage workbook;
  private final XmlPart xml;
  private final List<Row> rows = new ArrayList<>();

  /** The cells of formulas whose saved value is 0, by the index of their row. */
  private final Map<Integer, Set<Integer>> zeroFormulas = new HashMap<>();

  private boolean anyCalculated;

  // The row being read.
  private List<String> cells = new ArrayList<>();
  private Map<Integer, Row.Mark> marks = new HashMap<>();

  WorksheetReader(XlsxPackage workbook, XmlPart xml) {
    this.workbook = workbook;
    this.xml = xml;
  }

  /** Returns the rows that are not empty, up to a limit. */
  List<Row> read(int limit) throws XMLStreamException {
    long number = 0;
    while (rows.size() < limit && xml.next()) {
      if (xml.name().equals("row")) {
        number = xml.attribute("r").isEmpty() ? number + 1 : Long.parseLong(xml.attribute("r"));
        readRow(number);
      } else if (xml.name().equals("mergeCell")) {
        spread(xml.attribute("ref"));
      }
    }
    // Libraries that cannot calculate save 0 for every formula.
    if (workbook.awaitsCalculation && !anyCalculated) {
      zeroFormulas.forEach(
          (index, columns) ->
              columns.forEach(
                  c -> rows.set(index, rows.get(index).with(c, "=...", Row.Mark.UNSAVED))));
    }
    return rows;
  }

  private void readRow(long number) throws XMLStreamException {
    boolean hidden = xml.flag("hidden");
    cells = new ArrayList<>();
    marks = new HashMap<>();
    while (xml.nextInside("row")) {
      if (xml.name().equals("c")) {
        readCell();
      }
    }
    Row.add(rows, number, cells, Map.copyOf(marks), hidden);
  }

  private void readCell() throws XMLStreamException {
    int column = Math.max(cells.size(), columnOf(xml.attribute("r")));
    String type = xml.attribute("t");
    int style = xml.attribute("s").isEmpty() ? 0 : Integer.parseInt(xml.attribute("s"));
    String formula = null;
    String value = null;
    while (xml.nextInside("c")) {
      switch (xml.name()) {
        case "f" -> formula = xml.text();
        case "v" -> value = xml.text();
        case "is" -> value = xml.richText();
        default -> {}
      }
    }
    cells.addAll(Collections.nCopies(column - cells.size(), ""));
    boolean empty = value == null || value.isEmpty();
    if (formula != null && (value == null || (empty && !type.equals("str")))) {
      marks.put(column, Row.Mark.UNSAVED);
      cells.add("=" + formula);
      return;
    }
    if (formula != null && "0".equals(value)) {
      zeroFormulas.computeIfAbsent(rows.size(), index -> new HashSet<>()).add(column);
    } else {
      anyCalculated |= formula != null;
    }
    cells.add(
        value == null || empty
            ? ""
            : text(
                type,
                value,
                style < workbook.formats.size() ? workbook.formats.get(style) : CellFormat.NUMBER));
  }

  private static int columnOf(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(3, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }

  private String text(String type, String value, CellFormat format) {
    return switch (type) {
      case "s" -> workbook.strings.get(Integer.parseInt(value.strip()));
      case "b" -> booleanText(value);
      case "str" -> CellText.unescape(value);
      case "inlineStr", "e" -> value;
      case "d" -> isoText(value.strip(), format);
      default -> numberText(new BigDecimal(value.strip()), format);
    };
  }

  /** Anything else stays as it is, for its column to refuse. */
  private static String booleanText(String value) {
    return switch (value.strip().toLowerCase(Locale.ROOT)) {
      case "1", "-1", "true" -> "true";
      case "0", "false" -> "false";
      default -> value;
    };
  }

  /**
   * An offset is kept on a date with a time. A whole day or a clock time is as the sheet shows it.
   */
  private String isoText(String value, CellFormat format) {
    Matcher offset = OFFSET.matcher(value);
    String local = offset.find() ? value.substring(0, offset.start()) : value;
    if (!local.matches("\\d{4}-\\d\\d-\\d\\dT.*")) {
      return local.replaceFirst("^T", "");
    }
    if (format == CellFormat.NUMBER) {
      return value;
    }
    // Excel writes a time without a date on 31 December 1899, which is its day 0.
    Duration since =
        Duration.between(CellFormat.dayZero(false), LocalDateTime.parse(local))
            .minusDays(local.startsWith("1899-12-31") ? 1 : 0);
    marks.put(cells.size(), Row.Mark.NUMBER);
    String shown =
        format.timeText((double) since.toMillis() / (Durations.DAY * Durations.MILLIS), false);
    return shown.contains("T") ? shown + value.substring(local.length()) : shown;
  }

  private String numberText(BigDecimal value, CellFormat format) {
    marks.put(cells.size(), Row.Mark.NUMBER);
    if (Math.abs(value.scale()) > 100) {
      return value.toString();
    }
    return format == CellFormat.NUMBER || value.signum() < 0
        ? value.round(SHOWN).stripTrailingZeros().toPlainString()
        : format.timeText(value.doubleValue(), workbook.from1904);
  }

  /** Gives the value of a merged cell to each of its other rows that has text. */
  private void spread(String range) {
    Matcher m = REFERENCE.matcher(range);
    int top =
        m.matches()
            ? Collections.binarySearch(
                rows,
                Row.of(Long.parseLong(m.group(2)), List.of()),
                Comparator.comparingLong(Row::number))
            : -1;
    if (top < 0) {
      return;
    }
    int column = columnOf(m.group(1));
    Row first = rows.get(top);
    Row.Mark mark = first.marks().getOrDefault(column, Row.Mark.MERGED_TEXT);
    for (int i = top + 1;
        i < rows.size() && rows.get(i).number() <= Long.parseLong(m.group(3));
        i++) {
      rows.set(
          i,
          rows.get(i)
              .with(
                  column,
                  first.cell(column),
                  mark == Row.Mark.NUMBER ? Row.Mark.MERGED_NUMBER : mark));
    }
  }
}
