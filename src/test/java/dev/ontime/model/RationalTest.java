package dev.ontime.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RationalTest {
  @Test
  void arithmeticAndOrderAgreeWithBigIntegers() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      Rational a = Rational.of(random.nextLong() >> 18, 1 + random.nextInt(50_000));
      Rational b =
          Rational.of(random.nextLong() >> random.nextInt(18, 64), 1 + random.nextInt(50_000));
      BigInteger left =
          BigInteger.valueOf(a.numerator()).multiply(BigInteger.valueOf(b.denominator()));
      assertThat(a.compareTo(b))
          .isEqualTo(
              left.compareTo(
                  BigInteger.valueOf(b.numerator()).multiply(BigInteger.valueOf(a.denominator()))));
      assertThat(a.plus(b).minus(b)).isEqualTo(a);
      assertThat(Rational.parse(Rational.of(i, 1 + i % 97).toString()))
          .isEqualTo(Rational.of(i, 1 + i % 97));
    }
  }

  @Test
  void doublesAreTakenAsTheyPrint() {
    assertThat(Rational.of(0.1).plus(Rational.of(0.2))).hasToString("0.3");
    assertThat(Rational.of(8).dividedBy(Rational.of(1.5))).hasToString("16/3");
    assertThat(Rational.of(1, 1L << 40))
        .isEqualTo(Rational.parse(Rational.of(1, 1L << 40).toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1e999999999", "1e-999999999", "1234567890123456789012", "NaN", "1/0", ""})
  void whatDoesNotFitIsRefused(String text) {
    assertThatThrownBy(() -> Rational.parse(text)).isInstanceOf(InvalidInputException.class);
  }
}
