package dev.crease.linear;

import dev.crease.expression.Sparsity;

/** The triangular factor of D stacked on √ν I, by Givens rotations. */
final class DenseQr implements NormalFactor {
  private final Sparsity pattern;
  private final Front front;
  private final double[] row;

  DenseQr(Sparsity pattern) {
    this.pattern = pattern;
    front = new Front(pattern.columns());
    row = new double[pattern.columns()];
  }

  @Override
  public boolean factor(double[] derivative, double damping) {
    int size = row.length;
    int[] rowStart = pattern.rowStart();
    front.clear(size);
    for (int i = 0; i < size; i++) {
      front.rows[i][i] = Math.sqrt(damping);
    }
    for (int i = 0; i < pattern.rows(); i++) {
      if (Thread.currentThread().isInterrupted()) {
        return false;
      }
      for (int entry = rowStart[i]; entry < rowStart[i + 1]; entry++) {
        row[pattern.column()[entry]] = derivative[entry];
      }
      front.rotateIn(row, 0, size);
    }
    front.squarePivots(size, size);
    return true;
  }

  @Override
  public void solve(double[] b) {
    front.solve(b);
  }
}
