package dev.ontime.report.render;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.MethodInfo;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.TextTable;
import java.io.IOException;
import java.util.List;

/**
 * The list of methods.
 *
 * @param methods what to list
 */
public record MethodsDocument(List<MethodInfo> methods) implements Document {
  @Override
  public String text() {
    return TextTable.safe(
        methods.stream()
            .map(
                method ->
                    method.name()
                        + " ("
                        + method.source()
                        + ")\n  scope:     "
                        + method.scope()
                        + "\n  guarantee: "
                        + method.guarantee()
                        + "\n")
            .collect(joining()));
  }

  @Override
  public void json(JsonGenerator json) throws IOException {
    JsonOutput.tables(json, tables());
  }

  @Override
  public List<ReportTable> tables() {
    return List.of(
        new ReportTable(
            "methods",
            "",
            List.of("name", "scope", "guarantee", "source"),
            methods.stream()
                .map(
                    method ->
                        List.<Object>of(
                            method.name(), method.scope(), method.guarantee(), method.source()))
                .toList()));
  }
}
