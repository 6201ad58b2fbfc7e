package dev.crease.linear;

import dev.crease.common.Internal;
import dev.crease.expression.Sparsity;
import java.util.Arrays;

/**
 * Solves sparse symmetric systems by LDLᵀ without pivoting, which suits definite and quasi-definite
 * matrices such as [H, Jᵀ; J, −δI]. One instance serves one thread and allocates nothing after it
 * is made; all instances for a pattern share its analysis.
 */
@Internal
public final class SymmetricSolver {
  private static final int MOST_REFINEMENTS = 5;
  private static final double REFINED = 1e-14;
  private static final int UNUSED = -1;

  private final Sparsity matrix;
  private final int[] targets;
  private final SparseFactor factor;
  private final SparseFactor.Elimination elimination;
  private final double[] entries;
  private final double[] shift;
  private final double[] correction;
  private final double[] work;
  private int negativePivots;

  private static final class Analysis {
    final FactorPattern pattern;
    final int[] targets;

    Analysis(Sparsity matrix) {
      pattern = new FactorPattern(EliminationTree.of(Graph.ofLowerTriangle(matrix)));
      targets = new int[matrix.size()];
      for (int row = 0; row < matrix.rows(); row++) {
        for (int entry = matrix.rowStart()[row]; entry < matrix.rowStart()[row + 1]; entry++) {
          int column = matrix.column()[entry];
          targets[entry] = column <= row ? pattern.position(row, column) : UNUSED;
        }
      }
    }
  }

  private SymmetricSolver(Sparsity matrix) {
    this.matrix = matrix;
    Analysis analysis = matrix.analysis(Analysis.class, Analysis::new);
    targets = analysis.targets;
    factor = new SparseFactor(analysis.pattern);
    elimination = factor.elimination();
    entries = new double[matrix.size()];
    shift = new double[matrix.rows()];
    correction = new double[matrix.rows()];
    work = new double[matrix.rows()];
  }

  /** A solver for a square pattern, of which it reads only the diagonal and what lies below. */
  public static SymmetricSolver of(Sparsity pattern) {
    if (pattern.rows() != pattern.columns()) {
      throw new IllegalArgumentException("A symmetric matrix is square.");
    }
    return new SymmetricSolver(pattern);
  }

  /** Factors A + diag(shift). Returns false if a pivot is 0 or not finite, or if interrupted. */
  public boolean factor(double[] entries, double[] shift) {
    System.arraycopy(entries, 0, this.entries, 0, this.entries.length);
    System.arraycopy(shift, 0, this.shift, 0, this.shift.length);
    Arrays.fill(factor.values, 0);
    for (int entry = 0; entry < targets.length; entry++) {
      if (targets[entry] != UNUSED) {
        factor.values[targets[entry]] = entries[entry];
      }
    }
    for (int i = 0; i < work.length; i++) {
      factor.values[factor.pattern.rowStart[factor.pattern.rank[i]]] += shift[i];
    }
    boolean regular = elimination.run();
    negativePivots = 0;
    for (double inverse : factor.inverse) {
      regular &= inverse != 0 && Double.isFinite(inverse);
      negativePivots += inverse < 0 ? 1 : 0;
    }
    return regular;
  }

  /** The number of negative eigenvalues of the matrix that was last factored. */
  public int negativePivots() {
    return negativePivots;
  }

  /** Overwrites x, which must not be b, with the solution, refined as long as that helps. */
  public void solve(double[] b, double[] x) {
    System.arraycopy(b, 0, x, 0, x.length);
    factor.solve(x, work);
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      findRemainder(b, x);
      if (Vectors.largest(correction) <= REFINED * Vectors.largest(b)) {
        return;
      }
      factor.solve(correction, work);
      double size = Vectors.largest(correction);
      if (!(size < previous / 2)) {
        return;
      }
      for (int i = 0; i < x.length; i++) {
        x[i] += correction[i];
      }
      if (size <= Math.sqrt(REFINED) * Vectors.largest(x)) {
        return;
      }
      previous = size;
    }
  }

  private void findRemainder(double[] b, double[] x) {
    int[] rowStart = matrix.rowStart();
    int[] columns = matrix.column();
    for (int row = 0; row < x.length; row++) {
      double sum = b[row] - shift[row] * x[row];
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        int column = columns[entry];
        if (column <= row) {
          sum -= entries[entry] * x[column];
        }
        if (column < row) {
          correction[column] -= entries[entry] * x[row];
        }
      }
      correction[row] = sum;
    }
  }
}
