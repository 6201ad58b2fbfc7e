package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.Arrays;

/** Multifrontal QR of the short rows of D stacked on √ν I. Q is not kept. */
final class FrontalRotation extends Multifrontal {
  private static final int NONE = -1;

  private final Sparsity matrix;
  private final double[] row;

  /** For each pivot, a linked list of the rows of D that start there. */
  private final int[] firstRow;

  private final int[] nextRow;
  private double[] derivative = {};
  private double damping;

  FrontalRotation(SparseFactor factor, Sparsity matrix, int[] longRows) {
    super(factor);
    this.matrix = matrix;
    row = new double[front.rows.length];
    firstRow = new int[pattern.size()];
    nextRow = new int[matrix.rows()];
    Arrays.fill(firstRow, NONE);
    for (int i = 0; i < matrix.rows(); i++) {
      int first = pattern.size();
      for (int entry = matrix.rowStart()[i]; entry < matrix.rowStart()[i + 1]; entry++) {
        first = Math.min(first, pattern.rank[matrix.column()[entry]]);
      }
      if (first < pattern.size() && Arrays.binarySearch(longRows, i) < 0) {
        nextRow[i] = firstRow[first];
        firstRow[first] = i;
      }
    }
  }

  /** Returns false if interrupted. */
  boolean factor(double[] derivative, double damping) {
    this.derivative = derivative;
    this.damping = damping;
    return run();
  }

  @Override
  void open(int node) {
    front.clear(pattern.width(node));
  }

  @Override
  void absorb(int from, int[] places, int size, int width) {
    int rowOffset = from;
    for (int i = 0; i < size && !Thread.currentThread().isInterrupted(); i++) {
      for (int j = i; j < size; j++) {
        row[places[j]] = stack[rowOffset + j];
      }
      front.rotateIn(row, places[i], width);
      rowOffset += size - i - 1;
    }
  }

  @Override
  boolean close(int node) {
    int width = pattern.width(node);
    for (int k = 0; k < pattern.pivots(node); k++) {
      for (int i = firstRow[pattern.firstPivot[node] + k]; i != NONE; i = nextRow[i]) {
        for (int entry = matrix.rowStart()[i]; entry < matrix.rowStart()[i + 1]; entry++) {
          row[place[pattern.rank[matrix.column()[entry]]]] = derivative[entry];
        }
        front.rotateIn(row, k, width);
      }
      row[k] = Math.sqrt(damping);
      front.rotateIn(row, k, width);
      if (Thread.currentThread().isInterrupted()) {
        return false;
      }
    }
    front.squarePivots(pattern.pivots(node), width);
    return true;
  }
}
