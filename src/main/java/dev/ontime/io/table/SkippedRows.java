package dev.ontime.io.table;

import static java.util.Objects.requireNonNull;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.model.Job;
import dev.ontime.text.Phrases;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Lists the rows that {@code --skip-bad-rows} leaves out. */
final class SkippedRows {
  private static final int MAX_LISTED = 20;

  private SkippedRows() {}

  /**
   * Returns the jobs without those that come after a skipped one, given the rows of jobs that may.
   */
  static List<Job> report(
      List<Job> jobs, Map<String, Row> rows, RowFaults faults, ReadSettings settings) {
    Map<String, List<String>> followers = new HashMap<>();
    jobs.forEach(
        job ->
            job.after()
                .forEach(
                    id -> followers.computeIfAbsent(id, key -> new ArrayList<>()).add(job.id())));
    Set<String> kept = jobs.stream().map(Job::id).collect(Collectors.toCollection(HashSet::new));
    Deque<String> lost =
        followers.keySet().stream()
            .filter(id -> !kept.contains(id))
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!lost.isEmpty()) {
      String id = lost.pop();
      for (String follower : followers.getOrDefault(id, List.of())) {
        if (kept.remove(follower)) {
          faults.add(
              requireNonNull(rows.get(follower)),
              "",
              "it comes after " + Words.quote(id) + ", which is skipped");
          lost.push(follower);
        }
      }
    }
    settings.findings.skippedRows.putAll(faults.rows);
    faults.rows.entrySet().stream()
        .limit(MAX_LISTED)
        .forEach(
            row -> settings.notes.accept("row " + row.getKey() + " is skipped: " + row.getValue()));
    settings.warn(
        "the answer leaves out "
            + Phrases.count(faults.rows.size(), "bad row")
            + ": "
            + Phrases.some(
                faults.rows.keySet().stream().map(row -> "row " + row).toList(), MAX_LISTED));
    return jobs.stream().filter(job -> kept.contains(job.id())).toList();
  }
}
