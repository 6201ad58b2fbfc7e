package dev.crease.notebook.table;

import dev.crease.common.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;

/** One way of writing all numbers of a column, so that their decimal points line up. */
final class NumberStyle {
  private NumberStyle() {}

  /** Even the smallest value gets so many significant digits. A missing one is empty. */
  static DoubleFunction<String> of(double[] column, int digits) {
    double[] finite = Arrays.stream(column).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics sizes =
        Arrays.stream(finite).map(Math::abs).filter(size -> size > 0).summaryStatistics();
    boolean whole = Arrays.stream(finite).allMatch(v -> v == Math.rint(v) && Math.abs(v) < 1e15);
    boolean moderate =
        sizes.getMin() >= 1e-3 && sizes.getMax() < 1e7 && sizes.getMax() < 1e5 * sizes.getMin();
    int decimals =
        whole ? 0 : Math.max(0, digits - 1 - (int) Math.floor(StrictMath.log10(sizes.getMin())));
    return value -> {
      if (!Double.isFinite(value)) {
        return Double.isNaN(value) ? "" : Numbers.brief(value);
      }
      return whole || moderate
          ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
          : scientific(value, digits);
    };
  }

  private static String scientific(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent);
    return value == 0
        ? "0"
        : mantissa.setScale(digits - 1, RoundingMode.HALF_UP).toPlainString() + "e" + exponent;
  }
}
