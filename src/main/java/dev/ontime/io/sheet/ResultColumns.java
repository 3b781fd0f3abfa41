package dev.ontime.io.sheet;

import java.util.List;

/** The headings of a result table, on which its writer and its readers must agree. */
public final class ResultColumns {
  /** How every result table begins. Columns further right may be the user's own. */
  public static final List<String> LEADING =
      List.of("job", "machine", "start", "end", "weight", "status");

  /** Which of its job's steps a run is. */
  public static final String STEP = "step";

  /** How long after its due time a late run ends. */
  public static final String LATE_BY = "lateBy";

  /** The status of a run in the schedule that ends late at a cost. */
  public static final String RUNS_LATE = "late at a cost";

  /** A run's start as an exact fraction. */
  public static final String EXACT_START = "exactStart";

  private ResultColumns() {}
}
