package dev.ontime.io.table;

import dev.ontime.io.sheet.Row;
import dev.ontime.io.source.ReadSettings;
import dev.ontime.io.source.Words;
import dev.ontime.io.time.Durations;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Works out a {@link Formula} for every row of a table. */
final class FormulaColumn {
  /** Rates that differ from part to part have no common denominator that a problem could hold. */
  private static final long FINEST = 10_000_000;

  private static final long THOUSANDTHS = 1000;

  private final Table table;
  private final ReadSettings settings;
  private final NumberStyle numbers;
  private final long unit;

  FormulaColumn(Table table, ReadSettings settings) {
    this.table = table;
    this.settings = settings;
    numbers = new NumberStyle(table, settings);
    unit = Durations.unit(Objects.requireNonNullElse(settings.unit, "minutes"));
  }

  /** Returns the rows with the formula's values in a column. */
  List<Row> fill(int column, Formula formula) {
    List<Integer> operands = formula.columns();
    table.rows().forEach(row -> operands.forEach(c -> numbers.see(row, c)));
    List<Optional<Rational>> values =
        table.rows().stream().map(row -> valueOf(row, column, formula)).toList();
    boolean exact = isExact(values);
    // A whole second, where the unit is longer than that.
    long steps =
        column == table.header().column(Field.WEIGHT) || unit <= Durations.MILLIS
            ? THOUSANDTHS
            : unit / Durations.MILLIS;
    if (!exact) {
      settings.notes.accept(
          Words.quote(formula)
              + " gives too many different fractions to keep, so each value is rounded up to a"
              + " multiple of 1/"
              + steps);
    }
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                table
                    .rows()
                    .get(i)
                    .with(
                        column,
                        values
                            .get(i)
                            .map(value -> text(exact ? value : roundedUp(value, steps)))
                            .orElse(""),
                        values.get(i).filter(value -> value.denominator() > 1).isPresent()
                            ? Row.Mark.NUMBER
                            : null))
        .toList();
  }

  private Optional<Rational> valueOf(Row row, int column, Formula formula) {
    try {
      return table.faults().has(row) ? Optional.empty() : formula.of(c -> operand(row, c));
    } catch (InvalidInputException e) {
      table.faults().add(row, table.header().name(column), e.getMessage() + "; correct it");
      return Optional.empty();
    }
  }

  private Optional<Rational> operand(Row row, int column) {
    if (ColumnSample.isBlank(row.cell(column))) {
      return Optional.empty();
    }
    if (numbers.read(row, column) instanceof Rational number) {
      return Optional.of(number);
    }
    try {
      return Optional.of(
          Durations.seconds(
                  row.cell(column),
                  table.header().unit(column) == 0 || row.isNumber(column)
                      ? 0
                      : table.header().unit(column))
              .times(Rational.of(Durations.MILLIS, unit)));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          Words.quote(row.cell(column))
              + " under "
              + Words.quote(table.header().name(column))
              + " is not a number or a plain duration",
          e);
    }
  }

  private static boolean isExact(List<Optional<Rational>> values) {
    BigInteger common = BigInteger.ONE;
    for (long each :
        values.stream()
            .flatMap(Optional::stream)
            .mapToLong(Rational::denominator)
            .distinct()
            .toArray()) {
      BigInteger denominator = BigInteger.valueOf(each);
      common = common.multiply(denominator).divide(common.gcd(denominator));
      if (common.compareTo(BigInteger.valueOf(FINEST)) > 0) {
        return false;
      }
    }
    return true;
  }

  private static Rational roundedUp(Rational value, long steps) {
    return Rational.of(
            new BigDecimal(value.numerator())
                .multiply(new BigDecimal(steps))
                .divide(new BigDecimal(value.denominator()), 0, RoundingMode.CEILING))
        .dividedBy(Rational.of(steps));
  }

  private static String text(Rational value) {
    return value.numerator() + (value.denominator() == 1 ? "" : "/" + value.denominator());
  }
}
