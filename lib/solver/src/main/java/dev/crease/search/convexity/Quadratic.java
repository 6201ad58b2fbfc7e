package dev.crease.search.convexity;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The terms of second order of a polynomial: each key is a pair of variables. */
record Quadratic(Map<Term, Double> terms) {
  static final Quadratic ZERO = new Quadratic(Map.of());

  private static final int MOST_COUPLED = 400;
  private static final double ROUNDING = 1e-13;

  record Term(int first, int second) {}

  static Quadratic product(Map<Integer, Double> a, Map<Integer, Double> b) {
    Map<Term, Double> terms = new HashMap<>();
    a.forEach(
        (i, u) ->
            b.forEach(
                (j, v) ->
                    terms.merge(new Term(Math.min(i, j), Math.max(i, j)), u * v, Double::sum)));
    return new Quadratic(terms);
  }

  /** Whether {@code sign} times this form is positive semidefinite. */
  boolean isSemidefinite(double sign) {
    Map<Integer, Integer> coupled = new TreeMap<>();
    for (Map.Entry<Term, Double> entry : terms.entrySet()) {
      Term term = entry.getKey();
      if (term.first() == term.second() && !(sign * entry.getValue() >= 0)) {
        return false;
      }
      if (term.first() != term.second() && entry.getValue() != 0) {
        coupled.putIfAbsent(term.first(), coupled.size());
        coupled.putIfAbsent(term.second(), coupled.size());
      }
    }
    return coupled.isEmpty() || (coupled.size() <= MOST_COUPLED && hasCholesky(coupled, sign));
  }

  /** With a diagonal of ones, so that the answer does not depend on the variables' units. */
  private boolean hasCholesky(Map<Integer, Integer> places, double sign) {
    DMatrixRMaj matrix = new DMatrixRMaj(places.size(), places.size());
    for (Map.Entry<Term, Double> entry : terms.entrySet()) {
      Term term = entry.getKey();
      Integer row = places.get(term.first());
      Integer column = places.get(term.second());
      if (row != null && column != null && entry.getValue() != 0) {
        double scale = Math.sqrt(diagonal(term.first()) * diagonal(term.second()));
        double value = row.equals(column) ? 1 + ROUNDING : sign * entry.getValue() / (2 * scale);
        if (!Double.isFinite(value)) {
          return false;
        }
        matrix.set(row, column, value);
        matrix.set(column, row, value);
      }
    }
    return DecompositionFactory_DDRM.chol(places.size(), true).decompose(matrix);
  }

  private double diagonal(int variable) {
    return terms.getOrDefault(new Term(variable, variable), 0.0);
  }
}
