package dev.crease.search.verify;

import dev.crease.search.presolve.StandardForm;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for better feasible points along directions, projecting each trial point, for one thread.
 */
final class LineSearch {
  /** The first trial moves no variable by more than this many times its length. */
  private static final double TRUSTED = 10;

  /** Lengths rise and fall by this factor, and the best is then narrowed to a tenth. */
  private static final double FACTOR = 4;

  private static final double NARROWED = 1.1;

  /** A probe's lengths rise by this factor, whose square fits between a gap and a hill. */
  private static final double PROBE_FACTOR = 16;

  /** Newton's step takes a share 1/n off a variable at a zero of order n; this allows n ≤ 20. */
  private static final double SHRINKING = 0.05;

  private final StandardForm form;
  private final Projection projection;

  LineSearch(StandardForm form, Projection projection) {
    this.form = form;
    this.projection = projection;
  }

  /** A point along Newton's step that is lower, or after a whole step no higher; else null. */
  @Nullable Residuals along(Residuals here, Stationarity.Result newton, double[] lengths) {
    double[] step = newton.step();
    double[] prices = newton.multipliers();
    double length = Math.min(1, TRUSTED / relativeSize(step, lengths));
    Residuals best = at(here, newton, length);
    if (best == null || !best.isBelow(here, prices, 0)) {
      Residuals whole = length == 1 ? best : at(here, newton, 1);
      if (whole != null
          && (length == 1 ? !here.isBelow(whole, prices, 0) : whole.isBelow(here, prices, 0))) {
        return withZeros(here, whole, prices);
      }
      while (best == null || !best.isBelow(here, prices, 0)) {
        length /= FACTOR;
        if (!(length * relativeSize(step, lengths) > Tolerances.ROUNDING)
            || Thread.currentThread().isInterrupted()) {
          return null;
        }
        best = at(here, newton, length);
      }
    }
    for (double factor = FACTOR; factor > NARROWED && !Divergence.isOutOfRange(best); ) {
      Residuals further = at(here, newton, factor * length);
      boolean lower = further != null && further.isBelow(best, prices, 0);
      best = further != null && lower ? further : best;
      length *= lower ? factor : 1;
      factor = lower ? factor : Math.sqrt(factor);
    }
    return withZeros(here, best, prices);
  }

  /** A better point along a direction, at any length short of where the cost rises; or null. */
  @Nullable Residuals probe(Residuals here, double[] direction, double[] lengths, double[] prices) {
    // A variable at 0 has only a guessed length.
    boolean guessed =
        IntStream.range(0, lengths.length).anyMatch(j -> direction[j] != 0 && here.x[j] == 0);
    double reach = guessed ? 1 / Tolerances.ROUNDING : TRUSTED;
    double size = relativeSize(direction, lengths);
    boolean[] held = held(here, prices, false);
    for (double share = Tolerances.RELATIVE / reach;
        share < reach && size > 0;
        share *= PROBE_FACTOR) {
      double[] x = Projection.along(here.x, share / size, direction);
      if (ties(here, x, held)) {
        continue;
      }
      Residuals there = projection.toFeasible(x, held);
      if (there == null || here.isBetter(there, prices)) {
        return null;
      } else if (there.isBetter(here, prices)) {
        return there;
      } else if (relativeSize(Projection.along(there.x, -1, here.x), lengths) < share / PROBE_FACTOR
          && share > Tolerances.RELATIVE) {
        return null;
      }
    }
    return null;
  }

  /**
   * The point with 0 for what is rounding beside its largest variable, if that is feasible and no
   * worse. Rows of nothing but such noise hold, and would hide that their variables are on a bound.
   */
  @Nullable Residuals withoutNoise(Residuals here, double[] prices) {
    double noise =
        Tolerances.MULTIPLIER
            * Arrays.stream(here.x).skip(form.fixed).map(Math::abs).max().orElse(0);
    double[] x = here.x.clone();
    Arrays.setAll(x, j -> j >= form.fixed && Math.abs(x[j]) <= noise ? 0 : x[j]);
    Residuals there = Arrays.equals(x, here.x) ? null : new Residuals(form, x);
    return there != null && there.isFeasible() && !here.isBetter(there, prices) ? there : null;
  }

  /**
   * Whether a point needs no projection, and has a cost so near that no enclosure of it could be
   * better or worse. That takes a tenth of the time of enclosing it.
   */
  private boolean ties(Residuals here, double[] x, boolean[] held) {
    for (int side = 0; side < form.sides; side++) {
      int j = form.boundedVariable(side);
      if (j < 0
          || held[side]
          || form.sides > form.conditions.size()
          || !form.bounds()[j].contains(x[j])) {
        return false;
      }
    }
    double cost = form.formulas().values(x)[form.formulas().slot(form.sides)];
    return Math.abs(here.values.range[form.sides].clip(cost) - cost) <= here.gap() / 2;
  }

  private @Nullable Residuals at(Residuals here, Stationarity.Result newton, double length) {
    double[] x = Projection.along(here.x, length, newton.step());
    boolean[] held = held(here, newton.multipliers(), length == 1);
    Arrays.setAll(x, j -> form.bounds()[j].clip(x[j]));
    if (length == 1 && !Arrays.stream(form.formulas().values(x)).allMatch(Double::isFinite)) {
      double[] inside = projection.shortOfBounds(here.x, x);
      for (int side = 0; side < held.length; side++) {
        int j = form.boundedVariable(side);
        held[side] &= j < 0 || inside[j] == x[j];
      }
      return projection.toFeasible(inside, held);
    }
    return projection.toFeasible(x, held);
  }

  /** The sides with a multiplier that are 0 now, or after a whole step. */
  boolean[] held(Residuals here, double[] multipliers, boolean wholeStep) {
    boolean[] held = new boolean[form.sides];
    for (int side = 0; side < held.length; side++) {
      held[side] = multipliers[side] != 0 && (wholeStep || here.isZero(side));
    }
    return held;
  }

  /**
   * The point with its shrinking variables at 0, or all but 0 where the model is undefined there,
   * if that is no worse. Newton's method would only ever approach it.
   */
  private Residuals withZeros(Residuals before, Residuals after, double[] prices) {
    for (double factor : new double[] {0, Tolerances.VANISHED}) {
      double[] x = after.x.clone();
      Arrays.setAll(
          x,
          j ->
              Math.abs(x[j]) < (1 - SHRINKING) * Math.abs(before.x[j])
                  ? factor * x[j] + 0.0
                  : x[j]);
      Residuals there = Arrays.equals(x, after.x) ? after : new Residuals(form, x);
      if (there.isDefined()) {
        return there.isFeasible()
                && (factor == 0 ? there.cost() <= after.cost() : there.isBelow(after, prices, 0))
                && !after.isBelow(there, prices, 0)
            ? there
            : after;
      }
    }
    return after;
  }

  private static double relativeSize(double[] step, double[] lengths) {
    return IntStream.range(0, step.length)
        .mapToDouble(j -> Math.abs(step[j]) / lengths[j])
        .max()
        .orElse(0);
  }
}
