package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.Arrays;

/**
 * The orthogonal factor of the short rows, and one rank-one update in product form for each long
 * row (Goldfarb and Scheinberg, 2004). Unlike a border, that is stable however small ν is.
 */
final class SparseQr implements NormalFactor {
  private final Sparsity matrix;
  private final int[] longRows;
  private final SparseFactor factor;
  private final FrontalRotation rotation;

  /** Update u is the unit lower triangle with the entries {@code left[u][i] * right[u][j]}. */
  private final double[][] left;

  private final double[][] right;
  private final double[] inverse;
  private final double[] work;

  SparseQr(Sparsity matrix) {
    this.matrix = matrix;
    longRows = RowSplit.of(matrix).longRows;
    factor = new SparseFactor(matrix.analysis(FactorPattern.class, SparseQr::withoutBorder));
    rotation = new FrontalRotation(factor, matrix, longRows);
    left = new double[longRows.length][matrix.columns()];
    right = new double[longRows.length][matrix.columns()];
    inverse = new double[matrix.columns()];
    work = new double[matrix.columns()];
  }

  private static FactorPattern withoutBorder(Sparsity matrix) {
    SparseCholesky.Analysis bordered = SparseCholesky.Analysis.of(matrix);
    if (bordered.longRows.length == 0) {
      return bordered.pattern;
    }
    Graph graph = Graph.ofNormalMatrix(matrix, bordered.longRows, false);
    return new FactorPattern(EliminationTree.of(graph));
  }

  @Override
  public boolean factor(double[] derivative, double damping) {
    if (!rotation.factor(derivative, damping)) {
      return false;
    }
    System.arraycopy(factor.inverse, 0, inverse, 0, inverse.length);
    for (int update = 0; update < longRows.length; update++) {
      if (Thread.currentThread().isInterrupted()) {
        return false;
      }
      double[] row = left[update];
      Arrays.fill(row, 0);
      int end = matrix.rowStart()[longRows[update] + 1];
      for (int entry = matrix.rowStart()[longRows[update]]; entry < end; entry++) {
        row[factor.pattern.rank[matrix.column()[entry]]] = derivative[entry];
      }
      forward(row, update);
      double total = 1;
      for (int k = 0; k < row.length; k++) {
        double next = total + row[k] * row[k] * inverse[k];
        right[update][k] = row[k] * inverse[k] / next;
        inverse[k] *= total / next;
        total = next;
      }
    }
    return true;
  }

  @Override
  public void solve(double[] b) {
    factor.permute(b, work);
    forward(work, longRows.length);
    for (int k = 0; k < work.length; k++) {
      work[k] *= inverse[k];
    }
    for (int update = longRows.length - 1; update >= 0; update--) {
      double sum = 0;
      for (int k = work.length - 1; k >= 0; k--) {
        work[k] -= right[update][k] * sum;
        sum += left[update][k] * work[k];
      }
    }
    factor.backward(work);
    factor.unpermute(work, b);
  }

  private void forward(double[] x, int updates) {
    factor.forward(x);
    for (int update = 0; update < updates; update++) {
      double sum = 0;
      for (int k = 0; k < x.length; k++) {
        x[k] -= left[update][k] * sum;
        sum += right[update][k] * x[k];
      }
    }
  }
}
