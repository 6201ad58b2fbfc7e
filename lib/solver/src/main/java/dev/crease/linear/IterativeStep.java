package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.Arrays;

/**
 * Conjugate gradients for least squares (CGLS), which needs only products with D and Dᵀ. Without a
 * preconditioner the iterates stay in the range of Dᵀ, so a rank-deficient D does no harm.
 */
final class IterativeStep implements StepSolver.Workspace {
  /** Below this share of ‖D‖‖F + Dd‖ the gradient is rounding noise. */
  private static final double NOISE = 1e-15;

  private final Sparsity pattern;
  private final double tolerance;
  private final int limit;
  private final double[] remainder;
  private final double[] image;
  private final double[] descent;
  private final double[] direction;

  IterativeStep(Sparsity pattern, double tolerance, int limit) {
    this.pattern = pattern;
    this.tolerance = tolerance;
    this.limit = limit;
    remainder = new double[pattern.rows()];
    image = new double[pattern.rows()];
    descent = new double[pattern.columns()];
    direction = new double[pattern.columns()];
  }

  @Override
  public void solve(double[] derivative, double[] residual, double damping, double[] step) {
    Arrays.fill(step, 0);
    Vectors.scale(residual, -1, remainder);
    pattern.multiplyTransposed(derivative, remainder, direction);
    double slope = Vectors.dot(direction, direction);
    double goal = tolerance * tolerance * slope;
    double noise = NOISE * NOISE * Vectors.dot(derivative, derivative);
    for (int iteration = 0; iteration < limit && slope > goal; iteration++) {
      if (slope <= noise * Vectors.dot(remainder, remainder)) {
        break;
      }
      double next = advance(derivative, damping, slope, step);
      double momentum = next / slope;
      for (int j = 0; j < direction.length; j++) {
        direction[j] = descent[j] + momentum * direction[j];
      }
      slope = Thread.currentThread().isInterrupted() ? Double.NaN : next;
    }
    if (!Double.isFinite(slope)) {
      Arrays.fill(step, Double.NaN);
    }
  }

  /** Minimizes along the direction, and returns the squared norm of the new gradient. */
  private double advance(double[] derivative, double damping, double slope, double[] step) {
    pattern.multiply(derivative, direction, image);
    double length =
        slope / (Vectors.dot(image, image) + damping * Vectors.dot(direction, direction));
    for (int i = 0; i < remainder.length; i++) {
      remainder[i] -= length * image[i];
    }
    pattern.multiplyTransposed(derivative, remainder, descent);
    for (int j = 0; j < step.length; j++) {
      step[j] += length * direction[j];
      descent[j] -= damping * step[j];
    }
    return Vectors.dot(descent, descent);
  }
}
