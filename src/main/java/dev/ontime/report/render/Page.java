package dev.ontime.report.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.Result;
import dev.ontime.model.Agent;
import dev.ontime.model.Assignment;
import dev.ontime.model.Changeover;
import dev.ontime.model.GroupLoad;
import dev.ontime.model.Job;
import dev.ontime.model.LateRun;
import dev.ontime.model.Machine;
import dev.ontime.model.Period;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Schedule;
import dev.ontime.model.TimeAxis;
import dev.ontime.model.Window;
import dev.ontime.report.table.ReportTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The web page: a shell, its style and scripts, and the data as JSON. Users' text reaches it only
 * as data.
 */
final class Page {
  private static final List<String> SCRIPTS =
      List.of("dom.js", "chart.js", "fold.js", "loads.js", "gantt.js", "report.js");

  private Page() {}

  static void write(Document document, Writer out) throws IOException {
    StringWriter data = new StringWriter();
    try (JsonGenerator json = JsonOutput.FACTORY.createGenerator(data)) {
      json.writeStartObject();
      document.page(json);
      json.writeEndObject();
    }
    String[] shell =
        resource("page.html").replace("/*STYLE*/", resource("page.css")).split("/\\*SLOT\\*/", -1);
    out.write(shell[0]);
    // With no "<" the data cannot close its script element.
    out.write(data.toString().replace("<", "\\u003c"));
    out.write(shell[1]);
    for (String script : SCRIPTS) {
      out.write(resource(script));
    }
    out.write(shell[2]);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  static void heading(JsonGenerator json, String kind, String title, String subtitle)
      throws IOException {
    json.writeStringField("kind", kind);
    json.writeStringField("title", title);
    json.writeStringField("subtitle", subtitle);
  }

  /**
   * Writes the axis, the machines with their closed time, the resources as [name, capacity], and
   * the jobs, each step as one, with windows as [from, to, machine or -1]. Closed time goes on to
   * the last due time, or a later one.
   */
  static void problem(JsonGenerator json, Problem problem, Rational until) throws IOException {
    Period span = new Period(problem.span().from(), problem.span().to().max(until));
    TimeAxis axis = problem.timeAxis();
    json.writeStringField("axis", axis.hasDates() ? "dates" : axis.toString());
    ZoneId zone = axis.zone().orElse(ZoneOffset.UTC).normalized();
    if (zone instanceof ZoneOffset offset) {
      json.writeNumberField("offset", offset.getTotalSeconds());
    } else {
      json.writeStringField("zone", zone.getId());
    }
    json.writeArrayFieldStart("machines");
    for (Machine machine : problem.machines()) {
      json.writeStartObject();
      json.writeStringField("id", machine.id());
      json.writeArrayFieldStart("down");
      for (Period period : problem.openTime(machine).closedWithin(span)) {
        numbers(json, period.from().doubleValue(), period.to().doubleValue());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("resources");
    for (Map.Entry<String, Rational> resource : problem.resources().entrySet()) {
      amount(json, resource);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("jobs");
    Machine fastest = Collections.max(problem.machines(), Comparator.comparing(Machine::speed));
    for (Job whole : problem.jobs()) {
      for (Job job : whole.operations()) {
        job(
            json,
            problem,
            whole,
            job,
            job.duration()
                .map(duration -> duration.dividedBy(fastest.speed()))
                .orElseGet(() -> Collections.min(job.durations().values())));
      }
    }
    json.writeEndArray();
  }

  private static void job(
      JsonGenerator json, Problem problem, Job whole, Job job, Rational shortest)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("id", job.id());
    if (job.step().isPresent()) {
      json.writeStringField("step", job.step().get().id());
    }
    if (!whole.after().isEmpty()) {
      JsonOutput.texts(json, "after", whole.after());
    }
    JsonOutput.field(json, "weight", whole.weight());
    JsonOutput.field(json, "duration", shortest);
    if (job.agent() == Agent.B) {
      json.writeBooleanField("b", true);
    }
    if (job.pausable()) {
      json.writeBooleanField("pausable", true);
    }
    if (job.weight().equals(whole.weight())
        && job.lateCost().isPresent()
        && job.lateCost().equals(whole.lateCost())) {
      JsonOutput.field(json, "lateCost", job.lateCost().get());
      json.writeNumberField("due", job.due().doubleValue());
    }
    if (whole.required()) {
      json.writeBooleanField("required", true);
    }
    if (job.family().isPresent()) {
      json.writeStringField("family", job.family().get());
    }
    if (!job.uses().isEmpty()) {
      json.writeArrayFieldStart("uses");
      for (Map.Entry<String, Rational> use : job.uses().entrySet()) {
        amount(json, use);
      }
      json.writeEndArray();
    }
    json.writeArrayFieldStart("windows");
    for (Window window : job.windows()) {
      numbers(
          json,
          window.release().doubleValue(),
          window.due().doubleValue(),
          window.machine().map(problem::indexOfMachine).orElse(-1),
          window.earliestFinish().doubleValue());
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void amount(JsonGenerator json, Map.Entry<String, Rational> ofResource)
      throws IOException {
    json.writeStartArray();
    json.writeString(ofResource.getKey());
    json.writeNumber(ofResource.getValue().doubleValue());
    json.writeEndArray();
  }

  /** Writes a schedule as [job, machine, start, end], with jobs and machines by index. */
  static void runs(JsonGenerator json, Problem problem, Schedule schedule) throws IOException {
    json.writeArrayFieldStart("runs");
    for (Assignment run : schedule.assignments()) {
      numbers(
          json,
          problem.indexOfOperation(run.job(), run.step()),
          problem.indexOfMachine(run.machine()),
          run.start().doubleValue(),
          run.end().doubleValue());
    }
    json.writeEndArray();
    json.writeNumberField("lateCostPer", problem.lateCostPer().doubleValue());
  }

  /**
   * Writes each group as [name, machines, wanted share, planned share], where steps or groups make
   * that worth showing.
   */
  static void groupLoads(JsonGenerator json, Problem problem, Schedule schedule)
      throws IOException {
    json.writeArrayFieldStart("groups");
    if (problem.hasSteps()
        || problem.machines().stream().anyMatch(machine -> machine.group().isPresent())) {
      for (GroupLoad load : GroupLoad.of(problem, schedule)) {
        json.writeStartArray();
        json.writeString(load.name());
        json.writeNumber(load.machines());
        json.writeNumber(load.share(load.wanted()));
        json.writeNumber(load.share(load.planned()));
        json.writeEndArray();
      }
    }
    json.writeEndArray();
  }

  /**
   * Writes late runs as [job, machine, start, end, lateness], and the reasons of jobs that have
   * none.
   */
  static void lateRuns(JsonGenerator json, Result result) throws IOException {
    json.writeArrayFieldStart("lateRuns");
    for (LateRun late : result.lateSchedule()) {
      Assignment run = late.assignment();
      numbers(
          json,
          result.problem().indexOfJob(run.job()),
          result.problem().indexOfMachine(run.machine()),
          run.start().doubleValue(),
          run.end().doubleValue(),
          late.lateBy().doubleValue());
    }
    json.writeEndArray();
    json.writeArrayFieldStart("unplaced");
    for (Map.Entry<String, String> job : result.unplaced().entrySet()) {
      json.writeArray(new String[] {job.getKey(), job.getValue()}, 0, 2);
    }
    json.writeEndArray();
  }

  /** Writes the changeovers between some runs as [job, machine, start, end, open time]. */
  static void changeovers(JsonGenerator json, Problem problem, List<Assignment> runs)
      throws IOException {
    json.writeArrayFieldStart("changeovers");
    for (Changeover each : Changeover.allIn(problem, runs)) {
      numbers(
          json,
          problem.indexOfOperation(each.job(), each.step()),
          problem.indexOfMachine(each.machine()),
          each.period().from().doubleValue(),
          each.period().to().doubleValue(),
          each.time().doubleValue());
    }
    json.writeEndArray();
  }

  /** Returns a number with its digits in groups of three. */
  static String grouped(Rational number) {
    return number.toString().replaceAll("(?<!\\.\\d{0,18})(?<=\\d)(?=(\\d{3})+(?!\\d))", ",");
  }

  static void tables(JsonGenerator json, List<ReportTable> tables) throws IOException {
    json.writeArrayFieldStart("tables");
    for (ReportTable table : tables) {
      json.writeStartObject();
      json.writeStringField("title", table.title());
      JsonOutput.texts(json, "columns", table.columns());
      json.writeArrayFieldStart("rows");
      for (List<Object> row : table.rows()) {
        json.writeArray(row.stream().map(Object::toString).toArray(String[]::new), 0, row.size());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static void numbers(JsonGenerator json, double... values) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      if (value == Math.rint(value)) {
        json.writeNumber((long) value);
      } else {
        json.writeNumber(value);
      }
    }
    json.writeEndArray();
  }
}
