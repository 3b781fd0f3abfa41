package dev.ontime.timefold;

import dev.ontime.engine.instance.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Records changes to a {@link Timetable}, so that they can be taken back and made again. */
final class EditJournal {
  /** One change of a machine's sequence: from this position, some options give way to others. */
  record Edit(int machine, int position, List<Integer> removed, List<Integer> added) {}

  private final Timetable timetable;

  EditJournal(Timetable timetable) {
    this.timetable = timetable;
  }

  /** Runs something that may change the timetable, and returns its edits. */
  List<Edit> record(Runnable change) {
    List<Edit> edits = new ArrayList<>();
    timetable.observe(
        (k, from, to, options, count) ->
            edits.add(
                new Edit(
                    k,
                    from,
                    Arrays.stream(timetable.option[k], from, to).boxed().toList(),
                    Arrays.stream(options, 0, count).boxed().toList())));
    change.run();
    timetable.observe(null);
    return edits;
  }

  /** Takes back the latest edits. */
  void undo(List<Edit> edits) {
    for (int i = edits.size() - 1; i >= 0; i--) {
      exchange(edits.get(i), edits.get(i).added(), edits.get(i).removed());
    }
  }

  /** Makes edits again that were taken back. */
  void redo(List<Edit> edits) {
    for (Edit edit : edits) {
      exchange(edit, edit.removed(), edit.added());
    }
  }

  private void exchange(Edit edit, List<Integer> out, List<Integer> in) {
    timetable.splice(
        edit.machine(),
        edit.position(),
        edit.position() + out.size(),
        in.stream().mapToInt(Integer::intValue).toArray(),
        in.size());
  }
}
