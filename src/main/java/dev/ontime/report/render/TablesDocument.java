package dev.ontime.report.render;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.report.table.ReportTable;
import java.io.IOException;
import java.util.List;

/**
 * Findings that are only tables: a comparison or a study.
 *
 * @param tables what to report; a comparison has its runs and then their summary
 * @param csvTables the same as CSV holds it
 * @param comparison whether methods are compared
 */
public record TablesDocument(
    List<ReportTable> tables, List<ReportTable> csvTables, boolean comparison) implements Document {
  @Override
  public void json(JsonGenerator json) throws IOException {
    JsonOutput.tables(json, tables);
  }

  @Override
  public void page(JsonGenerator json) throws IOException {

    Page.heading(
        json,
        comparison ? "compare" : "tables",
        comparison ? "Methods compared" : "A study reproduced",
        comparison ? tables.get(1).title() + ". Lower is better." : "");
    Page.tables(json, comparison ? List.of(tables.get(1), tables.get(0)) : tables);
  }
}
