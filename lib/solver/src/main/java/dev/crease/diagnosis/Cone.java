package dev.crease.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * Decides whether a cone {u : Cu ≥ 0} has a direction other than 0.
 *
 * <p>If C has full column rank, Stiemke's lemma says that it has none exactly when Cᵀy = 0 for some
 * y ≥ 1. So minimize ‖Cᵀy‖ over y ≥ 1, by Lawson and Hanson's active-set method. The optimality
 * conditions say that r = Cᵀy has Cr ≥ 0: what is left over is a direction of the cone.
 */
final class Cone {
  private static final double ZERO = 1e-10;

  private final List<double[]> rows;
  private final int columns;
  private final double[] excess;
  private final double[] rowSum;
  private final List<Integer> free = new ArrayList<>();

  private Cone(List<double[]> rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.excess = new double[rows.size()];
    this.rowSum = rows.stream().reduce(new double[columns], (x, y) -> Dense.mix(1, x, 1, y));
  }

  /** A unit direction, or none if the cone is {0}. Rows as short as the tolerance count as 0. */
  static Optional<double[]> direction(List<double[]> rows, int columns, double tolerance) {
    Dense.Mode weakest = Dense.singularModes(rows, columns).get(0);
    if (weakest.value() <= tolerance) {
      return Optional.of(weakest.vector());
    }
    List<double[]> units =
        rows.stream()
            .filter(row -> Dense.norm(row) > tolerance)
            .map(row -> Dense.scaled(1 / Dense.norm(row), row))
            .toList();
    double[] left = new Cone(units, columns).leastCombination();
    // A unit direction u of the cone would give ‖Cᵀy‖ ≥ yᵀCu ≥ ‖Cu‖, which the rank bounds below.
    double length = Dense.norm(left);
    return length <= tolerance ? Optional.empty() : Optional.of(Dense.scaled(1 / length, left));
  }

  private double[] leastCombination() {
    double[] combination = rowSum;
    for (int round = 0; round < 3 * rows.size(); round++) {
      int entering = -1;
      double steepest = -ZERO * Dense.norm(combination);
      for (int i = 0; i < rows.size(); i++) {
        double slope = Dense.dot(rows.get(i), combination);
        if (slope < steepest && !free.contains(i)) {
          steepest = slope;
          entering = i;
        }
      }
      if (entering < 0 || free.size() == columns || Dense.norm(combination) < ZERO) {
        break;
      }
      free.add(entering);
      settle();
      combination = rowSum;
      for (int i : free) {
        combination = Dense.mix(1, combination, excess[i], rows.get(i));
      }
    }
    return combination;
  }

  /** Moves toward the minimizer in the free weights, and fixes each that reaches its bound. */
  private void settle() {
    while (!free.isEmpty()) {
      double[] target = minimizerInFree();
      double share = 1;
      int blocking = -1;
      for (int k = 0; k < target.length; k++) {
        double now = excess[free.get(k)];
        double reach = now > 0 ? now / (now - target[k]) : 0;
        if (target[k] <= 0 && reach <= share) {
          share = reach;
          blocking = k;
        }
      }
      for (int k = 0; k < target.length; k++) {
        excess[free.get(k)] += share * (target[k] - excess[free.get(k)]);
      }
      if (blocking < 0) {
        return;
      }
      excess[free.remove(blocking)] = 0;
    }
  }

  private double[] minimizerInFree() {
    List<double[]> chosen = free.stream().map(rows::get).toList();
    DMatrixRMaj matrix =
        new DMatrixRMaj(Dense.transposed(chosen, columns).toArray(double[][]::new));
    var solver = LinearSolverFactory_DDRM.leastSquaresQrPivot(true, false);
    DMatrixRMaj solution = new DMatrixRMaj(free.size(), 1);
    if (solver.setA(matrix)) {
      solver.solve(new DMatrixRMaj(Dense.scaled(-1, rowSum)), solution);
    }
    return solution.data;
  }
}
