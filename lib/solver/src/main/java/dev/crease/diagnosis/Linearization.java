package dev.crease.diagnosis;

import dev.crease.expression.Sparsity;
import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The values and dense gradients of H, A and B at one point. In the article A is G and B is −ξ.
 *
 * @param equations the rows of H′
 */
record Linearization(int size, List<double[]> equations, List<Pair> pairs) {
  private static final double ROUNDING = 0x1p-52;

  /** A ≤ 0 ⊥ B ≤ 0. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  record Pair(double first, double second, double[] firstSlope, double[] secondSlope) {}

  /** Receives one entry of the derivative; rows run over H, then A, then B. */
  interface Entries {
    void accept(int row, int column, double slope);
  }

  static Linearization at(NonsmoothSystem system, Evaluator evaluator, double[] z) {
    int equations = system.equations();
    int count = system.pairs();
    double[][] rows = new double[equations + 2 * count][z.length];
    forEachSlope(system, evaluator.slopes(z), (row, column, slope) -> rows[row][column] = slope);
    double[] sides = evaluator.sides(z);
    List<Pair> pairs = new ArrayList<>();
    for (int i = equations; i < equations + count; i++) {
      pairs.add(new Pair(sides[i], sides[i + count], rows[i], rows[i + count]));
    }
    return new Linearization(z.length, Arrays.asList(rows).subList(0, equations), pairs);
  }

  static void forEachSlope(NonsmoothSystem system, double[] slopes, Entries entries) {
    Sparsity pattern = system.pattern();
    int[] rowStart = pattern.rowStart();
    int partnerShift = pattern.size() - rowStart[system.equations()];
    for (int row = 0; row < pattern.rows(); row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        entries.accept(row, pattern.column()[k], slopes[k]);
        if (row >= system.equations()) {
          entries.accept(row + system.pairs(), pattern.column()[k], slopes[k + partnerShift]);
        }
      }
    }
  }

  /** About how much the residual near z changes when z is rounded. */
  static double roundingLevel(NonsmoothSystem system, double[] z) {
    double[] terms = new double[system.equations() + 2 * system.pairs()];
    forEachSlope(
        system,
        system.newEvaluator().slopes(z),
        (row, column, slope) -> terms[row] += Math.abs(slope) * (1 + Math.abs(z[column])));
    return ROUNDING * Dense.norm(Arrays.stream(terms).filter(Double::isFinite).toArray());
  }

  boolean isFinite() {
    return rows().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  /** The gradients of H, A and B. */
  List<double[]> rows() {
    List<double[]> rows = new ArrayList<>(equations);
    pairs.forEach(pair -> rows.addAll(List.of(pair.firstSlope(), pair.secondSlope())));
    return rows;
  }
}
