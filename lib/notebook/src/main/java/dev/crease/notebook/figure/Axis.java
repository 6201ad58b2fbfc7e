package dev.crease.notebook.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * An axis fitted to its data.
 *
 * @param low the {@link AxisSpec#place} of the lower end; {@code high} likewise
 * @param whole whether all data are whole numbers, so that ticks should be too
 */
record Axis(AxisSpec spec, double low, double high, boolean whole) {
  private static final double MARGIN = 0.045;
  private static final double NARROWEST = 1e-12;

  static Axis fit(AxisSpec spec, double[] values) {
    DoubleSummaryStatistics data =
        Arrays.stream(values).map(spec::place).filter(Double::isFinite).summaryStatistics();
    double givenLow = spec.place(spec.low());
    double givenHigh = spec.place(spec.high());
    double low = Double.isFinite(givenLow) ? givenLow : data.getCount() > 0 ? data.getMin() : 0;
    double high = Double.isFinite(givenHigh) ? givenHigh : Math.max(low, data.getMax());
    double margin = MARGIN * (high - low);
    if (!(high - low > NARROWEST * Math.max(Math.abs(low), Double.MIN_NORMAL / NARROWEST))) {
      margin = spec.base() > 0 || Math.abs(low) < NARROWEST ? 1 : Math.abs(low) / 10;
      low = Math.min(low, high);
      givenHigh = Double.NaN;
    }
    return new Axis(
        spec,
        Double.isFinite(givenLow) ? low : low - margin,
        Double.isFinite(givenHigh) ? high : high + margin,
        Arrays.stream(values).filter(Double::isFinite).allMatch(v -> v == Math.rint(v)));
  }

  /** Where a value lies: 0 at the lower end, 1 at the upper; NaN if it cannot be shown. */
  double share(double value) {
    return shareOfPlace(spec.place(value));
  }

  double shareOfPlace(double place) {
    return (place - low) / (high - low);
  }

  double value(double share) {
    return spec.value(low + share * (high - low));
  }
}
