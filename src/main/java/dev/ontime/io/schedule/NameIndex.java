package dev.ontime.io.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ontime.io.sheet.CellText;
import dev.ontime.io.source.Words;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the job or machine that a table's cell names, after what a spreadsheet does to text. */
final class NameIndex {
  private final ToIntFunction<String> index;
  private final Stream<String> ids;
  private final boolean guarded;
  private @Nullable Map<String, String> byRoughForm;

  /**
   * Looks among these ids. In a guarded table, text that looks like a formula follows an
   * apostrophe.
   */
  NameIndex(ToIntFunction<String> index, Stream<String> ids, boolean guarded) {
    this.index = index;
    this.ids = ids;
    this.guarded = guarded;
  }

  /** Returns the id, or the cell's trimmed text if there is none such. */
  String resolve(String cell) {
    if (cell.isEmpty()) {
      return cell;
    }
    String trimmed = Words.trim(cell);
    String bare = trimmed.startsWith("'") ? trimmed.substring(1) : trimmed;
    for (String name : List.of(guarded ? CellText.unguard(cell) : cell, cell, trimmed, bare)) {
      if (index.applyAsInt(name) >= 0) {
        return name;
      }
    }
    if (byRoughForm == null) {
      byRoughForm =
          ids.collect(Collectors.toMap(NameIndex::roughForm, id -> id, (first, second) -> first));
    }
    return trimmed.isEmpty()
        ? trimmed
        : byRoughForm.getOrDefault(roughForm(CellText.unguard(cell)), bare);
  }

  /** An editor may trim a name, and UTF-8 has no form for half a surrogate pair. */
  private static String roughForm(String name) {
    return Words.trim(new String(name.getBytes(UTF_8), UTF_8));
  }
}
