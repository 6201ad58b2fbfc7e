package dev.crease.search.verify;

import dev.crease.expression.Sparsity;
import dev.crease.search.interval.Enclosure;
import dev.crease.search.interval.Interval;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells whether checked points that keep improving have no end. */
final class Divergence {
  /** A search that stalls this near a pole, in shares of the variables, has met it. */
  private static final double NEAR_POLE = 1e-11;

  /** An axis is scanned by doubling for this many steps, which is 10¹², and then by leaps. */
  private static final int DOUBLINGS = 40;

  /** Six digits a step cross the numbers that a model means in a few dozen. */
  private static final double LEAP = 1e6;

  /** A variable that drives the cost down is among the few that it changes with most. */
  private static final int MOST_AXES = 8;

  private Divergence() {}

  /** Whether the point or its cost is beyond any that a model means, with no bound to stop it. */
  static boolean isOutOfRange(Residuals at) {
    Interval[] bounds = at.form.impliedBounds();
    return (at.cost() < -Tolerances.HUGE * Tolerances.HUGE
            && leastCost(at, bounds) == Double.NEGATIVE_INFINITY)
        || IntStream.range(at.form.fixed, at.x.length)
            .anyMatch(j -> Math.abs(at.x[j]) > Tolerances.HUGE && isOpen(bounds[j], at.x[j]));
  }

  /**
   * Whether the cheapest way to mend what a row may miss by costs as much as the cost itself, as
   * for x·y² far out in y, where a row only just keeps x from being negative.
   */
  static boolean owesAllToMisses(Residuals at) {
    Sparsity pattern = at.form.functions().pattern();
    double[] slopes = at.form.functions().evaluators().get().slopes(at.x);
    double[] ofCost = costSlopes(at);
    return IntStream.range(0, at.form.sides)
        .filter(side -> at.form.boundedVariable(side) < 0 && at.isZero(side))
        .anyMatch(
            side ->
                IntStream.range(pattern.rowStart()[side], pattern.rowStart()[side + 1])
                            .filter(k -> pattern.column()[k] >= at.form.fixed && slopes[k] != 0)
                            .mapToDouble(k -> Math.abs(ofCost[pattern.column()[k]] / slopes[k]))
                            .min()
                            .orElse(0)
                        * at.values.range[side].magnitude()
                    > Math.abs(at.cost()) / 2);
  }

  private static double[] costSlopes(Residuals at) {
    Sparsity pattern = at.form.functions().pattern();
    double[] slopes = at.form.functions().evaluators().get().slopes(at.x);
    double[] ofCost = new double[at.x.length];
    for (int k = pattern.rowStart()[at.form.sides]; k < pattern.size(); k++) {
      ofCost[pattern.column()[k]] = slopes[k];
    }
    return ofCost;
  }

  /** Whether there is no bound on the side of this sign. */
  static boolean isOpen(Interval bounds, double sign) {
    return Double.isInfinite(sign > 0 ? bounds.hi() : bounds.lo());
  }

  /** Whether the cost still falls as the variables that are all but 0 come nearer to it. */
  static boolean isAtPoleAtZero(Residuals at, double[] prices) {
    double[] x = at.x.clone();
    for (int j = at.form.fixed; j < x.length; j++) {
      boolean vanishing = Math.abs(x[j]) < 1 / Tolerances.HUGE && at.form.bounds()[j].contains(0);
      x[j] *= vanishing ? Tolerances.ROUNDING : 1;
    }
    Residuals nearer = Arrays.equals(x, at.x) ? at : new Residuals(at.form, x);
    return nearer.isBetter(at, prices) && nearer.isFeasible();
  }

