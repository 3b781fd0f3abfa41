package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.model.Job;
import java.util.Collection;

/** A way in which several rows with one id make one job. */
interface RowGroups {
  /** Returns the row with its job's own values filled in from the other rows. */
  Row complete(Row row);

  /** Takes the job that a row gives by itself. */
  void add(Job job, Cells cells);

  /** Returns the whole jobs. */
  Collection<Job> jobs();
}
