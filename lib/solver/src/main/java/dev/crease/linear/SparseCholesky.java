package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The sparse LDLᵀ factor of the normal equations, bordered as {@link RowSplit} says. */
final class SparseCholesky implements NormalFactor.Squared {
  private final Sparsity matrix;
  private final Analysis analysis;
  private final SparseFactor factor;
  private final SparseFactor.Elimination elimination;
  private final double[] diagonal;
  private final double[] work;

  /** What all threads share: the factor's pattern, and where each term of the matrix goes. */
  static final class Analysis {
    final int[] longRows;
    final FactorPattern pattern;

    /** For each short row, the positions of its products; for each long row, of its entries. */
    private final int[] targets;

    private final int[] firstTarget;
    private final boolean[] isLong;

    private Analysis(Sparsity matrix) {
      RowSplit split = RowSplit.of(matrix);
      longRows = split.longRows;
      pattern = new FactorPattern(split.tree);
      firstTarget = new int[matrix.rows()];
      isLong = new boolean[matrix.rows()];
      IntStream.Builder found = IntStream.builder();
      int[] column = matrix.column();
      int count = 0;
      for (int row = 0; row < matrix.rows(); row++) {
        int border = Arrays.binarySearch(longRows, row);
        int end = matrix.rowStart()[row + 1];
        isLong[row] = border >= 0;
        firstTarget[row] = count;
        for (int entry = matrix.rowStart()[row]; entry < end; entry++) {
          if (isLong[row]) {
            found.add(pattern.position(column[entry], matrix.columns() + border));
            count++;
          } else {
            for (int other = entry; other < end; other++, count++) {
              found.add(pattern.position(column[entry], column[other]));
            }
          }
        }
      }
      targets = found.build().toArray();
    }

    static Analysis of(Sparsity matrix) {
      return matrix.analysis(Analysis.class, Analysis::new);
    }
  }

  SparseCholesky(Sparsity matrix) {
    this.matrix = matrix;
    analysis = Analysis.of(matrix);
    factor = new SparseFactor(analysis.pattern);
    elimination = factor.elimination();
    diagonal = new double[matrix.columns()];
    work = new double[analysis.pattern.size()];
  }

  @Override
  public boolean factor(double[] derivative, double damping) {
    assemble(derivative, damping);
    return elimination.run();
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public double smallestPivot() {
    double smallest = 1;
    for (int j = 0; j < diagonal.length; j++) {
      smallest = Math.min(smallest, factor.pivotOf(j) / diagonal[j]);
    }
    // A border's pivot starts at −1, and the digits of that 1 are lost as it grows.
    for (int vertex = diagonal.length; vertex < work.length; vertex++) {
      smallest = Math.min(smallest, -1 / factor.pivotOf(vertex));
    }
    return smallest;
  }

  private void assemble(double[] derivative, double damping) {
    double[] values = factor.values;
    int[] rowStart = matrix.rowStart();
    int[] targets = analysis.targets;
    Arrays.fill(values, 0);
    for (int row = 0; row < matrix.rows(); row++) {
      if (!analysis.isLong[row]) {
        addProducts(derivative, rowStart[row], rowStart[row + 1], analysis.firstTarget[row]);
      }
    }
    FactorPattern pattern = analysis.pattern;
    for (int j = 0; j < diagonal.length; j++) {
      int position = pattern.rowStart[pattern.rank[j]];
      values[position] += damping;
      diagonal[j] = values[position];
    }
    int vertex = diagonal.length;
    for (int row : analysis.longRows) {
      values[pattern.rowStart[pattern.rank[vertex++]]] = -1;
      int target = analysis.firstTarget[row];
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        values[targets[target++]] = derivative[entry];
        diagonal[matrix.column()[entry]] += derivative[entry] * derivative[entry];
      }
    }
  }

  private void addProducts(double[] derivative, int from, int end, int firstTarget) {
    double[] values = factor.values;
    int[] targets = analysis.targets;
    int offset = firstTarget - from;
    for (int entry = from; entry < end; entry++) {
      double multiplier = derivative[entry];
      if (multiplier != 0) {
        for (int other = entry; other < end; other++) {
          values[targets[offset + other]] += multiplier * derivative[other];
        }
      }
      offset += end - entry - 1;
    }
  }

  @Override
  public void solve(double[] b) {
    factor.solve(b, work);
  }
}