  /**
   * Whether a cost without a lower bound goes on falling at checked points, and no slower, as one
   * variable is scaled toward 0 or away from it until the numbers end.
   */
  static boolean fallsAlongAnAxis(Residuals at) {
    double[] slopes = costSlopes(at);
    return leastCost(at, at.form.impliedBounds()) == Double.NEGATIVE_INFINITY
        && IntStream.range(at.form.fixed, at.x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(slopes[j] * at.x[j])))
            .limit(MOST_AXES)
            .anyMatch(j -> keepsFalling(at, j, LEAP) || keepsFalling(at, j, 1 / LEAP));
  }

  private static boolean keepsFalling(Residuals from, int j, double factor) {
    Residuals at = from;
    double gain = 0;
    for (int k = 0; ; k++) {
      double[] x = at.x.clone();
      x[j] *= factor;
      Residuals next = new Residuals(at.form, x);
      if (!next.isFeasible()
          || !next.isBetter(at, new double[0])
          || at.cost() - next.cost() < gain / 2) {
        return k > 0 && next.cost() == Double.NEGATIVE_INFINITY;
      } else if (k > 0 && Math.abs(Math.log(Math.abs(x[j]))) > Math.log(Tolerances.HUGE)) {
        return !owesAllToMisses(next);
      }
      gain = at.cost() - next.cost();
      at = next;
    }
  }

  /**
   * Whether the cost has no lower bound within the last digits of a point and the bounds. An
   * enclosure can overstate that, so the gains must also fail to die out on the way there.
   */
  static boolean isAtPole(Residuals at) {
    return (leastCost(at, Interval.around(at.x, NEAR_POLE)) == Double.NEGATIVE_INFINITY
            && (keepsGaining(at, far -> 1 + 10 * NEAR_POLE * far)
                || keepsGaining(at, far -> 1 - 10 * NEAR_POLE * far)))
        || isHeldFromPoleAtZero(at);
  }

  /**
   * Whether it is only rounding that keeps a variable from a pole at 0, as s in log(s) + (m −
   * 1)²/s².
   */
  private static boolean isHeldFromPoleAtZero(Residuals at) {
    return blur(at) > 0
        && leastCost(
                at,
                Arrays.stream(at.x)
                    .mapToObj(v -> Interval.of(v).hull(Interval.of(0)))
                    .toArray(Interval[]::new))
            == Double.NEGATIVE_INFINITY
        && keepsGaining(at, far -> 10 * far);
  }

  /**
   * Whether the cost has no lower bound, and falls along a variable by so little that rounding may
   * be what stops it.
   */
  static boolean mayBeHeldByRounding(Residuals at) {
    double visible = Tolerances.BLURRED * at.values.terms[at.form.sides];
    return blur(at) > 0
        && leastCost(at, at.form.impliedBounds()) == Double.NEGATIVE_INFINITY
        && IntStream.range(at.form.fixed, at.x.length)
            .mapToDouble(j -> costWith(at, j, 0.5) - at.cost())
            .anyMatch(fall -> fall > visible && Tolerances.BLURRED * fall < blur(at));
  }

  /** The width of the cost's enclosure, if that leaves the cost no digits; otherwise 0. */
  private static double blur(Residuals at) {
    double width = at.values.range[at.form.sides].width();
    return width > Tolerances.BLURRED * at.values.terms[at.form.sides] ? width : 0;
  }

  private static double costWith(Residuals at, int j, double factor) {
    double[] x = at.x.clone();
    x[j] *= factor;
    return at.form.formulas().values(x)[at.form.formulas().slot(at.form.sides)];
  }

  /**
   * For some variable, over two steps that each come a thousand times nearer. A logarithm gains the
   * same in both.
   *
   * @param factor on the variable, for the distances 1, 10³ and 10⁶
   */
  private static boolean keepsGaining(Residuals at, DoubleUnaryOperator factor) {
    return IntStream.range(at.form.fixed, at.x.length)
        .mapToObj(
            j ->
                DoubleStream.of(1, 1e3, 1e6)
                    .map(far -> costWith(at, j, factor.applyAsDouble(far)))
                    .toArray())
        .anyMatch(cost -> cost[2] > cost[1] && cost[1] - cost[0] > (cost[2] - cost[1]) / 2);
  }

  /**
   * Whether a cost that levels off far out cannot be beaten nearer in, as far as its enclosure
   * tells. A sum of squares that levels off above 0 may well have a minimum elsewhere.
   */
  static boolean mayBeInfimum(Residuals at, double firstCost) {
    double least = leastCost(at, at.form.impliedBounds());
    double negligible = Tolerances.RELATIVE * (firstCost - least) + at.gap() + Double.MIN_NORMAL;
    return at.cost() - least <= negligible;
  }

  /**
   * Scans a variable over its orders of magnitude, outward for the factor 2 and inward for 1/2.
   * Returns the first point that is better, worse or infeasible; null if there is none.
   */
  static @Nullable Residuals scan(Residuals from, int j, double factor, double[] prices) {
    double[] x = from.x;
    for (int k = 0;
        Math.abs(x[j]) > 1 / Tolerances.HUGE && (factor < 1 || Math.abs(x[j]) < Tolerances.HUGE);
        k++) {
      x = x.clone();
      x[j] *= k < DOUBLINGS ? factor : Math.pow(factor, DOUBLINGS / 4.0);
      Residuals there = new Residuals(from.form, x);
      if (factor > 1 && k > 0 && !there.isDefined()) {
        break;
      } else if (!there.isFeasible()
          || there.isBetter(from, prices)
          || from.isBetter(there, prices)) {
        return there;
      }
    }
    return null;
  }

  /** Whether a cost without a lower bound has fallen so far that it is about to lose its digits. */
  static boolean hasFallenIntoRounding(Residuals at, double[] prices) {
    return at.cost() < -at.noise(prices)
        && at.noise(prices) > Tolerances.BLURRED * at.values.terms[at.form.sides]
        && leastCost(at, at.form.impliedBounds()) == Double.NEGATIVE_INFINITY;
  }

  /**
   * Whether hollows have deepened a billionfold by where angles lose their digits, as in t·sin(t).
   */
  static boolean swingsEverLower(Residuals earlier, Residuals at) {
    return at.values.blurred
        && earlier.cost() < 0
        && Tolerances.RELATIVE * at.cost() < earlier.cost()
        && leastCost(at, at.form.impliedBounds()) == Double.NEGATIVE_INFINITY;
  }

  private static double leastCost(Residuals at, Interval[] within) {
    Interval[] box = new Interval[at.x.length];
    Arrays.setAll(
        box, j -> j < at.form.fixed ? Interval.of(at.x[j]) : within[j].meet(at.form.bounds()[j]));
    return new Enclosure(at.form.formulas(), box).output(at.form.sides).lo();
  }
}
