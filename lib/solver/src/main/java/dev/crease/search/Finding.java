package dev.crease.search;

import dev.crease.model.Layout;
import dev.crease.model.Point;
import java.util.List;

/**
 * A point that the search has looked at.
 *
 * @param x the point in the user's units
 * @param z the point in scaled units, perhaps followed by multipliers
 * @param evidence {@link Evidence.Kind#NONE} unless the point is optimal for the follower, or
 *     stationary, or a root
 * @param local whether a descent ended here, rather than a move that happened to pass by
 * @param confirmed whether it has had the full check, and not only the quick one
 */
@SuppressWarnings("ArrayRecordComponent") // Equal means the same finding; arrays never change.
record Finding(
    double[] x,
    double[] z,
    Inspection inspection,
    Evidence evidence,
    Point multipliers,
    Sign sign,
    boolean local,
    boolean confirmed) {

  static final Point NO_MULTIPLIERS = new Point(new Layout(List.of()), new double[0], 0);

  /** Signs that a problem has no optimum. */
  enum Sign {
    NONE,
    LEADER_RUNS_AWAY,
    FOLLOWER_RUNS_AWAY
  }

  boolean passes() {
    return inspection.passes() && evidence.kind() != Evidence.Kind.NONE;
  }

  Finding runningAway() {
    return new Finding(
        x, z, inspection, evidence, multipliers, Sign.LEADER_RUNS_AWAY, local, confirmed);
  }

  Finding at(double[] nearby, Inspection there) {
    return new Finding(nearby, z, there, evidence, multipliers, sign, local, confirmed);
  }

  /** The same point, with no claim made for it. */
  static Finding unchecked(double[] x, Scaling scaling) {
    return unchecked(x, scaling.toScaled(x), new Inspector(scaling).inspect(x));
  }

  static Finding unchecked(double[] x, double[] z, Inspection inspection) {
    return new Finding(
        x, z, inspection, Evidence.of(Evidence.Kind.NONE), NO_MULTIPLIERS, Sign.NONE, false, false);
  }

  /** Beyond this, adding 1 to a variable hardly changes it, and no check means much. */
  boolean isInReach() {
    return distance(x, new double[x.length], 0, x.length) < 3e15;
  }

  boolean runsAway() {
    return sign == Sign.LEADER_RUNS_AWAY;
  }

  /**
   * The cost to rank by. A point far out must be clearly better than a near one, since along a flat
   * direction rounding alone can make it seem so.
   */
  double rank(double costSize) {
    return cost() + (runsAway() ? 1e-3 * Math.max(costSize, Math.abs(cost())) : 0);
  }

  double cost() {
    return inspection.cost();
  }

  /** The largest difference between the entries {@code from} to {@code to - 1} of two points. */
  static double distance(double[] a, double[] b, int from, int to) {
    double largest = 0;
    for (int j = from; j < to; j++) {
      largest = Math.max(largest, Math.abs(a[j] - b[j]));
    }
    return largest;
  }
}
