package dev.ontime.io.table;

import dev.ontime.io.source.Words;
import dev.ontime.io.time.TimeReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each row an id of its own. */
final class JobIds {
  private final Table table;
  private final TimeReader notes;
  private final boolean mayRepeat;
  private final Map<String, Long> rowOfId = new HashMap<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private Set<String> written = Set.of();
  private int count;

  JobIds(Table table, TimeReader notes, boolean mayRepeat) {
    this.table = table;
    this.notes = notes;
    this.mayRepeat = mayRepeat;
  }

  /** Returns the id of the next row. */
  String next(Cells cells) {
    Header header = table.header();
    String id = header.has(Field.ID) ? cells.text(Field.ID) : Integer.toString(++count);
    if (id.isBlank()) {
      cells.fault(
          Field.ID,
          "it is empty; fill it in, or number the rows instead with " + Field.ID.column(""));
      return "?";
    }
    Long earlier =
        header.has(Field.ID) && !mayRepeat ? rowOfId.putIfAbsent(id, cells.row.number()) : null;
    if (earlier == null) {
      return id;
    }

    if (written.isEmpty()) {
      written =
          table.rows().stream()
              .map(row -> row.cell(header.column(Field.ID)))
              .collect(Collectors.toSet());
      notes.note(
          "ids repeat, as "
              + Words.quote(id)
              + " does in rows "
              + earlier
              + " and "
              + cells.row.number()
              + "; each row is a job, named like "
              + Words.quote(id + "#2")
              + ". If they are one job's windows, use --alternatives");
    }
    String unique;
    do {
      unique = id + "#" + (repeats.merge(id, 1, Integer::sum) + 1);
    } while (written.contains(unique));
    return unique;
  }
}
