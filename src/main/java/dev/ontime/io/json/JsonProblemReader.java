package dev.ontime.io.json;

import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Source;
import dev.ontime.io.source.Words;
import dev.ontime.io.table.Field;
import dev.ontime.io.time.Durations;
import dev.ontime.io.time.ShopTimes;
import dev.ontime.io.time.TimeReader;
import dev.ontime.io.time.TimeSurvey;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Step;
import dev.ontime.model.TimeAxis;
import dev.ontime.model.Window;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Reads a problem from JSON. Jobs in plain numbers are built as they stream past; the others wait
 * until all times have been seen.
 */
public final class JsonProblemReader {
  private static final List<String> ROOT =
      List.of(
          "formatVersion",
          "machines",
          "jobs",
          "turnaround",
          "lateCostPer",
          "hours",
          "resources",
          "changeovers",
          "unit",
          "timeZone",
          "name",
          "$schema");
  private static final List<String> JOB =
      List.of(
          "id",
          "duration",
          "durations",
          "release",
          "earliestFinish",
          "due",
          "windows",
          "weight",
          "lateCost",
          "cutoff",
          "agent",
          "machines",
          "required",
          "pausable",
          "pin",
          "uses",
          "family",
          "labels",
          "steps",
          "after");
  private static final List<String> STEP =
      List.of(
          "id", "duration", "durations", "machines", "pausable", "family", "uses", "pin", "wait");
  private static final List<String> WINDOW =
      List.of("release", "earliestFinish", "due", "machine", "duration");
  private static final List<String> WINDOW_TIMES = WINDOW.subList(0, 3);

  private final Problem.Builder problem = Problem.builder();
  private final List<Job> jobs = new ArrayList<>();
  private final List<Object> waiting = new ArrayList<>();
  private final Set<String> used = new HashSet<>();
  private ReadSettings settings;
  private TimeReader times;
  private int count;
  private String firstStreamed = "";

  public JsonProblemReader(ReadSettings settings) {
    this.settings = settings;
    times = new TimeReader(new TimeSurvey(settings), TimeAxis.NUMBERS, 0, settings);
  }

  public Problem read(Source source) throws IOException {
    JsonObject root = JsonObject.read(source, "jobs", 0, this::accept);
    root.checkVersion();
    root.allow(ROOT).required("jobs", JsonObject::asList);
    if (settings.unit == null) {
      root.ifPresent(
          "unit",
          unit -> Durations.checkUnit(JsonObject.asName(unit)),
          unit -> settings = settings.with(copy -> copy.unit = unit));
    }
    if (settings.zone == null) {
      root.ifPresent(
          "timeZone",
          JsonProblemReader::zone,
          zone -> settings = settings.with(copy -> copy.zone = zone));
    }

    settleTimes();
    waiting.forEach(this::addJob);
    root.ifPresent("hours", JsonMachines::hours, problem::hours);
    root.entries("resources", JsonObject::asNumber, problem::resource);
    settings.resources.forEach(problem::resource);
    for (String name : settings.resources.keySet()) {
      if (!used.contains(name)) {
        settings.notes.accept("no job uses " + Words.quote(name));
      }
    }
    root.ifPresent("turnaround", this::duration, problem::turnaround);
    root.ifPresent("lateCostPer", this::duration, problem::lateCostPer);
    if (!settings.machines.isEmpty() && root.fields.containsKey("machines")) {
      settings.notes.accept(
          "the machines given replace the file's own, with their speeds, hours and downtime");
    }
    ShopTimes shop = new ShopTimes(times, settings);
    root.ifPresent("changeovers", new JsonMachines(shop)::changeovers, problem::changeovers);
    return shop.finish(
        problem,
        settings.machines.isEmpty()
            ? root.required("machines", new JsonMachines(shop)::read)
            : settings.machines,
        jobs);
  }

