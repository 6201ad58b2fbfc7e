package dev.crease.linear;

import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.linear.LeastSquaresSolver;
import org.la4j.matrix.DenseMatrix;
import org.la4j.vector.DenseVector;

/** The step as the least-squares solution of [D; √ν I] d = [−F; 0], by la4j's QR factorization. */
final class La4jStep implements StepSolver {
  /** Against the largest entry of D. la4j takes shorter columns for zero. */
  private static final double LEAST_ROOT = 1e-10;

  @Override
  public Vector step(Matrix derivative, Vector residual, double damping) {
    BuiltInSolver.checkArguments(derivative, residual, damping);
    int rows = derivative.rows();
    int columns = derivative.columns();
    Matrix stacked = DenseMatrix.zero(rows + columns, columns);
    Vector target = DenseVector.zero(rows + columns);
    for (int i = 0; i < rows; i++) {
      stacked.setRow(i, derivative.getRow(i));
      target.set(i, -residual.get(i));
    }
    double scale = Math.max(Math.max(stacked.max(), -stacked.min()), Math.sqrt(damping));
    if (scale == 0) {
      return DenseVector.zero(columns);
    }
    for (int j = 0; j < columns; j++) {
      stacked.set(rows + j, j, Math.max(Math.sqrt(damping), LEAST_ROOT * scale));
    }
    return new LeastSquaresSolver(stacked.divide(scale)).solve(target.divide(scale));
  }

  @Override
  public String name() {
    return "la4j";
  }

  @Override
  public String toString() {
    return name();
  }
}
