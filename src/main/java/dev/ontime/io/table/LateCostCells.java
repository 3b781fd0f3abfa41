package dev.ontime.io.table;

import dev.ontime.io.source.LateCost;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import java.util.Optional;

/** Reads a row's late cost and cutoff. */
final class LateCostCells {
  private LateCostCells() {}

  /**
   * Returns the row's job with them, or empty if they have a fault. A job without a deadline is
   * never late.
   */
  static Optional<Job> addTo(Job job, Cells cells, TableProblemReader reader) {
    LateCost cost = cells.lateCost().orElse(reader.settings.lateCost);
    Rational cutoff = cells.time(Field.CUTOFF).orElse(null);
    if (cutoff != null && (cost == null || cutoff.compareTo(job.due()) < 0)) {
      cells.fault(
          Field.CUTOFF,
          Words.quote(cells.text(Field.CUTOFF))
              + (cost == null
                  ? " needs a late cost; give one, which may be 0"
                  : " is before the due time; correct one of them"));
    } else if (cost != null && cells.isFilled(Field.LATEST_START)) {
      cells.fault(
          Field.LATEST_START,
          "a job with a late cost cannot have a latest start; give it a cutoff");
    }
    if (cells.failed() || cost == null || job.due().equals(OpenDeadlines.NONE)) {
      return cells.failed() ? Optional.empty() : Optional.of(job);
    }
    Job.Builder priced = job.toBuilder().lateCost(cost.of(job.weight()));
    return Optional.of((cutoff == null ? priced : priced.cutoff(cutoff)).build());
  }

  /**
   * Takes the period of the costs from their header, as in "Penalty per hour", and says what it is.
   */
  static void settlePeriod(Problem.Builder problem, TableProblemReader reader) {
    Header header = reader.table.header();
    long unit =
        header.has(Field.LATE_COST)
            ? HeaderUnits.unitAmongWords(header.name(header.column(Field.LATE_COST)))
            : 0;
    TimeAxis axis = reader.times.axis;
    if (unit > 0) {
      problem.lateCostPer(reader.times.duration(Rational.ONE, unit));
    }
    if (!axis.isNumeric()) {
      reader.times.note(
          "late costs are for each "
              + (unit > 0
                  ? Durations.nameOf(unit).replaceFirst("(?<!m)s$", "")
                  : axis.equals(TimeAxis.CLOCK) ? "hour" : "day")
              + " of elapsed time, in proportion");
    }
  }
}
