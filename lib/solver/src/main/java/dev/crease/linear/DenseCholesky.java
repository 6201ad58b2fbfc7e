package dev.crease.linear;

import dev.crease.expression.Sparsity;

/** Forms DᵀD + νI as a dense matrix and factors it. */
final class DenseCholesky implements NormalFactor.Squared {
  private final Sparsity pattern;
  private final Front front;
  private final double[] diagonal;

  DenseCholesky(Sparsity pattern) {
    this.pattern = pattern;
    front = new Front(pattern.columns());
    diagonal = new double[pattern.columns()];
  }

  @Override
  public boolean factor(double[] derivative, double damping) {
    int size = diagonal.length;
    int[] rowStart = pattern.rowStart();
    int[] column = pattern.column();
    front.clear(size);
    for (int row = 0; row < pattern.rows(); row++) {
      int end = rowStart[row + 1];
      for (int entry = rowStart[row]; entry < end; entry++) {
        double factor = derivative[entry];
        if (factor != 0) {
          double[] target = front.rows[column[entry]];
          for (int other = entry; other < end; other++) {
            target[column[other]] += factor * derivative[other];
          }
        }
      }
      if (Thread.currentThread().isInterrupted()) {
        return false;
      }
    }
    for (int i = 0; i < size; i++) {
      front.rows[i][i] += damping;
      diagonal[i] = front.rows[i][i];
    }
    return front.eliminate(size, size);
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public double smallestPivot() {
    double smallest = 1;
    for (int i = 0; i < diagonal.length; i++) {
      smallest = Math.min(smallest, front.rows[i][i] / diagonal[i]);
    }
    return smallest;
  }

  @Override
  public void solve(double[] b) {
    front.solve(b);
  }
}
