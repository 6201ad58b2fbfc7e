package dev.crease.expression;

import dev.crease.common.Internal;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.la4j.Matrix;
import org.la4j.matrix.DenseMatrix;
import org.la4j.matrix.sparse.CRSMatrix;

/**
 * Where a matrix can be nonzero, in compressed rows with rising columns. The entries themselves are
 * a {@code double[]} in the same order. The arrays are shared, and nobody writes to them.
 */
@Internal
public final class Sparsity {
  private static final long LARGEST_DENSE_MATRIX = 250_000;

  private final int columns;
  private final int[] rowStart;
  private final int[] column;
  private final Map<Object, Object> analyses = new ConcurrentHashMap<>();

  /** Row i holds the entries {@code rowStart[i]} to {@code rowStart[i + 1] - 1}. */
  public Sparsity(int columns, int[] rowStart, int[] column) {
    this.columns = columns;
    this.rowStart = rowStart;
    this.column = column;
  }

  /** Every entry may be nonzero. */
  public static Sparsity full(int rows, int columns) {
    int[] rowStart = new int[rows + 1];
    int[] column = new int[Math.multiplyExact(rows, columns)];
    for (int row = 0; row <= rows; row++) {
      rowStart[row] = row * columns;
    }
    for (int entry = 0; entry < column.length; entry++) {
      column[entry] = entry % columns;
    }
    return new Sparsity(columns, rowStart, column);
  }

  /** The number of rows. */
  public int rows() {
    return rowStart.length - 1;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The number of entries. */
  public int size() {
    return column.length;
  }

  /** The first entry of each row, and then {@link #size()}. */
  public int[] rowStart() {
    return rowStart;
  }

  /** The column of each entry. */
  public int[] column() {
    return column;
  }

  /** Overwrites {@code product} with Dx. */
  public void multiply(double[] entries, double[] x, double[] product) {
    for (int row = 0; row < rows(); row++) {
      double sum = 0;
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        sum += entries[entry] * x[column[entry]];
      }
      product[row] = sum;
    }
  }

  /** Overwrites {@code product} with Dᵀy. */
  public void multiplyTransposed(double[] entries, double[] y, double[] product) {
    Arrays.fill(product, 0, columns, 0);
    for (int row = 0; row < rows(); row++) {
      double factor = y[row];
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        product[column[entry]] += entries[entry] * factor;
      }
    }
  }

  /** A copy as a la4j matrix, sparse when it is large. */
  public Matrix toMatrix(double[] entries) {
    if ((long) rows() * columns > LARGEST_DENSE_MATRIX) {
      return new CRSMatrix(
          rows(), columns, size(), entries.clone(), column.clone(), rowStart.clone());
    }
    Matrix matrix = DenseMatrix.zero(rows(), columns);
    for (int row = 0; row < rows(); row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        matrix.set(row, column[entry], entries[entry]);
      }
    }
    return matrix;
  }

  /** What {@code analysis} makes of this pattern, computed once for all runs and threads. */
  public <T> T analysis(Class<T> type, Function<Sparsity, T> analysis) {
    Object known = analyses.get(type);
    if (known == null) {
      synchronized (analyses) {
        known = analyses.get(type);
        if (known == null) {
          known = analysis.apply(this);
          analyses.put(type, known);
        }
      }
    }
    return type.cast(known);
  }
}
