package dev.ontime.io.sheet;

import com.github.miachm.sods.OdsOptionParameters;
import com.github.miachm.sods.OfficeCurrency;
import com.github.miachm.sods.OfficePercentage;
import com.github.miachm.sods.Range;
import com.github.miachm.sods.Sheet;
import com.github.miachm.sods.SpreadSheet;
import dev.ontime.io.time.Durations;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;

/**
 * An OpenDocument spreadsheet, read by SODS, whose cells become the same text as those of an xlsx
 * file.
 */
final class OdsWorkbook implements Workbook {
  /**
   * A sheet can claim a billion cells by repeating an empty one, so its data ends at so long a gap.
   * SODS walks the rows for each cell, so only the first rows set the width.
   */
  private static final int MAX_EMPTY_ROWS = 1000;

  private static final int MAX_EMPTY_COLUMNS = 100;
  private static final MathContext SHOWN = new MathContext(15);

  private final List<Sheet> sheets;

  /** The rows that a filter hides, by sheet. SODS does not know of them. */
  private final List<BitSet> filtered = new ArrayList<>();

  OdsWorkbook(byte[] bytes, XmlPart content) throws IOException, XMLStreamException {
    for (int row = 0; content.next(); ) {
      if (content.name().equals("table")) {
        filtered.add(new BitSet());
        row = 0;
      } else if (content.name().equals("table-row")) {
        String repeated = content.attribute("number-rows-repeated");
        int end =
            (int)
                Math.min(
                    Problem.MAX_JOBS, row + (repeated.isEmpty() ? 1 : Long.parseLong(repeated)));
        filtered
            .get(filtered.size() - 1)
            .set(row, end, content.attribute("visibility").equals("filter"));
        row = end;
      }
    }

    List<Sheet> styled = new SpreadSheet(new ByteArrayInputStream(bytes)).getSheets();
    // Styles say which sheets are hidden, but SODS finds no sheet in a file that has none.
    OdsOptionParameters plain = new OdsOptionParameters();
    plain.setLoadStyles(false);
    sheets =
        styled.isEmpty()
            ? new SpreadSheet(new ByteArrayInputStream(bytes), plain).getSheets()
            : styled;
  }

  @Override
  public List<Tab> tabs() {
    return sheets.stream().map(sheet -> new Tab(sheet.getName(), !sheet.isHidden())).toList();
  }

  @Override
  public List<Row> rows(int tab, int limit) {
    Sheet sheet = sheets.get(tab);
    List<Row> rows = new ArrayList<>();
    int width = 0;
    for (int r = 0;
        r < sheet.getMaxRows()
            && rows.size() < limit
            && r < MAX_EMPTY_ROWS + (rows.isEmpty() ? 0 : rows.get(rows.size() - 1).number());
        r++) {
      List<String> cells = new ArrayList<>();
      Map<Integer, Row.Mark> marks = new HashMap<>();
      for (int c = 0;
          c
              < Math.min(
                  sheet.getMaxColumns(),
                  rows.size() < Row.HEADER_ROWS ? cells.size() + MAX_EMPTY_COLUMNS : width);
          c++) {
        Range cell = sheet.getRange(r, c);
        Range[] merges = cell.getMergedCells();
        Range merged = merges.length > 0 ? merges[0] : cell;
        Object value = merged.getColumn() == c ? merged.getValue() : null;
        if (value == null && cell.getFormula() == null) {
          continue;
        }
        cells.addAll(Collections.nCopies(c - cells.size(), ""));
        cells.add(value == null ? "=..." : text(value));
        boolean number = !(value instanceof String || value instanceof Boolean);
        if (value == null) {
          marks.put(c, Row.Mark.UNSAVED);
        } else if (merged.getRow() < r) {
          marks.put(c, number ? Row.Mark.MERGED_NUMBER : Row.Mark.MERGED_TEXT);
        } else if (number) {
          marks.put(c, Row.Mark.NUMBER);
        }
      }
      width = Math.max(width, cells.size());
      Row.add(
          rows, r + 1, cells, Map.copyOf(marks), sheet.rowIsHidden(r) || filtered.get(tab).get(r));
    }
    return rows;
  }

  private static String text(Object value) {
    if (value instanceof Duration time) {
      return TimeAxis.CLOCK.format(Rational.of(time.toMillis(), Durations.MILLIS));
    }
    Object plain =
        value instanceof OfficeCurrency money
            ? money.getValue()
            : value instanceof OfficePercentage share ? share.getValue() : value;
    return plain instanceof Number number
        ? new BigDecimal(number.toString()).round(SHOWN).stripTrailingZeros().toPlainString()
        : Objects.toString(plain, "");
  }
}
