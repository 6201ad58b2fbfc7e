package dev.crease.diagnosis;

import static dev.crease.linear.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The rank conditions, reduced to the null space of the rows that do not depend on a choice.
 *
 * <p>There a degenerate index i has two rows, pᵢ from G and qᵢ from −ξ. The mixLM condition fails
 * exactly when some u ≠ 0 has (pᵢu)(qᵢu) = 0 for all i. The pairs (a, b) on the circle point in
 * every direction with a, b ≥ 0, so the FBLM condition fails exactly when some u ≠ 0 has (pᵢu)(qᵢu)
 * ≤ 0 for all i. Either way each index offers two cases, and each choice is a cone.
 */
final class Degeneracy {
  private static final double WORK = 2e8;
  private static final int MOST_NODES = 100_000;
  private static final int CERTIFICATE_ROUNDS = 200;
  private static final int GUESSES = 40;
  private static final int STEPS_PER_GUESS = 10;

  private final List<double[]> p;
  private final List<double[]> q;
  private final int dimension;
  private final boolean circles;
  private final double tolerance;
  private final double affordable;
  private int nodesLeft;

  /** A direction that breaks the condition; or a proof that there is none; or neither. */
  record Outcome(Optional<double[]> direction, Optional<String> proof) {
    static Outcome proved(String how) {
      return new Outcome(Optional.empty(), Optional.of(how));
    }
  }

  /** {@code circles} asks for the FBLM condition. */
  Degeneracy(List<double[]> p, List<double[]> q, int dimension, boolean circles, double tolerance) {
    this.p = p;
    this.q = q;
    this.dimension = dimension;
    this.circles = circles;
    this.tolerance = tolerance;
    // How many decompositions each of the three stages may spend.
    this.affordable = 1 + WORK / (1000 + (2.0 * p.size() + dimension) * dimension * dimension);
  }

  Outcome decide() {
    if (dimension == 0) {
      return Outcome.proved("the rows outside I⁰⁰ already have full rank");
    }
    if (hasCertificate()) {
      return Outcome.proved("a definite quadratic form covers every case");
    }
    nodesLeft = (int) Math.min(MOST_NODES, circles ? affordable / 4 : affordable) + p.size() + 1;
    Optional<double[]> direction = branch(new boolean[p.size()], 0);
    if (direction.isEmpty() && nodesLeft >= 0) {
      return Outcome.proved("every case was examined");
    }
    return new Outcome(direction.or(this::guess), Optional.empty());
  }

  /** Looks for weights t, at least 0 for FBLM, with Σ tᵢ(pᵢu)(qᵢu) > 0 for all u ≠ 0. */
  private boolean hasCertificate() {
    int count = p.size();
    double[] size =
        IntStream.range(0, count)
            .mapToDouble(i -> Dense.norm(p.get(i)) * Dense.norm(q.get(i)))
            .toArray();
    double[] weight = new double[count];
    Arrays.setAll(weight, i -> circles || dot(p.get(i), q.get(i)) >= 0 ? 1 : -1);
    for (int round = 0; round < Math.min(CERTIFICATE_ROUNDS, affordable); round++) {
      double[] t = new double[count];
      Arrays.setAll(t, i -> size[i] > tolerance * tolerance ? weight[i] / size[i] : 0);
      // With ‖pᵢu‖ or ‖qᵢu‖ within the tolerance at each index, the form could be no larger.
      double slack =
          IntStream.range(0, count)
              .mapToDouble(
                  i -> Math.abs(t[i]) * tolerance * (Dense.norm(p.get(i)) + Dense.norm(q.get(i))))
              .sum();
      List<Dense.Mode> weak = form(t).stream().filter(mode -> mode.value() <= slack).toList();
      if (weak.isEmpty()) {
        return true;
      }
      for (int i = 0; i < count; i++) {
        for (Dense.Mode mode : weak) {
          double gain = size[i] > 0 ? product(i, mode.vector()) / size[i] : 0;
          weight[i] += gain / Math.sqrt(1.0 + round);
        }
        weight[i] = circles ? Math.max(0, weight[i]) : weight[i];
      }
    }
    return false;
  }

  private List<Dense.Mode> form(double[] t) {
    double[][] matrix = new double[dimension][dimension];
    for (int i = 0; i < t.length; i++) {
      for (int row = 0; row < dimension; row++) {
        matrix[row] = Dense.mix(1, matrix[row], t[i] * p.get(i)[row], q.get(i));
      }
    }
    return Dense.symmetricModes(Arrays.asList(matrix));
  }

  /** Tries both cases of each further index, as long as the cases so far leave a direction. */
  private Optional<double[]> branch(boolean[] cases, int decided) {
    if (--nodesLeft < 0) {
      return Optional.empty();
    }
    boolean complete = decided == cases.length;
    if (complete || decided >= dimension || (circles && 2 * decided > dimension)) {
      Optional<double[]> direction = direction(cases, decided);
      if (complete || direction.isEmpty()) {
        return direction;
      }
    }
    cases[decided] = true;
    Optional<double[]> found = branch(cases, decided + 1);
    // With u, also −u breaks the FBLM condition, and it has the opposite cases.
    if (found.isPresent() || (circles && decided == 0)) {
      return found;
    }
    cases[decided] = false;
    return branch(cases, decided + 1);
  }

  private Optional<double[]> direction(boolean[] cases, int decided) {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < decided; i++) {
      if (circles) {
        rows.add(Dense.scaled(cases[i] ? 1 : -1, p.get(i)));
        rows.add(Dense.scaled(cases[i] ? -1 : 1, q.get(i)));
      } else {
        rows.add((cases[i] ? p : q).get(i));
      }
    }
    return circles
        ? Cone.direction(rows, dimension, tolerance)
        : Dense.nullSpace(rows, dimension, tolerance).stream().findFirst();
  }

  /**
   * From random directions, alternates between the weights that suit u and the u that suits them.
   */
  private Optional<double[]> guess() {
    Random random = new Random(0);
    for (int guess = 0; guess < Math.min(GUESSES, affordable / STEPS_PER_GUESS); guess++) {
      double[] u = IntStream.range(0, dimension).mapToDouble(j -> random.nextGaussian()).toArray();
      boolean[] cases = new boolean[p.size()];
      for (int step = 0; step < STEPS_PER_GUESS; step++) {
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < cases.length; i++) {
          double pu = dot(p.get(i), u);
          double qu = dot(q.get(i), u);
          double[] weights = weights(pu, qu, circles);
          rows.add(Dense.mix(weights[0], p.get(i), weights[1], q.get(i)));
          cases[i] = circles ? pu >= qu : weights[0] > 0;
        }
        u = Dense.singularModes(rows, dimension).get(0).vector();
      }
      Optional<double[]> direction = direction(cases, cases.length);
      if (direction.isPresent()) {
        return direction;
      }
    }
    return Optional.empty();
  }

  /**
   * The admissible (a, b) that brings a·pu + b·qu to 0, or else the nearer of (1, 0) and (0, 1).
   */
  static double[] weights(double pu, double qu, boolean circles) {
    if (!circles || pu * qu >= 0) {
      return Math.abs(pu) <= Math.abs(qu) ? new double[] {1, 0} : new double[] {0, 1};
    }
    double a = Math.abs(qu) / Math.hypot(pu, qu);
    double b = Math.abs(pu) / Math.hypot(pu, qu);
    double toCircle = a + b + Math.sqrt(2 * a * b);
    return new double[] {toCircle * a, toCircle * b};
  }

  private double product(int index, double[] u) {
    return dot(p.get(index), u) * dot(q.get(index), u);
  }
}
