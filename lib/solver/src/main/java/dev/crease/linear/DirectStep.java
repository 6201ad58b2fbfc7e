package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The step by factorization, with as much care as the matrix needs: a fast factor alone, then
 * iterative refinement, then an orthogonal factor, which does not square the condition number.
 */
final class DirectStep implements StepSolver.Workspace {
  /** Thresholds on the smallest eigenvalue; a step's relative error is about 1e-16 over it. */
  static final double ACCURATE = 1e-8;

  private static final double REFINABLE = 1e-12;
  private static final double REFINED = 1e-10;
  private static final double TOLERATED = 1e-7;
  private static final int MOST_REFINEMENTS = 12;

  /** Relative to the largest squared entry. Less damping than this drowns in rounding. */
  private static final double LEAST_DAMPING = 1e-20;

  private static final double DAMPING_INCREASE = 1e3;

  private final Sparsity pattern;
  private final NormalFactor.Squared fast;
  private final Supplier<NormalFactor> orthogonalSource;
  private final NormalResidual normalResidual;
  private final double[] correction;
  private final double[] probe;
  private @Nullable Fallback fallback;

  /** Made on first use, because most runs never need it. */
  private final class Fallback {
    final NormalFactor factor = orthogonalSource.get();
    final double[] derivative = new double[pattern.size()];
    final double[] residual = new double[pattern.rows()];
  }

  DirectStep(Sparsity pattern, NormalFactor.Squared fast, Supplier<NormalFactor> orthogonalSource) {
    this.pattern = pattern;
    this.fast = fast;
    this.orthogonalSource = orthogonalSource;
    normalResidual = new NormalResidual(pattern);
    correction = new double[pattern.columns()];
    probe = new Random(1).doubles(pattern.columns(), -1, 1).toArray();
  }

  @Override
  public void solve(double[] derivative, double[] residual, double damping, double[] step) {
    double smallest = fast.factor(derivative, damping) ? smallestEigenvalue(damping) : 0;
    if (smallest >= REFINABLE) {
      substitute(fast, derivative, residual, step);
      if (smallest >= ACCURATE || refine(fast, derivative, residual, damping, step)) {
        return;
      }
    }
    solveOrthogonally(derivative, residual, damping, step);
  }

  /**
   * Estimates it for the matrix scaled to a unit diagonal. Pivots alone can hide a null space, so
   * unless the damping settles the matter, one solve with a fixed random vector looks for it.
   */
  private double smallestEigenvalue(double damping) {
    double[] diagonal = fast.diagonal();
    boolean settled = true;
    for (double entry : diagonal) {
      settled &= ACCURATE * entry < damping;
    }
    if (settled) {
      return ACCURATE;
    }
    for (int j = 0; j < probe.length; j++) {
      correction[j] = probe[j] * Math.sqrt(diagonal[j]);
    }
    fast.solve(correction);
    double growth = 0;
    for (int j = 0; j < probe.length; j++) {
      growth += correction[j] * correction[j] * diagonal[j];
    }
    return Math.min(fast.smallestPivot(), 1 / Math.sqrt(growth));
  }

  private void substitute(
      NormalFactor factor, double[] derivative, double[] residual, double[] step) {
    pattern.multiplyTransposed(derivative, residual, step);
    for (int i = 0; i < step.length; i++) {
      step[i] = -step[i];
    }
    factor.solve(step);
  }

  /** Whether the corrections became negligible. */
  private boolean refine(
      NormalFactor factor, double[] derivative, double[] residual, double damping, double[] step) {
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      normalResidual.evaluate(derivative, residual, damping, step, correction);
      factor.solve(correction);
      double size = Vectors.largest(correction);
      for (int i = 0; i < step.length; i++) {
        step[i] += correction[i];
      }
      if (size <= REFINED * Vectors.largest(step)) {
        return true;
      }
      // The first correction can be as large as the second: it moves error into the null space.
      if (round > 1 && !(size < previous / 2)) {
        return size <= TOLERATED * Vectors.largest(step);
      }
      previous = size;
    }
    return false;
  }

  private void solveOrthogonally(
      double[] derivative, double[] residual, double damping, double[] step) {
    double largest = Math.max(Vectors.largest(derivative), Math.sqrt(damping));
    if (!Double.isFinite(largest) || Thread.currentThread().isInterrupted()) {
      Arrays.fill(step, Double.NaN);
      return;
    }
    // A power of two changes no digit, and keeps squares from overflowing or vanishing.
    double scale = largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    Fallback scaled = fallback();
    Vectors.scale(derivative, scale, scaled.derivative);
    Vectors.scale(residual, scale, scaled.residual);
    double scaledDamping = Math.max(damping * scale * scale, LEAST_DAMPING);
    while (scaled.factor.factor(scaled.derivative, scaledDamping)) {
      substitute(scaled.factor, scaled.derivative, scaled.residual, step);
      if (refine(scaled.factor, scaled.derivative, scaled.residual, scaledDamping, step)
          || scaledDamping > REFINABLE) {
        return;
      }
      // Even this factor was too coarse. More damping gives a sound step; noise would not.
      scaledDamping *= DAMPING_INCREASE;
    }
    Arrays.fill(step, Double.NaN);
  }

  private Fallback fallback() {
    if (fallback == null) {
      fallback = new Fallback();
    }
    return fallback;
  }
}
