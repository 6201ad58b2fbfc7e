package dev.crease.search.verify;

import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.SparseFunction;
import dev.crease.search.presolve.StandardForm;
import java.util.Arrays;

/** The derivatives of cost + Σ λᵢ·sideᵢ, for all threads. */
record Lagrangian(Formulas gradient, SparseFunction hessian) {
  static Lagrangian of(StandardForm form) {
    Graph graph = new Graph();
    int size = form.size();
    int[] terms = form.formulas().addTo(graph, graph::input);
    for (int side = 0; side < form.sides; side++) {
      terms[side] = graph.times(graph.parameter(size + side), terms[side]);
    }
    int[] slopes = graph.gradient(graph.sum(terms), 0, size);
    Arrays.fill(slopes, 0, form.fixed, graph.constant(0));
    return new Lagrangian(new Formulas(graph, slopes), SparseFunction.of(graph, size, slopes));
  }

  /** The function itself, with the given variables as in x. Bounds are left to the box. */
  static int node(StandardForm form, Graph graph, int[] outputs, double[] multipliers) {
    double[] weights = Arrays.copyOf(multipliers, outputs.length);
    for (int side = 0; side < form.sides; side++) {
      boolean valid = form.isEquality(side) || weights[side] > 0;
      weights[side] = valid && form.boundedVariable(side) < 0 ? weights[side] : 0;
    }
    weights[form.sides] = 1;
    return graph.weighted(outputs, weights);
  }

  /** The multipliers are parameters, numbered after the variables so that one array holds both. */
  static double[] arguments(double[] x, double[] multipliers) {
    double[] both = Arrays.copyOf(x, x.length + multipliers.length);
    System.arraycopy(multipliers, 0, both, x.length, multipliers.length);
    return both;
  }
}
