package dev.ontime.report.render;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.Result;
import dev.ontime.report.table.ReportTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The on-time weight for each number of machines.
 *
 * @param results one for each number, in rising order
 */
public record WhatIfDocument(List<Result> results) implements Document {
  @Override
  public List<ReportTable> tables() {
    List<List<Object>> rows = new ArrayList<>();
    boolean priced = results.get(0).problem().hasLateCosts();
    Result previous = null;
    for (Result result : results) {
      rows.add(
          List.of(
              result.problem().machines().size(),
              result.value(),
              previous == null ? ReportTable.EMPTY : result.value().minus(previous.value()),
              result.upperBound(),
              result.schedule().jobs().size(),
              result.status().name()));
      previous = result;
    }
    return List.of(
        new ReportTable(
            "results",
            (priced ? "Value" : "On-time weight")
                + " by number of machines, out of "
                + results.get(0).problem().totalWeight(),
            List.of(
                "machines",
                priced ? "value" : "on-time weight",
                "gain",
                "upper bound",
                priced ? "jobs run" : "jobs on time",
                "status"),
            rows));
  }

  @Override
  public void json(JsonGenerator json) throws IOException {
    JsonOutput.field(json, "totalWeight", results.get(0).problem().totalWeight());
    JsonOutput.tables(json, tables());
  }

  @Override
  public void page(JsonGenerator json) throws IOException {
    Page.heading(json, "whatif", "What each machine adds", tables().get(0).title() + ".");
    Page.tables(json, tables());
  }
}
