package dev.ontime.report.render;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ontime.Explanation;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Verdict;
import dev.ontime.report.table.ReportTable;
import dev.ontime.report.table.TextTable;
import dev.ontime.text.Phrases;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A short answer: some sentences, and the same as named values.
 *
 * @param text the sentences
 * @param fields values that are numbers, text, Booleans or lists of text
 */
public record Answer(String text, List<Map.Entry<String, Object>> fields) implements Document {
  private static final int MAX_FAULTS = 50;

  /** Returns the answer of {@code bound}. */
  public static Answer ofBound(Problem problem, Rational bound) {
    Rational leastLate = problem.totalWeight().minus(bound);
    return new Answer(
        "No schedule has "
            + (problem.hasLateCosts() ? "a value" : "an on-time weight")
            + " above "
            + (problem.hasLateCosts() ? bound.toDecimalString() : bound)
            + " of "
            + problem.totalWeight()
            + (problem.hasLateCosts()
                ? ".\nThe weight left out and the late costs are at least "
                : ".\nThe late weight is at least ")
            + (problem.hasLateCosts() ? leastLate.toDecimalString() : leastLate)
            + ".\n",
        List.of(
            Map.entry("upperBound", bound),
            Map.entry("leastLateWeight", leastLate),
            Map.entry("totalWeight", problem.totalWeight())));
  }

  /** Returns the answer of {@code check}. */
  public static Answer ofCheck(Problem problem, Verdict verdict, List<String> faults) {
    Rational weight = verdict.onTimeWeight();
    String text =
        faults.isEmpty()
            ? "Valid: on-time weight "
                + weight
                + " of "
                + problem.totalWeight()
                + (problem.hasLateCosts()
                    ? "; value "
                        + verdict.value().toDecimalString()
                        + ", after late costs of "
                        + verdict.lateCost().toDecimalString()
                    : "")
                + ".\n"
            : "Not valid: "
                + Phrases.count(faults.size(), "fault")
                + ".\n"
                + faults.stream()
                    .limit(MAX_FAULTS)
                    .map(fault -> "  " + fault + "\n")
                    .collect(joining())
                + (faults.size() > MAX_FAULTS
                    ? "  and " + (faults.size() - MAX_FAULTS) + " more\n"
                    : "");
    return new Answer(
        TextTable.safe(text),
        Stream.<Map.Entry<String, Object>>of(
                Map.entry("valid", faults.isEmpty()),
                Map.entry("onTimeWeight", weight),
                Map.entry("violations", faults),
                Map.entry("value", verdict.value()),
                Map.entry("lateCost", verdict.lateCost()))
            .limit(problem.hasLateCosts() ? 5 : 3)
            .toList());
  }

  /** Returns the answer of {@code explain}. */
  public static Answer ofExplanation(String job, Explanation explanation) {
    return new Answer(
        TextTable.safe(explanation + "\n"),
        List.of(
            Map.entry("job", job),
            Map.entry("reason", explanation.reason().name()),
            Map.entry("jobs", explanation.jobs()),
            Map.entry("cost", explanation.cost()),
            Map.entry("exact", explanation.isExact()),
            Map.entry("text", explanation.toString())));
  }

  @Override
  public void json(JsonGenerator json) throws IOException {
    for (Map.Entry<String, Object> field : fields) {
      if (field.getValue() instanceof Boolean flag) {
        json.writeBooleanField(field.getKey(), flag);
      } else if (field.getValue() instanceof List<?> list) {
        JsonOutput.texts(json, field.getKey(), list.stream().map(Object::toString).toList());
      } else {
        JsonOutput.field(json, field.getKey(), field.getValue());
      }
    }
  }

  @Override
  public List<ReportTable> tables() {
    List<Object> row =
        fields.stream()
            .map(Map.Entry::getValue)
            .map(
                value ->
                    value instanceof List<?> list
                        ? list.stream().map(Object::toString).collect(joining("; "))
                        : value)
            .toList();
    return List.of(
        new ReportTable(
            "answer", "", fields.stream().map(Map.Entry::getKey).toList(), List.of(row)));
  }
}
