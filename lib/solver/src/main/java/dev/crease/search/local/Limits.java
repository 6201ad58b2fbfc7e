package dev.crease.search.local;

import dev.crease.common.Internal;
import dev.crease.search.interval.Interval;

/**
 * The interval of each variable and then of each row. Relaxations, branches and fixed variables are
 * all the same compiled program under other limits.
 */
@Internal
public final class Limits {
  final double[] lower;
  final double[] upper;

  Limits(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Limits that can be changed without changing these. */
  public Limits copy() {
    return new Limits(lower.clone(), upper.clone());
  }

  /** Sets both ends. */
  public void set(int index, double low, double high) {
    lower[index] = low;
    upper[index] = high;
  }

  /** Gives a variable the ends of this interval where it has none. */
  public void narrow(int variable, Interval within) {
    set(
        variable,
        Double.isFinite(lower[variable]) ? lower[variable] : Math.min(within.lo(), upper[variable]),
        Double.isFinite(upper[variable])
            ? upper[variable]
            : Math.max(within.hi(), lower[variable]));
  }

  /** Removes both ends. */
  public void release(int index) {
    set(index, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Puts an end this far from 0 wherever one of these variables has none. */
  public void fence(int from, int to, double radius) {
    for (int j = from; j < to; j++) {
      double low = lower[j];
      lower[j] = Double.isFinite(low) ? low : Math.min(0, upper[j]) - radius;
      upper[j] = Double.isFinite(upper[j]) ? upper[j] : Math.max(0, low) + radius;
    }
  }

  /** Whether the bound can be met with equality. */
  public boolean allows(Bound bound) {
    return Math.abs(clip(bound.index(), bound.at()) - bound.at()) <= 1e-12;
  }

  /** Asks for the bound with equality. */
  public void hold(Bound bound) {
    set(bound.index(), bound.at(), bound.at());
  }

  /** The nearest value in the interval. */
  public double clip(int index, double value) {
    return value < lower[index] ? lower[index] : value > upper[index] ? upper[index] : value;
  }
}
