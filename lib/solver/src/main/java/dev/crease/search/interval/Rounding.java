package dev.crease.search.interval;

/** Arithmetic rounded down. Negating the operands and the result rounds up. */
final class Rounding {
  /** The bits of a double's significand. */
  private static final int PRECISION = 53;

  private Rounding() {}

  /** Knuth's two-sum gives the sign of the error, so an exact sum stays exact. */
  static double sumDown(double a, double b) {
    double sum = a + b;
    double ofB = sum - a;
    double error = (a - (sum - ofB)) + (b - ofB);
    // The error's sign is a coin toss, so a branch on it would cost more than all the rest.
    return Double.isNaN(error)
        ? Math.nextDown(sum)
        : stepsDown(sum, Double.doubleToRawLongBits(error + 0.0) >>> 63);
  }

  static double sumUp(double a, double b) {
    return -sumDown(-a, -b);
  }

  /** An infinite end is no member of its interval, so 0 times it is 0. */
  static double productDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Math.abs(b) == 1) {
      return product;
    }
    int bitsOfA = bits(a);
    int bitsOfB = bits(b);
    boolean fits = bitsOfA + bitsOfB <= PRECISION || bitsOfA == 1 || bitsOfB == 1;
    return fits && isNormal(product) ? product : below(product, (a > 0) == (b > 0));
  }

  static double productUp(double a, double b) {
    return -productDown(-a, b);
  }

  /** For b ≥ 0, where 0 stands for the limit from above. */
  static double quotientDown(double a, double b) {
    if (a == 0 || (Double.isInfinite(b) && Double.isFinite(a))) {
      return 0;
    }
    double quotient = a / b;
    boolean exact =
        isNormal(quotient) && productDown(quotient, b) == a && productUp(quotient, b) == a;
    return exact ? quotient : below(quotient, a > 0);
  }

  static double quotientUp(double a, double b) {
    return -quotientDown(-a, b);
  }

  /**
   * Below the true value of a function of {@link Math}. Those are within one unit in the last
   * place, which is two steps where the exponent changes.
   */
  static double functionDown(double value) {
    return Math.nextDown(Math.nextDown(value));
  }

  static double functionUp(double value) {
    return -functionDown(-value);
  }

  private static double below(double rounded, boolean positive) {
    if (isNormal(rounded)) {
      return stepsDown(rounded, 1);
    }
    return positive && rounded == 0 ? 0 : Math.nextDown(rounded);
  }

  /** So many doubles lower, for steps that pass neither 0 nor infinity. */
  private static double stepsDown(double value, long steps) {
    long bits = Double.doubleToRawLongBits(value);
    return Double.longBitsToDouble(bits - steps * (bits >> 63 | 1));
  }

  private static boolean isNormal(double value) {
    return Math.abs(value) > Double.MIN_NORMAL && Math.abs(value) <= Double.MAX_VALUE;
  }

  private static int bits(double value) {
    long significand = Double.doubleToRawLongBits(value) | 1L << (PRECISION - 1);
    return PRECISION - Long.numberOfTrailingZeros(significand);
  }
}
