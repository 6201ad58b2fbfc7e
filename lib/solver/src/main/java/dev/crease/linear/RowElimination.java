package dev.crease.linear;

/** Computes U one row at a time from the rows above it: the fastest way while rows are short. */
final class RowElimination implements SparseFactor.Elimination {
  private final SparseFactor factor;
  private final double[] work;

  /** For each column of U, the rows and positions of its entries above the diagonal. */
  private final int[] columnStart;

  private final int[] sourceRow;
  private final int[] sourcePosition;

  RowElimination(SparseFactor factor) {
    this.factor = factor;
    FactorPattern pattern = factor.pattern;
    int size = pattern.size();
    work = new double[size];
    columnStart = new int[size + 1];
    sourceRow = new int[pattern.entries() - size];
    sourcePosition = new int[sourceRow.length];
    for (int row = 0; row < size; row++) {
      for (int p = pattern.rowStart[row] + 1; p < pattern.rowStart[row + 1]; p++) {
        columnStart[pattern.column[p + pattern.shift[row]]]++;
      }
    }
    for (int j = 0; j < size; j++) {
      columnStart[j + 1] += columnStart[j];
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int p = pattern.rowStart[row] + 1; p < pattern.rowStart[row + 1]; p++) {
        int slot = --columnStart[pattern.column[p + pattern.shift[row]]];
        sourceRow[slot] = row;
        sourcePosition[slot] = p;
      }
    }
  }

  @Override
  public boolean run() {
    int[] rowStart = factor.pattern.rowStart;
    int[] column = factor.pattern.column;
    int[] shifts = factor.pattern.shift;
    double[] values = factor.values;
    double[] inverse = factor.inverse;
    for (int row = 0; row < work.length; row++) {
      for (int slot = columnStart[row]; slot < columnStart[row + 1]; slot++) {
        int from = sourcePosition[slot];
        if (values[from] != 0) {
          int source = sourceRow[slot];
          double multiplier = values[from] * inverse[source];
          int shift = shifts[source];
          for (int p = from, end = rowStart[source + 1]; p < end; p++) {
            work[column[p + shift]] += multiplier * values[p];
          }
        }
      }
      int shift = shifts[row];
      for (int p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
        values[p] -= work[column[p + shift]];
        work[column[p + shift]] = 0;
      }
      inverse[row] = 1 / values[rowStart[row]];
    }
    return !Thread.currentThread().isInterrupted();
  }
}
