package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.LateCost;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.io.time.TimeReader;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.util.Optional;
import java.util.function.Function;

/**
 * One row's cells as values. A cell that cannot be read becomes a fault with a way out, and counts
 * as empty.
 */
final class Cells {
  /** A formula can leave a number this far from the round one that the sheet shows. */
  private static final double NOISE = 1e-6;

  private static final int NOISY_LENGTH = 13;

  final Row row;
  private final TableProblemReader reader;
  private final Header header;
  private boolean failed;

  Cells(TableProblemReader reader, Row row) {
    this.reader = reader;
    this.row = row;
    header = reader.table.header();
  }

  /** Returns whether any cell of the row has been refused. */
  boolean failed() {
    return failed;
  }

  /** Refuses the row for a fault that is already known. */
  void fail() {
    failed = true;
  }

  String text(Field field) {
    return row.cell(header.column(field));
  }

  boolean isFilled(Field field) {
    return header.isFilled(row, field);
  }

  Optional<Rational> time(Field field) {
    int column = header.column(field);
    return isFilled(field)
        ? parse(
            field,
            column,
            text ->
                reader.times.time(
                    value(column),
                    reader.unitOf(column),
                    field == Field.DUE || field == Field.LATEST_START || field == Field.CUTOFF))
        : Optional.empty();
  }

  Optional<Rational> duration(Field field, int column) {
    if (ColumnSample.isBlank(row.cell(column))) {
      return Optional.empty();
    }
    return parse(
        field,
        column,
        text -> {
          Rational length =
              reader.times.duration(
                  value(column),
                  row.isNumber(column) && text.contains(":") ? 0 : reader.unitOf(column));
          // A third of an hour is noisy in hours, and round in seconds.
          return isNoisy(column) && !reader.times.axis.isNumeric()
              ? Rational.of(Math.round(length.doubleValue() * Durations.MILLIS), Durations.MILLIS)
              : length;
        });
  }

  Optional<Rational> weight() {
    int column = header.column(Field.WEIGHT);
    return parse(
        Field.WEIGHT,
        text -> {
          Object value =
              reader.weightWords.of(text).map(Object.class::cast).orElseGet(() -> value(column));
          if ((value instanceof String word ? TimeReader.numberOrText(word) : value)
              instanceof Rational number) {
            return TimeReader.notNegative(number);
          }
          throw new InvalidInputException(
              Words.quote(text) + " is not a number; " + reader.weightWords.advice());
        });
  }

  /** Returns the late cost, which may be a share of the job's weight. */
  Optional<LateCost> lateCost() {
    int column = header.column(Field.LATE_COST);
    return ColumnSample.isBlank(text(Field.LATE_COST))
        ? Optional.empty()
        : parse(
            Field.LATE_COST,
            text ->
                value(column) instanceof Rational number
                    ? new LateCost(TimeReader.notNegative(number), false)
                    : LateCost.parse(text));
  }

  private Object value(int column) {
    Object value = reader.numbers.read(row, column);
    if (value instanceof Rational number && isNoisy(column) && number.doubleValue() < 1e12) {
      long thousandths = Math.round(number.doubleValue() * 1000);
      if (Math.abs(number.doubleValue() - thousandths / 1000.0) < NOISE) {
        return Rational.of(thousandths, 1000);
      }
    }
    return value;
  }

  private boolean isNoisy(int column) {
    return row.isNumber(column)
        && row.cell(column).length() >= NOISY_LENGTH
        && row.cell(column).indexOf('.') >= 0;
  }

  <T> Optional<T> parse(Field field, Function<String, T> parser) {
    return parse(field, header.column(field), parser);
  }

  private <T> Optional<T> parse(Field field, int column, Function<String, T> parser) {
    try {
      return row.cell(column).isEmpty()
          ? Optional.empty()
          : Optional.of(parser.apply(row.cell(column)));
    } catch (InvalidInputException e) {
      String message = String.valueOf(e.getMessage());
      boolean optional =
          field != Field.DURATION
              && field != Field.DUE
              && field != Field.LATEST_START
              && field != Field.START
              && field != Field.END;
      fault(
          column,
          field,
          message
              + (message.contains("; ")
                  ? ""
                  : "; correct it"
                      + (optional ? ", or ignore the column with " + field.column("") : "")));
      return Optional.empty();
    }
  }

  /** Refuses a cell. The message ends with the way out. */
  void fault(Field field, String message) {
    fault(header.column(field), field, message);
  }

  private void fault(int column, Field field, String message) {
    failed = true;
    reader.faults.add(row, column < 0 ? field.label : header.name(column), message);
  }
}
