package dev.crease.search.verify;

import dev.crease.expression.Formulas;
import dev.crease.search.presolve.StandardForm;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Steps in the orders of magnitude of variables such as a trace species, the x of x·log(x).
 * Newton's method overshoots these from above, and from below takes a step for each digit.
 */
final class Traces {
  /** Halving 300 orders of magnitude this often leaves six digits, and Newton gives the rest. */
  private static final int BISECTIONS = 30;

  /** Below this share of the way, the step is no longer than Newton's. */
  private static final double SHORTEST = 0.1;

  private Traces() {}

  /**
   * Newton's step for the others, with each trace at or toward the root of its own KKT row: the
   * first such feasible point that is accepted, or null.
   */
  static @Nullable Residuals step(
      Lifting lifting,
      Projection projection,
      double[] from,
      Stationarity.Result newton,
      Predicate<Residuals> accepts) {
    int[] traces = newton.traces();
    double[] roots = traces.length == 0 ? from : roots(lifting, from, newton);
    for (double share = 1; share > SHORTEST && traces.length > 0; share /= 2) {
      double[] x = Projection.along(from, 1, newton.step());
      for (int j : traces) {
        x[j] = share == 1 ? roots[j] : from[j] * Math.pow(roots[j] / from[j], share);
      }
      double[] plain =
          Arrays.stream(x).map(v -> Math.abs(v) < Tolerances.VANISHED ? 0 : v).toArray();
      boolean stays = Arrays.equals(x, plain) || !new Residuals(lifting.form, plain).isDefined();
      Residuals there = projection.toFeasible(stays ? x : plain);
      if (there != null && accepts.test(there)) {
        return there;
      }
    }
    return null;
  }

  /** By bisection of all traces at once, between 0 and the largest variable. */
  private static double[] roots(Lifting lifting, double[] from, Stationarity.Result newton) {
    StandardForm form = lifting.form;
    Formulas gradient = lifting.lagrangian.gradient();
    double[] prices = newton.multipliers().clone();
    Arrays.setAll(prices, side -> form.boundedVariable(side) < 0 ? prices[side] : 0);
    double[] arguments = Lagrangian.arguments(from, prices);
    double[] first = gradient.values(arguments);
    double largest = Arrays.stream(from).map(Math::abs).max().orElse(0);
    double[] near = from.clone();
    double[] far = from.clone();
    for (int j : newton.traces()) {
      double end = first[gradient.slot(j)] * from[j] > 0 ? Tolerances.VANISHED / 2 : largest;
      far[j] = form.impliedBounds()[j].clip(Math.copySign(end, from[j]));
    }
    for (int k = 0; k < BISECTIONS; k++) {
      for (int j : newton.traces()) {
        arguments[j] = near[j] * Math.sqrt(far[j] / near[j]);
      }
      double[] now = gradient.values(arguments);
      for (int j : newton.traces()) {
        boolean before = Math.signum(now[gradient.slot(j)]) == Math.signum(first[gradient.slot(j)]);
        (before ? near : far)[j] = arguments[j];
      }
    }
    return far;
  }
}
