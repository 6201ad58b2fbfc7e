package dev.crease.common;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale and on every JDK. */
@Internal
public final class Numbers {
  private static final int MOST_DIGITS = 17;

  private Numbers() {}

  /** Six significant digits without trailing zeros: {@code 9}, {@code 0.25}, {@code 1.5e-7}. */
  public static String brief(double value) {
    return rounded(value, 6);
  }

  /** So many significant digits, without trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
    }
    return text(new BigDecimal(value).round(new MathContext(digits)));
  }

  /** A short text that reads back as the same number. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return brief(value);
    }
    // Double.toString changed its digits in JDK 19, so it cannot give reproducible files.
    BigDecimal full = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = full.round(new MathContext(digits));
      if (digits == MOST_DIGITS || Double.parseDouble(rounded.toString()) == value) {
        return text(rounded);
      }
    }
  }

  /** A count with its noun: "1 start", "2 starts". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String text(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    if (exponent >= -3 && exponent < 10) {
      return stripped.toPlainString();
    }
    return stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