  private static ZoneId zone(Object name) {
    try {
      return ZoneId.of(JsonObject.asName(name));
    } catch (DateTimeException e) {
      throw new InvalidInputException(
          Words.quote(name) + " is not a time zone such as Europe/Paris", e);
    }
  }

  private void accept(Object job) {
    if (waiting.isEmpty()
        && settings.start == null
        && job instanceof JsonObject object
        && !hasTextTime(object)) {
      addJob(job);
    } else {
      waiting.add(job);
    }
    if (waiting.size() > Problem.MAX_JOBS) {
      throw new InvalidInputException("jobs: more than the limit of " + Problem.MAX_JOBS);
    }
  }

  private static boolean hasTextTime(JsonObject object) {
    for (Map.Entry<String, Object> field : object.fields.entrySet()) {
      Object value = field.getValue();
      if (value instanceof String
          && !field.getKey().equals("id")
          && !field.getKey().equals("agent")
          && !field.getKey().equals("family")
          && !field.getKey().equals("machine")) {
        return true;
      }
      if (value instanceof JsonObject inner
          && !field.getKey().equals("labels")
          && !field.getKey().equals("uses")
          && hasTextTime(inner)) {
        return true;
      }
      if (value instanceof List<?> items) {
        for (Object item : items) {
          if (item instanceof JsonObject inner && hasTextTime(inner)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private void settleTimes() {
    TimeSurvey survey = new TimeSurvey(settings);
    List<Object> releases = new ArrayList<>();
    List<Object> others = new ArrayList<>();
    for (Object job : waiting) {
      collectTimes(job, releases, others);
    }
    releases.forEach(survey::see);
    others.forEach(survey::see);
    if (count > 0 && !survey.axis().isNumeric()) {
      throw new InvalidInputException(
          firstStreamed
              + ", due: this is a plain number, but later jobs have dates or clock times");
    }
    times = new TimeReader(survey, survey.axis(), 0, settings);
    times.settleStart(releases, others);
  }

  private static void collectTimes(Object value, List<Object> releases, List<Object> others) {
    if (!(value instanceof JsonObject object)) {
      return;
    }
    for (String key : WINDOW_TIMES) {
      Object time = object.fields.get(key);
      if (time != null) {
        (key.equals("release") ? releases : others)
            .add(time instanceof String text ? Words.trim(text) : time);
      }
    }
    if (object.fields.get("windows") instanceof List<?> windows) {
      for (Object window : windows) {
        collectTimes(window, releases, others);
      }
    }
  }

  private void addJob(Object value) {
    count++;
    Object id = value instanceof JsonObject object ? object.fields.get("id") : null;
    Job.Builder job;
    try {
      job = job(JsonObject.asObject(value).allow(JOB));
    } catch (InvalidInputException e) {
      String prefix =
          "job " + (id instanceof String || id instanceof Rational ? id : "number " + count) + ", ";
      throw String.valueOf(e.getMessage()).startsWith(prefix)
          ? e
          : new InvalidInputException(prefix + e.getMessage(), e);
    }
    if (count == 1) {
      firstStreamed = "job " + id;
    }
    Job built = job.build();
    built.operations().forEach(each -> used.addAll(each.uses().keySet()));
    jobs.add(built);
  }

  private Job.Builder job(JsonObject object) {
    Job.Builder job = Job.builder(object.required("id", JsonObject::asName));
    object.ifPresent("duration", this::duration, job::duration);
    object.entries("durations", this::duration, job::durationOn);
    if (!object.fields.containsKey("windows")) {
      job.window(window(object));
    } else {
      for (String key : WINDOW_TIMES) {
        if (object.fields.containsKey(key)) {
          throw new InvalidInputException(key + ": put it inside the windows, not beside them");
        }
      }
      List<Window> windows =
          object.list("windows", item -> listedWindow(JsonObject.asObject(item).allow(WINDOW)));
      if (windows.isEmpty()) {
        throw new InvalidInputException("windows: the list is empty");
      }
      windows.forEach(job::window);
    }
    object.ifPresent("weight", JsonObject::asNumber, job::weight);
    object.ifPresent("lateCost", JsonObject::asNumber, job::lateCost);
    if (settings.lateCost != null && !object.fields.containsKey("lateCost")) {
      job.lateCost(
          settings.lateCost.of(
              Objects.requireNonNullElse(
                  object.optional("weight", JsonObject::asNumber), Rational.ONE)));
    }
    object.ifPresent(
        "cutoff", cutoff -> times.time(JsonObject.asScalar(cutoff), 0, true), job::cutoff);
    object.ifPresent("agent", agent -> Field.agent(JsonObject.asName(agent)), job::agent);
    job.pausable(
        Objects.requireNonNullElse(
            object.optional("pausable", JsonObject::asFlag), settings.pausable));
    object.ifPresent("required", JsonObject::asFlag, job::required);
    if (object.fields.containsKey("machines")) {
      job.machines(object.list("machines", JsonObject::asName));
    }
    object.ifPresent("family", JsonObject::asName, job::family);
    object.entries("uses", JsonObject::asNumber, job::uses);
    object.entries("labels", JsonObject::asName, job::label);
    object.ifPresent("pin", this::pin, pin -> job.pin(pin.machine(), pin.start()));
    object.list("after", JsonObject::asName).forEach(job::after);
    if (object.fields.containsKey("steps")) {
      List<?> steps = object.required("steps", JsonObject::asList);
      if (steps.isEmpty()) {
        throw new InvalidInputException("steps: the list is empty");
      }
      for (int i = 0; i < steps.size(); i++) {
        job.step(step(steps.get(i), Integer.toString(i + 1)));
      }
    }
    return job;
  }

  private Step step(Object value, String number) {
    String place = "step " + number + ", ";
    try {
      JsonObject object = JsonObject.asObject(value);
      String id = Objects.requireNonNullElse(object.optional("id", JsonObject::asName), number);
      place = "step " + id + ", ";
      Step.Builder step = Step.builder(id);
      object.allow(STEP).ifPresent("duration", this::duration, step::duration);
      object.entries("durations", this::duration, step::durationOn);
      if (object.fields.containsKey("machines")) {
        step.machines(object.list("machines", JsonObject::asName));
      }
      object.ifPresent("pausable", JsonObject::asFlag, step::pausable);
      object.ifPresent("family", JsonObject::asName, step::family);
      if (object.fields.containsKey("uses")) {
        Map<String, Rational> uses = new LinkedHashMap<>();
        object.entries("uses", JsonObject::asNumber, uses::put);
        step.uses(uses);
      }
      object.ifPresent("pin", this::pin, pin -> step.pin(pin.machine(), pin.start()));
      object.ifPresent("wait", this::duration, step::waitBefore);
      return step.build();
    } catch (InvalidInputException e) {
      throw String.valueOf(e.getMessage()).startsWith(place)
          ? e
          : new InvalidInputException(place + e.getMessage(), e);
    }
  }

  private Job.Pin pin(Object value) {
    JsonObject pin = JsonObject.asObject(value).allow(List.of("machine", "start"));
    return new Job.Pin(
        pin.required("machine", JsonObject::asName), pin.required("start", this::time));
  }

  private Window listedWindow(JsonObject object) {
    Rational length = object.optional("duration", this::duration);
    return length == null ? window(object) : window(object).lasting(length);
  }

  private Window window(JsonObject object) {
    Rational release = object.optional("release", this::time);
    Rational earliestFinish = object.optional("earliestFinish", this::time);
    Window window =
        object.required(
            "due",
            due ->
                times.window(
                    release, earliestFinish, times.time(JsonObject.asScalar(due), 0, true)));
    String machine = object.optional("machine", JsonObject::asName);
    return machine == null ? window : window.on(machine);
  }

  private Rational time(Object value) {
    return times.time(JsonObject.asScalar(value), 0, false);
  }

  private Rational duration(Object value) {
    return times.duration(JsonObject.asScalar(value), 0);
  }
}
