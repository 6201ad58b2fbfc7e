package dev.crease.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;

/** Turns 8.9999999999925 into 9, where the round number is as good an answer. */
final class Tidying {
  private static final int DIGITS = 5;
  private static final double NOISE = 1e-9;
  private static final double HARMLESS_EXCESS = 1e-4;

  private Tidying() {}

  /** The finding at round numbers, if any are that close and the model's rows do not object. */
  static Optional<Finding> of(Finding finding, Scaling scaling) {
    double[] x = new double[scaling.size()];
    Arrays.setAll(x, j -> rounded(finding.x()[j], scaling.unit[j]));
    Inspection before = finding.inspection();
    Inspection after = new Inspector(scaling).inspect(x);
    boolean asGood =
        after.excess() <= Math.max(before.excess(), HARMLESS_EXCESS)
            && Math.abs(after.cost() - before.cost()) <= NOISE * scaling.costSize(0)
            && after.followerCost() - before.followerCost() <= NOISE * scaling.costSize(1);
    return asGood && !Arrays.equals(x, finding.x())
        ? Optional.of(finding.at(x, after))
        : Optional.empty();
  }

  private static double rounded(double value, double unit) {
    double size = Math.max(unit, Math.abs(value));
    int decimals = DIGITS - (int) Math.ceil(Math.log10(size));
    double round = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    return Math.abs(round - value) <= NOISE * unit ? round : value;
  }
}
