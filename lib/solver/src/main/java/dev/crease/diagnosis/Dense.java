package dev.crease.diagnosis;

import static dev.crease.linear.Vectors.dot;

import dev.crease.common.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.la4j.Vector;

/** Singular values and eigenvalues of matrices that are given as lists of rows. */
final class Dense {
  private static final double ROUNDING = 1e-14;

  private Dense() {}

  /** A singular value or an eigenvalue with its (right) vector. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  record Mode(double value, double[] vector) {}

  /** The smallest and the largest singular value. With too few rows the smallest is 0. */
  record Extremes(double least, double most) {
    boolean hasFullRank(double tolerance) {
      return least > threshold(tolerance, most);
    }
  }

  static double threshold(double tolerance, double largest) {
    return Math.max(tolerance, ROUNDING * largest);
  }

  static Extremes extremes(List<double[]> rows, int columns) {
    DMatrixRMaj matrix = padded(rows, columns);
    var svd = DecompositionFactory_DDRM.svd(matrix.numRows, columns, false, false, true);
    check(svd.decompose(matrix));
    var values = Arrays.stream(svd.getSingularValues(), 0, columns).summaryStatistics();
    return new Extremes(rows.size() < columns ? 0 : values.getMin(), values.getMax());
  }

  /** One mode for each column, smallest first. */
  static List<Mode> singularModes(List<double[]> rows, int columns) {
    DMatrixRMaj matrix = padded(rows, columns);
    var svd = DecompositionFactory_DDRM.svd(matrix.numRows, columns, false, true, true);
    check(svd.decompose(matrix));
    double[] right = svd.getV(null, true).data;
    return IntStream.range(0, columns)
        .mapToObj(
            k ->
                new Mode(
                    svd.getSingularValues()[k],
                    Arrays.copyOfRange(right, k * columns, (k + 1) * columns)))
        .sorted(Comparator.comparingDouble(Mode::value))
        .toList();
  }

  /** An orthonormal basis of the vectors that the rows send to zero. */
  static List<double[]> nullSpace(List<double[]> rows, int columns, double tolerance) {
    List<Mode> modes = singularModes(rows, columns);
    double zero = threshold(tolerance, modes.get(columns - 1).value());
    return modes.stream().filter(mode -> mode.value() <= zero).map(Mode::vector).toList();
  }

  /** The modes of the symmetric part of a square matrix, smallest first. */
  static List<Mode> symmetricModes(List<double[]> rows) {
    int size = rows.size();
    DMatrixRMaj matrix = padded(rows, size);
    DMatrixRMaj symmetric =
        CommonOps_DDRM.add(0.5, matrix, 0.5, CommonOps_DDRM.transpose(matrix, null), null);
    var eigen = DecompositionFactory_DDRM.eig(size, true, true);
    check(eigen.decompose(symmetric));
    return IntStream.range(0, size)
        .mapToObj(k -> new Mode(eigen.getEigenvalue(k).real, eigen.getEigenVector(k).data))
        .sorted(Comparator.comparingDouble(Mode::value))
        .toList();
  }

  /** The product of the matrix with these rows and x. */
  static double[] times(List<double[]> rows, double[] x) {
    return rows.stream().mapToDouble(row -> dot(row, x)).toArray();
  }

  static List<double[]> transposed(List<double[]> rows, int columns) {
    List<double[]> result = new ArrayList<>();
    for (int j = 0; j < columns; j++) {
      int column = j;
      result.add(rows.stream().mapToDouble(row -> row[column]).toArray());
    }
    return result;
  }

  /** a·x + b·y. */
  static double[] mix(double a, double[] x, double b, double[] y) {
    double[] result = new double[x.length];
    Arrays.setAll(result, i -> a * x[i] + b * y[i]);
    return result;
  }

  static double[] scaled(double factor, double[] x) {
    return mix(factor, x, 0, x);
  }

  static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  static double[] array(Vector vector) {
    return vector.toDenseVector().toArray();
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new InputException("The diagnosis was stopped.");
    }
  }

  // Zero rows change no singular vector, and make the decomposition return all of them.
  private static DMatrixRMaj padded(List<double[]> rows, int columns) {
    stopIfInterrupted();
    DMatrixRMaj matrix = new DMatrixRMaj(Math.max(rows.size(), columns), columns);
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(rows.get(i), 0, matrix.data, i * columns, columns);
    }
    return matrix;
  }

  private static void check(boolean decomposed) {
    if (!decomposed) {
      throw new InputException(
          "A matrix of derivatives could not be decomposed. Rescale the model.");
    }
  }
}
