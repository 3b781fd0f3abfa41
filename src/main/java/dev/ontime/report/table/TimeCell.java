package dev.ontime.report.table;

import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;

/** A table cell that holds a time. */
public record TimeCell(Rational value, TimeAxis axis) {
  /** Returns a length of time: a plain number, or hours, minutes and seconds. */
  public static TimeCell ofLength(Rational length, TimeAxis axis) {
    return new TimeCell(length, axis.isNumeric() ? axis : TimeAxis.CLOCK);
  }

  @Override
  public String toString() {
    return axis.format(value);
  }
}
