package dev.crease.notebook.chart;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The range of values on an axis.
 *
 * @param base 2 or 10 for a log axis, or 0 for a linear axis
 * @param low the lower end, or NaN to follow the data; {@code high} likewise
 */
@Internal
public record Scale(int base, double low, double high) {
  public static final Scale PLAIN = new Scale(0, Double.NaN, Double.NaN);

  /** Larger numbers are left out, so that no difference overflows. */
  private static final double LARGEST = 1e300;

  private static final double MARGIN = 0.045;
  private static final double LOG_OF_2 = StrictMath.log10(2);

  public Scale withBase(int newBase) {
    return new Scale(newBase, low, high);
  }

  public Scale between(double newLow, double newHigh) {
    if (!(-LARGEST <= newLow && newLow < newHigh && newHigh <= LARGEST)) {
      throw new InputException(
          "A range goes from a finite number up to a larger one, not from %s to %s."
              .formatted(Numbers.brief(newLow), Numbers.brief(newHigh)));
    }
    return new Scale(base, newLow, newHigh);
  }

  public Scale byDefaultOver(double[] places) {
    return Double.isNaN(low) ? between(places[0], places[places.length - 1]) : this;
  }

  /** With both ends: one that is open, or cannot be shown, lies a little beyond the values. */
  public Scale fit(List<double[]> values) {
    DoubleSummaryStatistics data = new DoubleSummaryStatistics();
    for (double[] series : values) {
      for (double value : series) {
        if (shows(value)) {
          data.accept(value);
        }
      }
    }
    boolean any = data.getCount() > 0;
    double from = shows(low) ? place(low) : any ? place(data.getMin()) : 0;
    double to = shows(high) ? place(high) : any ? Math.max(from, place(data.getMax())) : from;
    boolean narrow = !(to - from > 1e-12 * Math.max(Math.abs(from), base > 0 ? 1 : 1e-290));
    double around = base > 0 || Math.abs(from) < 1e-12 ? 1 : Math.abs(from) / 10;
    double margin = narrow ? around : MARGIN * (to - from);
    return new Scale(
        base,
        shows(low) ? low : value(Math.min(from, to) - margin),
        shows(high) && !narrow ? high : value(Math.max(from, to) + margin));
  }

  public boolean shows(double value) {
    return Math.abs(value) <= LARGEST && (base == 0 || value >= Double.MIN_NORMAL);
  }

  /** Where a value lies: 0 at the lower end, 1 at the upper; NaN if it cannot be shown. */
  double share(double value) {
    return shares().applyAsDouble(value);
  }

  /** {@link #share} for many values. */
  DoubleUnaryOperator shares() {
    double from = place(low);
    double span = place(high) - from;
    return value -> (place(value) - from) / span;
  }

  public double at(double share) {
    return value(place(low) + share * (place(high) - place(low)));
  }

  /** The value, or its logarithm; NaN if the axis cannot show it. */
  double place(double value) {
    double place = base == 0 ? value : StrictMath.log10(value) / (base == 2 ? LOG_OF_2 : 1);
    return shows(value) ? place : Double.NaN;
  }

  private double value(double place) {
    double value = base == 0 ? place : Math.max(Double.MIN_NORMAL, StrictMath.pow(base, place));
    return Math.max(-LARGEST, Math.min(LARGEST, value));
  }
}
