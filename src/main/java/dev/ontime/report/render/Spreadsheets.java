package dev.ontime.report.render;

import dev.ontime.experiment.Grid;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Tables as CSV and xlsx, in which a user's text can never become a formula. */
final class Spreadsheets {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final double SECONDS_IN_DAY = 86_400;

  /** The serial number that Excel gives 1970-01-01. */
  private static final double UNIX_EPOCH = 25_569;

  private Spreadsheets() {}

  static void csv(List<Grid> tables, Writer out) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    for (int t = 0; t < tables.size(); t++) {
      if (t > 0) {
        out.write('\n');
      }
      format.printRecord(
          out, tables.get(t).columns().stream().map(Spreadsheets::guarded).toArray());
      for (List<Object> row : tables.get(t).rows()) {
        format.printRecord(out, row.stream().map(Spreadsheets::guarded).toArray());
      }
    }
  }

  private static String guarded(Object cell) {
    if (cell instanceof String text
        && !text.isBlank()
        && (FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
            || FORMULA_STARTS.indexOf(text.strip().charAt(0)) >= 0)) {
      return "'" + text;
    }
    return cell instanceof Rational number
        ? number.toBigDecimal().toPlainString()
        : cell.toString();
  }

  static void xlsx(List<Grid> tables, OutputStream out) throws IOException {
    Workbook workbook = new Workbook(out, "ontime", null);
    for (Grid table : tables) {
      if (table.rows().size() >= Worksheet.MAX_ROWS) {
        throw new InvalidInputException(
            table.rows().size() + " rows are more than a worksheet holds; use CSV");
      }
      Worksheet sheet = workbook.newWorksheet(table.key());
      for (int c = 0; c < table.columns().size(); c++) {
        sheet.value(0, c, table.columns().get(c));
        sheet.style(0, c).bold().set();
        sheet.width(c, 20);
      }
      sheet.freezePane(0, 1);
      for (int r = 0; r < table.rows().size(); r++) {
        for (int c = 0; c < table.rows().get(r).size(); c++) {
          put(sheet, r + 1, c, table.rows().get(r).get(c));
        }
      }
    }
    workbook.finish();
  }

  private static void put(Worksheet sheet, int row, int column, Object cell) {
    // A date cell cannot hold an offset, so times in a zone stay ISO text.
    if (cell instanceof Time time && time.axis().zone().isEmpty()) {
      boolean dated = time.axis().equals(TimeAxis.LOCAL);
      if (time.axis().isNumeric()) {
        sheet.value(row, column, time.value().toBigDecimal());
      } else {
        sheet.value(
            row, column, time.value().doubleValue() / SECONDS_IN_DAY + (dated ? UNIX_EPOCH : 0));
        sheet.style(row, column).format(dated ? "yyyy-mm-dd hh:mm:ss" : "[h]:mm:ss").set();
      }
    } else if (cell instanceof Number number) {
      sheet.value(row, column, number instanceof Rational exact ? exact.toBigDecimal() : number);
    } else if (!cell.equals(Grid.EMPTY)) {
      sheet.value(row, column, cell.toString());
    }
  }
}
