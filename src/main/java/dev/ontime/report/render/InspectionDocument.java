package dev.ontime.report.render;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.io.Inspection;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.TimeAxis;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.TextTable;
import dev.ontime.report.table.TimeCell;
import dev.ontime.text.Phrases;
import java.io.IOException;
import java.util.List;

/**
 * How a file was understood.
 *
 * @param inspection what to report
 */
public record InspectionDocument(Inspection inspection) implements Document {
  private static final int JOBS_SHOWN = 3;
  private static final int MAX_NAMES = 8;

  private String totals() {
    Problem problem = inspection.problem();
    TimeAxis axis = problem.timeAxis();
    return Phrases.count(problem.jobs().size(), "job")
        + (problem.hasSteps() ? " in " + Phrases.count(problem.operations().size(), "step") : "")
        + " on "
        + Phrases.count(problem.machines().size(), "machine")
        + (problem.resources().isEmpty()
            ? ""
            : " with " + Phrases.count(problem.resources().size(), "resource"))
        + (problem.hasChangeovers() ? ", with changeovers" : "")
        + ", from "
        + new TimeCell(problem.span().from(), axis)
        + " to "
        + new TimeCell(problem.span().to(), axis)
        + ". They are worth "
        + problem.totalWeight()
        + "; required: "
        + problem.jobs().stream().filter(Job::required).count()
        + ".";
  }

  private List<String> firstJobs() {
    return inspection.problem().jobs().stream().limit(JOBS_SHOWN).map(this::inWords).toList();
  }

  private String inWords(Job job) {
    TimeAxis axis = inspection.problem().timeAxis();
    return job.id()
        + " is worth "
        + job.weight()
        + (job.required() ? " and required" : "")
        + ". It must run "
        + job.windows().stream()
            .limit(MAX_NAMES)
            .map(
                window ->
                    "between "
                        + new TimeCell(window.release(), axis)
                        + " and "
                        + new TimeCell(window.due(), axis)
                        + window.machine().map(id -> " on " + id).orElse(""))
            .collect(joining(", or "))
        + job.lateCost()
            .map(
                cost ->
                    ", or later at "
                        + cost
                        + " for each "
                        + axis.formatLength(inspection.problem().lateCostPer()))
            .orElse("")
        + job.cutoff().map(cutoff -> " up to " + new TimeCell(cutoff, axis)).orElse("")
        + (job.after().isEmpty() ? "" : ", after " + Phrases.some(job.after(), MAX_NAMES))
        + ". "
        + job.operations().stream().limit(MAX_NAMES).map(this::workInWords).collect(joining(" "));
  }

  private String workInWords(Job job) {
    TimeAxis axis = inspection.problem().timeAxis();
    String work =
        job.duration()
            .map(
                length ->
                    axis.formatLength(length)
                        + " on "
                        + (job.machines().isEmpty()
                            ? "any machine"
                            : Phrases.some(job.machines(), MAX_NAMES)))
            .orElseGet(
                () ->
                    Phrases.some(
                        job.durations().entrySet().stream()
                            .map(
                                each -> axis.formatLength(each.getValue()) + " on " + each.getKey())
                            .toList(),
                        MAX_NAMES));
    return job.step()
            .map(
                step ->
                    "Step "
                        + step.id()
                        + (step.waitBefore().signum() > 0
                            ? " waits " + axis.formatLength(step.waitBefore()) + " and"
                            : ""))
            .orElse("It")
        + " takes "
        + work
        + (job.pausable() ? ", may pause" : "")
        + job.family().map(family -> ", is of the family " + family).orElse("")
        + (job.uses().isEmpty()
            ? ""
            : ", uses "
                + job.uses().entrySet().stream()
                    .map(use -> use.getValue() + " " + use.getKey())
                    .collect(joining(" and ")))
        + job.pin()
            .map(
                pin -> ", is pinned to " + pin.machine() + " at " + new TimeCell(pin.start(), axis))
            .orElse("")
        + ".";
  }

  @Override
  public List<ReportTable> tables() {
    boolean hours = !inspection.problem().timeAxis().isNumeric();
    double unit = hours ? 3600 : 1;
    return List.of(
        new ReportTable(
            "sources",
            "Where each field comes from",
            List.of("field", "source"),
            inspection.sources().entrySet().stream()
                .map(each -> List.<Object>of(each.getKey(), each.getValue()))
                .toList()),
        new ReportTable(
            "loads",
            "Each group's load",
            List.of(
                "group",
                "machines",
                hours ? "work, hours" : "work",
                hours ? "open, hours" : "open",
                "load %"),
            inspection.loads().stream()
                .map(
                    load ->
                        List.<Object>of(
                            load.name(),
                            load.machines(),
                            ReportTable.rounded(load.wanted() / unit, 1),
                            ReportTable.rounded(load.capacity() / unit, 1),
                            ReportTable.rounded(100 * load.share(load.wanted()), 0)))
                .toList()));
  }

  @Override
  public String text() {
    return TextTable.safe(totals() + "\n\n" + String.join("\n", firstJobs()) + "\n")
        + tables().stream()
            .filter(table -> !table.rows().isEmpty())
            .map(table -> "\n" + TextTable.of(table))
            .collect(joining())
        + TextTable.safe(
            (inspection.unused().isEmpty()
                    ? ""
                    : "\nUnused: " + String.join(", ", inspection.unused()) + "\n")
                + inspection.warnings().stream()
                    .map(warning -> "Warning: " + warning + "\n")
                    .collect(joining()));
  }

  @Override
  public void json(JsonGenerator json) throws IOException {
    Problem problem = inspection.problem();
    JsonOutput.field(json, "jobs", problem.jobs().size());
    JsonOutput.field(json, "machines", problem.machines().size());
    JsonOutput.field(json, "totalWeight", problem.totalWeight());
    JsonOutput.texts(json, "firstJobs", firstJobs());
    JsonOutput.tables(json, tables());
    JsonOutput.texts(json, "unused", inspection.unused());
    JsonOutput.texts(json, "notes", inspection.notes());
    JsonOutput.texts(json, "warnings", inspection.warnings());
    JsonOutput.skippedRows(json, inspection.skippedRows());
  }
}
