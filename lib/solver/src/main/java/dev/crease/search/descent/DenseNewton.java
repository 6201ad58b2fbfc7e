package dev.crease.search.descent;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The Newton matrix of a small program, by dense Cholesky. */
final class DenseNewton implements NewtonMatrix {
  private static final double ROUNDING_SHIFT = 1e-14;

  private final Merit merit;
  private final int[] place;
  private final double[] work;
  private final DMatrixRMaj matrix;
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(true);
  private int count;

  DenseNewton(Merit merit) {
    this.merit = merit;
    place = new int[merit.z.length];
    work = new double[place.length];
    matrix = new DMatrixRMaj(place.length, place.length);
  }

  @Override
  public boolean factor(double[] curvature, boolean[] free, double damping) {
    count = 0;
    for (int j = 0; j < place.length; j++) {
      place[j] = free[j] ? count++ : -1;
    }
    matrix.reshape(count, count);
    double[] upper = matrix.data;
    Arrays.fill(upper, 0, count * count, 0);
    int[] rowStart = merit.program.hessian().rowStart();
    int[] column = merit.program.hessian().column();
    for (int j = 0; j < place.length; j++) {
      for (int entry = rowStart[j]; free[j] && entry < rowStart[j + 1]; entry++) {
        if (place[column[entry]] >= place[j]) {
          upper[place[j] * count + place[column[entry]]] = NewtonMatrix.finite(curvature[entry]);
        }
      }
    }
    for (int row = 0; row < merit.program.rows; row++) {
      if (merit.isActive(row)) {
        addSquare(row, upper);
      }
    }
    for (int k = 0; k < count; k++) {
      upper[k * count + k] += damping + ROUNDING_SHIFT * Math.abs(upper[k * count + k]);
    }
    return count == 0 || cholesky.decompose(matrix);
  }

  private void addSquare(int row, double[] upper) {
    int[] column = merit.program.jacobian().column();
    int end = merit.program.jacobian().rowStart()[row + 1];
    for (int a = merit.program.jacobian().rowStart()[row]; a < end; a++) {
      int first = place[column[a]];
      double factor = merit.penalty * NewtonMatrix.finite(merit.slopes[a]);
      for (int b = a; first >= 0 && b < end; b++) {
        if (place[column[b]] >= 0) {
          upper[first * count + place[column[b]]] += factor * NewtonMatrix.finite(merit.slopes[b]);
        }
      }
    }
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    for (int j = 0; j < place.length; j++) {
      if (place[j] >= 0) {
        work[place[j]] = -gradient[j];
      }
    }
    TriangularSolver_DDRM.solveL(matrix.data, work, count);
    TriangularSolver_DDRM.solveTranL(matrix.data, work, count);
    for (int j = 0; j < place.length; j++) {
      step[j] = place[j] >= 0 ? work[place[j]] : 0;
    }
  }

  @Override
  public double leastDamping() {
    return 1e-13;
  }
}
