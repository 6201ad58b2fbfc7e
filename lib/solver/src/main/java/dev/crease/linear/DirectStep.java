package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The step by factorization, with as much care as the matrix needs: a fast factor alone, then
 * iterative refinement, then an orthogonal factor, which does not square the condition number.
 */
final class DirectStep implements StepSolver.Workspace {
  private static final double ACCURATE_PIVOT = 1e-7;
  private static final double USABLE_PIVOT = 1e-14;
  private static final double REFINED = 1e-10;
  private static final int MOST_REFINEMENTS = 12;

  /** Relative to the largest squared entry. Less damping than this drowns in rounding. */
  private static final double LEAST_DAMPING = 1e-24;

  private final Sparsity pattern;
  private final NormalFactor fast;
  private final Supplier<NormalFactor> orthogonalSource;
  private final NormalResidual normalResidual;
  private final double[] correction;
  private @Nullable Fallback fallback;

  /** Made on first use, because most runs never need it. */
  private final class Fallback {
    final NormalFactor factor = orthogonalSource.get();
    final double[] derivative = new double[pattern.size()];
    final double[] residual = new double[pattern.rows()];
  }

  DirectStep(Sparsity pattern, NormalFactor fast, Supplier<NormalFactor> orthogonalSource) {
    this.pattern = pattern;
    this.fast = fast;
    this.orthogonalSource = orthogonalSource;
    normalResidual = new NormalResidual(pattern);
    correction = new double[pattern.columns()];
  }

  @Override
  public void solve(double[] derivative, double[] residual, double damping, double[] step) {
    double pivot = fast.factor(derivative, damping);
    if (pivot >= USABLE_PIVOT) {
      substitute(fast, derivative, residual, step);
      if (pivot >= ACCURATE_PIVOT || refine(fast, derivative, residual, damping, step)) {
        return;
      }
    }
    solveOrthogonally(derivative, residual, damping, step);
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
        return false;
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
    if (scaled.factor.factor(scaled.derivative, scaledDamping) > 0) {
      substitute(scaled.factor, scaled.derivative, scaled.residual, step);
      refine(scaled.factor, scaled.derivative, scaled.residual, scaledDamping, step);
    } else {
      Arrays.fill(step, Double.NaN);
    }
  }

  private Fallback fallback() {
    if (fallback == null) {
      fallback = new Fallback();
    }
    return fallback;
  }
}
