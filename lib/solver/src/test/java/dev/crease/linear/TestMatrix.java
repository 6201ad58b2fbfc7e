package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A sparse matrix that tests build row by row. */
final class TestMatrix {
  private static final MathContext DIGITS = new MathContext(90);

  final int columns;
  final List<TreeMap<Integer, Double>> rows = new ArrayList<>();

  TestMatrix(int columns) {
    this.columns = columns;
  }

  /** Small whole entries, some of them stored zeros, so that dependencies can be exact. */
  static TestMatrix random(Random random, int rows, int columns, double density) {
    TestMatrix matrix = new TestMatrix(columns);
    for (int i = 0; i < rows; i++) {
      Map<Integer, Double> row = matrix.addRow();
      for (int j = 0; j < columns; j++) {
        if (random.nextDouble() < density) {
          row.put(j, random.nextInt(9) - 4.0);
        }
      }
    }
    return matrix;
  }

  /** The five-point Laplacian; with free edges, constants are in its null space. */
  static TestMatrix laplacian(int side, boolean freeEdges) {
    TestMatrix matrix = new TestMatrix(side * side);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < side; j++) {
        Map<Integer, Double> row = matrix.addRow();
        for (int[] next : new int[][] {{i - 1, j}, {i + 1, j}, {i, j - 1}, {i, j + 1}}) {
          if (Math.min(next[0], next[1]) >= 0 && Math.max(next[0], next[1]) < side) {
            row.put(next[0] * side + next[1], -1.0);
          }
        }
        row.put(i * side + j, freeEdges ? row.size() : 4.0);
      }
    }
    return matrix;
  }

  Map<Integer, Double> addRow() {
    rows.add(new TreeMap<>());
    return rows.get(rows.size() - 1);
  }

  /** Makes a column the sum of two others. */
  void makeDependent(int column, int first, int second) {
    for (Map<Integer, Double> row : rows) {
      if (row.containsKey(column) || row.containsKey(first) || row.containsKey(second)) {
        row.put(column, row.getOrDefault(first, 0.0) + row.getOrDefault(second, 0.0));
      }
    }
  }

  Sparsity pattern() {
    int[] rowStart = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      rowStart[i + 1] = rowStart[i] + rows.get(i).size();
    }
    int[] column = rows.stream().flatMap(row -> row.keySet().stream()).mapToInt(j -> j).toArray();
    return new Sparsity(columns, rowStart, column);
  }

  double[] entries() {
    return rows.stream().flatMap(row -> row.values().stream()).mapToDouble(x -> x).toArray();
  }

  double[] times(double[] x) {
    double[] product = new double[rows.size()];
    pattern().multiply(entries(), x, product);
    return product;
  }

  double[] step(StepSolver solver, double[] residual, double damping) {
    double[] step = new double[columns];
    solver.prepare(pattern()).solve(entries(), residual, damping, step);
    return step;
  }

  /** The step by Gauss–Jordan elimination with 90 digits; for ν = 0, its limit. */
  double[] exactStep(double[] residual, double damping) {
    BigDecimal[][] system = new BigDecimal[columns][columns + 1];
    for (int j = 0; j < columns; j++) {
      Arrays.fill(system[j], BigDecimal.ZERO);
      system[j][j] = BigDecimal.valueOf(Math.max(damping, 1e-30));
    }
    for (int i = 0; i < rows.size(); i++) {
      TreeMap<Integer, Double> row = new TreeMap<>(rows.get(i));
      row.put(columns, -residual[i]);
      for (int j : rows.get(i).keySet()) {
        BigDecimal factor = new BigDecimal(row.get(j));
        row.forEach((k, x) -> system[j][k] = system[j][k].add(factor.multiply(new BigDecimal(x))));
      }
    }
    for (int k = 0; k < columns; k++) {
      for (int i = 0; i < columns; i++) {
        BigDecimal factor = system[i][k].divide(system[k][k], DIGITS);
        for (int j = k; j <= columns && i != k && factor.signum() != 0; j++) {
          system[i][j] = system[i][j].subtract(factor.multiply(system[k][j]), DIGITS);
        }
      }
    }
    double[] step = new double[columns];
    Arrays.setAll(step, j -> system[j][columns].divide(system[j][j], DIGITS).doubleValue());
    return step;
  }

  /** The largest difference, against the largest expected entry or 1. */
  static double error(double[] found, double[] expected) {
    double[] difference = new double[expected.length];
    Arrays.setAll(difference, i -> found[i] - expected[i]);
    return Vectors.largest(difference) / Math.max(1, Vectors.largest(expected));
  }
}
