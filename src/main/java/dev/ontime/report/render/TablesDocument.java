package dev.ontime.report.render;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.experiment.Comparison;
import dev.ontime.experiment.Grid;
import dev.ontime.experiment.Journal;
import dev.ontime.experiment.Study;
import dev.ontime.model.InvalidInputException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Findings that are only tables: a comparison or a study.
 *
 * @param tables what to report
 */
public record TablesDocument(List<Grid> tables) implements Document {
  /** Returns the tables for a batch's results so far. */
  public static TablesDocument of(Journal journal) {
    if (journal.kind().equals(Comparison.KIND)) {
      return new TablesDocument(Comparison.of(journal.outcomes()));
    }
    Study study =
        Stream.of(Study.values())
            .filter(each -> each.toString().equals(journal.kind()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the journal is of an unknown study, " + journal.kind()));
    return new TablesDocument(study.tables(journal.outcomes()));
  }

  @Override
  public void json(JsonGenerator json) throws IOException {
    Json.tables(json, tables);
  }

  private boolean isComparison() {
    return tables.get(0).key().equals("runs");
  }

  @Override
  public List<Grid> csvTables() {
    return isComparison() ? List.of(Comparison.asOneTable(tables)) : tables;
  }

  @Override
  public void page(JsonGenerator json) throws IOException {
    boolean comparison = isComparison();
    Page.heading(
        json,
        comparison ? "compare" : "tables",
        comparison ? "Methods compared" : "A study reproduced",
        comparison ? tables.get(1).title() + ". Lower is better." : "");
    Page.tables(json, comparison ? List.of(tables.get(1), tables.get(0)) : tables);
  }
}
