package dev.crease.linear;

import dev.crease.common.InputException;
import dev.crease.common.Require;
import dev.crease.expression.Sparsity;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.iterator.VectorIterator;
import org.la4j.matrix.sparse.CRSMatrix;

/** A solver that works on plain arrays, and serves la4j matrices by copying them. */
record BuiltInSolver(String name, Function<Sparsity, Workspace> workspaces) implements StepSolver {
  @Override
  public Workspace prepare(Sparsity pattern) {
    return workspaces.apply(pattern);
  }

  @Override
  public Vector step(Matrix derivative, Vector residual, double damping) {
    checkArguments(derivative, residual, damping);
    int[] rowStart = new int[derivative.rows() + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder entries = DoubleStream.builder();
    for (int row = 0; row < derivative.rows(); row++) {
      rowStart[row + 1] = rowStart[row];
      for (VectorIterator values = nonZeros(derivative, row); values.hasNext(); ) {
        double value = values.next();
        if (value != 0) {
          columns.add(values.index());
          entries.add(value);
          rowStart[row + 1]++;
        }
      }
    }
    double[] step = new double[derivative.columns()];
    prepare(new Sparsity(step.length, rowStart, columns.build().toArray()))
        .solve(entries.build().toArray(), residual.toDenseVector().toArray(), damping, step);
    return Vector.fromArray(step);
  }

  static void checkArguments(Matrix derivative, Vector residual, double damping) {
    Require.nonNegative("The damping", damping);
    if (residual.length() != derivative.rows()) {
      throw new InputException(
          "The derivative has "
              + derivative.rows()
              + " rows, but the residual has length "
              + residual.length()
              + ".");
    }
  }

  private static VectorIterator nonZeros(Matrix matrix, int row) {
    return matrix instanceof CRSMatrix compressed
        ? compressed.nonZeroIteratorOfRow(row)
        : matrix.iteratorOfRow(row);
  }

  @Override
  public String toString() {
    return name;
  }
}
