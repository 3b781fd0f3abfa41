package dev.ontime.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * An exact time or weight: a fraction in lowest terms. Dividing a duration by a speed can leave a
 * third, which neither a double nor a decimal can hold.
 *
 * <p>Arithmetic never rounds. A result that does not fit two longs throws {@link
 * InvalidInputException}.
 */
public final class Rational extends Number implements Comparable<Rational> {
  /** Zero. */
  public static final Rational ZERO = new Rational(0, 1);

  /** One. */
  public static final Rational ONE = new Rational(1, 1);

  private static final long serialVersionUID = 1L;
  private static final int MAX_DIGITS = 18;
  private static final int ROUNDED_DECIMALS = 9;

  /** The numerator, which carries the sign. */
  private final long numerator;

  /** The denominator, always positive. */
  private final long denominator;

  private Rational(long numerator, long denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Returns the fraction in lowest terms. The denominator must be positive. */
  public static Rational of(long numerator, long denominator) {
    if (denominator <= 0) {
      throw new InvalidInputException(
          "the denominator of " + numerator + "/" + denominator + " must be positive");
    }
    long divisor = denominator;
    for (long rest = numerator % divisor; rest != 0; ) {
      long next = divisor % rest;
      divisor = Math.abs(rest);
      rest = next;
    }
    return new Rational(numerator / divisor, denominator / divisor);
  }

  /** Converts a number as it prints, so the double {@code 0.1} is one tenth. */
  public static Rational of(Number value) {
    if (value instanceof Rational rational) {
      return rational;
    }
    if (value instanceof Long || value instanceof Integer) {
      return new Rational(value.longValue(), 1);
    }
    return parse(value.toString());
  }

  /** Reads a decimal such as {@code 2.5} or {@code 1e3}, or a fraction such as {@code 16/3}. */
  public static Rational parse(String text) {
    BigDecimal decimal;
    try {
      int slash = text.indexOf('/');
      if (slash > 0) {
        return of(
            Long.parseLong(text.substring(0, slash)), Long.parseLong(text.substring(slash + 1)));
      }
      decimal = new BigDecimal(text).stripTrailingZeros();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InvalidInputException("\"" + text + "\" is not a number", e);
    }
    if (decimal.precision() > MAX_DIGITS
        || decimal.scale() > MAX_DIGITS
        || (long) decimal.precision() - decimal.scale() > MAX_DIGITS) {
      throw new InvalidInputException(text + " has more than " + MAX_DIGITS + " digits");
    }
    if (decimal.scale() <= 0) {
      return new Rational(decimal.longValueExact(), 1);
    }
    return of(
        decimal.unscaledValue().longValueExact(),
        BigInteger.TEN.pow(decimal.scale()).longValueExact());
  }

  /** Returns the numerator, which carries the sign. */
  public long numerator() {
    return numerator;
  }

  /** Returns the denominator, which is positive. */
  public long denominator() {
    return denominator;
  }

  /** Returns -1, 0 or 1. */
  public int signum() {
    return Long.signum(numerator);
  }

  /** Returns the sum. */
  public Rational plus(Rational other) {
    if (denominator == other.denominator && isSmall() && other.isSmall()) {
      return of(numerator + other.numerator, denominator);
    }
    return reduce(
        product(numerator, other.denominator).add(product(other.numerator, denominator)),
        product(denominator, other.denominator));
  }

  /** Returns the difference. */
  public Rational minus(Rational other) {
    return plus(new Rational(Math.negateExact(other.numerator), other.denominator));
  }

  /** Returns the product. */
  public Rational times(Rational other) {
    if (other.equals(ONE)) {
      return this;
    }
    return reduce(product(numerator, other.numerator), product(denominator, other.denominator));
  }

  /** Returns the quotient. The divisor must be positive. */
  public Rational dividedBy(Rational other) {
    return other.equals(ONE)
        ? this
        : times(of(/* numerator= */ other.denominator, /* denominator= */ other.numerator));
  }

  /** Returns the greater of this and another. */
  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The smaller of this and {@code other}. */
  /** Returns the lesser. */
  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  /** Returns whether a decimal can hold the value exactly. */
  public boolean isDecimal() {
    long rest = denominator >> Long.numberOfTrailingZeros(denominator);
    while (rest % 5 == 0) {
      rest /= 5;
    }
    return rest == 1;
  }

  /** Returns the decimal: exact if {@link #isDecimal}, else rounded to nine places. */
  public BigDecimal toBigDecimal() {
    BigDecimal top = BigDecimal.valueOf(numerator);
    if (denominator == 1) {
      return top;
    }
    BigDecimal bottom = BigDecimal.valueOf(denominator);
    return isDecimal()
        ? top.divide(bottom)
        : top.divide(bottom, ROUNDED_DECIMALS, RoundingMode.HALF_EVEN);
  }

  private boolean isSmall() {
    return Math.abs(numerator) < Long.MAX_VALUE / 2;
  }

  private static BigInteger product(long a, long b) {
    return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
  }

  private static Rational reduce(BigInteger top, BigInteger bottom) {
    if (top.bitLength() < Long.SIZE && bottom.bitLength() < Long.SIZE) {
      return of(top.longValue(), bottom.longValue());
    }
    BigInteger divisor = top.gcd(bottom);
    try {
      return new Rational(
          top.divide(divisor).longValueExact(), bottom.divide(divisor).longValueExact());
    } catch (ArithmeticException e) {
      throw new InvalidInputException(
          "the value "
              + top.doubleValue() / bottom.doubleValue()
              + " needs more than "
              + MAX_DIGITS
              + " digits; round the input",
          e);
    }
  }

  @Override
  public int compareTo(Rational other) {
    if (denominator == other.denominator) {
      return Long.compare(numerator, other.numerator);
    }
    int high =
        Long.compare(
            Math.multiplyHigh(numerator, other.denominator),
            Math.multiplyHigh(other.numerator, denominator));
    return high != 0
        ? high
        : Long.compareUnsigned(numerator * other.denominator, other.numerator * denominator);
  }

  @Override
  public int intValue() {
    return Math.toIntExact(longValue());
  }

  @Override
  public long longValue() {
    return numerator / denominator;
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public double doubleValue() {
    return (double) numerator / denominator;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator == that.numerator
        && denominator == that.denominator;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(numerator) + Long.hashCode(denominator);
  }

  /**
   * Returns the decimal if it is exact in 18 digits, else a fraction such as {@code 16/3}. {@link
   * #parse} reads both.
   */
  @Override
  public String toString() {
    if (denominator == 1) {
      return Long.toString(numerator);
    }
    return isDecimal()
            && toBigDecimal().precision() <= MAX_DIGITS
            && toBigDecimal().scale() <= MAX_DIGITS
        ? toBigDecimal().toPlainString()
        : numerator + "/" + denominator;
  }

  /**
   * Returns it for a person to read: as it prints if that is a decimal, and else rounded to
   * hundredths.
   */
  public String toDecimalString() {
    return isDecimal()
        ? toString()
        : toBigDecimal().setScale(2, RoundingMode.HALF_UP).toPlainString();
  }
}
