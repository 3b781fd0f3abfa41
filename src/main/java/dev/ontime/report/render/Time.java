package dev.ontime.report.render;

import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;

/** A table cell that holds a time. */
record Time(Rational value, TimeAxis axis) {
  @Override
  public String toString() {
    return axis.format(value);
  }
}
