package dev.ontime.engine.compile;

import dev.ontime.engine.primitives.Arithmetic;
import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;

/** The common denominator that turns a set of exact numbers into whole ones. */
final class Scale {
  /** Leaves room to add a few scaled numbers without overflow. */
  private static final long LIMIT = 1L << 60;

  private final String what;
  private long factor = 1;
  private long numerators;
  private Rational largest = Rational.ZERO;
  private Rational finest = Rational.ONE;

  Scale(String what) {
    this.what = what;
  }

  /** Makes the number whole under this scale. */
  void admit(Rational number) {
    numerators = Arithmetic.gcd(numerators, number.numerator());
    if (number.denominator() > finest.denominator()) {
      finest = number;
    }
    if (number.compareTo(largest) > 0) {
      largest = number;
    }
    try {
      factor = Arithmetic.lcm(factor, number.denominator());
    } catch (ArithmeticException e) {
      throw tooFine();
    }
  }

  /** Returns the greatest whole number that divides every admitted number under this scale. */
  long grain() {
    return Math.max(1, numerators);
  }

  long factor() {
    return factor;
  }

  /** Returns an admitted number as a whole one. */
  long whole(Rational number) {
    if (factor == 1 && number.numerator() <= LIMIT) {
      return number.numerator();
    }
    long multiple = factor / number.denominator();
    if (number.numerator() > LIMIT / multiple) {
      throw tooFine();
    }
    return number.numerator() * multiple;
  }

  private InvalidInputException tooFine() {
    return new InvalidInputException(
        what
            + " as large as "
            + largest
            + " and as fine as "
            + finest
            + " need more than 18 digits to stay exact; round them");
  }
}
