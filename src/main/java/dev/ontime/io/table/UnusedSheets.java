package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.sheet.TableFile;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.InvalidInputException;
import java.util.List;

/** Looks at the sheets that nothing has read, in case one holds a rule of the shop. */
final class UnusedSheets {
  private UnusedSheets() {}

  /** Warns of such a sheet, or refuses if it gives changeovers for a column of the jobs. */
  static void check(TableFile file, Table jobs, ReadSettings settings) {
    for (String sheet : file.unreadSheets()) {
      List<Row> rows = file.peek(sheet);
      if (rows.isEmpty()) {
        continue;
      }
      settings.findings.unused.add("sheet " + sheet);
      boolean shaped = ChangeoverTable.looksLikeOne(rows);
      if (shaped) {
        refuseIfMeant(sheet, rows, jobs, settings);
      }
      if (shaped || Words.key(sheet).matches(".*(setup|changeover|rüst|transition).*")) {
        settings.warn(
            "the sheet "
                + Words.quote(sheet)
                + " looks like changeovers, and is not used; "
                + Words.flag("--changeovers", "#" + sheet)
                + " reads it");
      } else if (Words.key(sheet)
          .matches(".*(holiday|calendar|downtime|maintenance|shift|routing|route|capacit).*")) {
        settings.warn(
            "the sheet "
                + Words.quote(sheet)
                + " is not used, though its name suggests rules of the shop");
      }
    }
  }

  private static void refuseIfMeant(
      String sheet, List<Row> rows, Table jobs, ReadSettings settings) {
    Header header = jobs.header();
    boolean added =
        !settings.changeoverFlags.isEmpty() && !settings.changeoverFlags.get(0).column().isEmpty();
    if ((settings.changeovers != null && !added)
        || (header.isFlagged(Field.FAMILY) && !header.has(Field.FAMILY))) {
      return;
    }
    List<Integer> columns =
        header.has(Field.FAMILY) && !added
            ? List.of()
            : new ColumnSurvey(header, jobs.rows(), c -> ColumnSample.of(jobs.rows(), c))
                .naming(ChangeoverTable.names(rows));
    if (columns.size() == 1) {
      throw new InvalidInputException(
          "the sheet "
              + Words.quote(sheet)
              + " gives changeovers between the values of "
              + jobs.place(columns.get(0))
              + ", and is not used; read it, or ignore it with "
              + Field.FAMILY.column("")
              + Words.advice(
                  Words.flag("--changeovers", header.reference(columns.get(0)) + "=#" + sheet)));
    }
  }
}
