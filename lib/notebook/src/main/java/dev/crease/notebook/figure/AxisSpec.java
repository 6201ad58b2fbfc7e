package dev.crease.notebook.figure;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import java.util.List;

/**
 * What the user asked of an axis.
 *
 * @param base of the logarithm, or 0 for a linear axis
 * @param low the lower end, or NaN to follow the data; {@code high} likewise
 * @param categories names in place of numbers, from the top down
 */
record AxisSpec(String label, int base, double low, double high, List<String> categories) {
  static final AxisSpec PLAIN = new AxisSpec("", 0, Double.NaN, Double.NaN, List.of());

  /** Larger numbers are left out, so that no difference overflows. */
  private static final double LARGEST = 1e300;

  static void requireRange(double low, double high) {
    if (!(-LARGEST <= low && low < high && high <= LARGEST)) {
      throw new InputException(
          "A range goes from a finite number up to a larger one, not from %s to %s."
              .formatted(Numbers.brief(low), Numbers.brief(high)));
    }
  }

  AxisSpec labelled(String words) {
    return new AxisSpec(words, base, low, high, categories);
  }

  AxisSpec withBase(int newBase) {
    return new AxisSpec(label, newBase, low, high, categories);
  }

  AxisSpec between(double newLow, double newHigh) {
    return new AxisSpec(label, base, newLow, newHigh, categories);
  }

  AxisSpec byDefaultOver(double[] places) {
    return Double.isNaN(low) ? between(places[0], places[places.length - 1]) : this;
  }

  AxisSpec naming(List<String> names) {
    return new AxisSpec(label, 0, 0.4 - names.size(), 0.6, List.copyOf(names));
  }

  /** The value's place on an even scale; NaN if the axis cannot show it. */
  double place(double value) {
    if (!(Math.abs(value) <= LARGEST) || (base > 0 && value <= 0)) {
      return Double.NaN;
    }
    return base == 0 ? value : StrictMath.log10(value) / StrictMath.log10(base);
  }

  double value(double place) {
    return base == 0 ? place : StrictMath.pow(base, place);
  }
}
