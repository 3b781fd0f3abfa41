package dev.ontime.engine.primitives;

/** Whole-number helpers. */
public final class Arithmetic {
  private Arithmetic() {}

  /** Returns the greatest common divisor of two numbers that are not negative. */
  public static long gcd(long a, long b) {
    long x = a;
    long y = b;
    while (y != 0 && x != 1) {
      long rest = x % y;
      x = y;
      y = rest;
    }
    return x;
  }

  /** Returns the least common multiple, or throws {@link ArithmeticException} on overflow. */
  public static long lcm(long a, long b) {
    return b == 1 ? a : Math.multiplyExact(a / gcd(a, b), b);
  }
}
