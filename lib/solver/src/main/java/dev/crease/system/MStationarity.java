package dev.crease.system;

import dev.crease.expression.Graph;
import dev.crease.expression.Operator;

/**
 * Two discontinuous rows that vanish exactly on {a ≥ 0, b = μ = 0} ∪ {b ≥ 0, a = ν = 0} ∪ {a = b =
 * 0, μ ≤ 0, ν ≤ 0}, for a pair 0 ≤ a ⊥ b ≥ 0 with the terms μa + νb in the Lagrangian. They are
 * after Harder, Mehlitz and Wachsmuth (2021).
 */
final class MStationarity {
  private final Graph graph;

  /** A term of the first row, and what the second row is while that term is active. */
  private record Term(int first, int second) {}

  private MStationarity(Graph graph) {
    this.graph = graph;
  }

  static int[] rows(Graph graph, int a, int b, int mu, int nu) {
    int inA = graph.min(graph.abs(b), graph.abs(nu));
    int inB = graph.min(graph.abs(a), graph.abs(mu));
    int inMu = graph.abs(b);
    int inNu = graph.abs(a);
    Term absA = new Term(graph.abs(a), inA);
    Term absB = new Term(graph.abs(b), inB);
    MStationarity of = new MStationarity(graph);
    Term onlyB = of.max(new Term(graph.scaled(-1, a), inA), absB, new Term(graph.abs(mu), inMu));
    Term onlyA = of.max(new Term(graph.scaled(-1, b), inB), absA, new Term(graph.abs(nu), inNu));
    Term both = of.max(absA, absB, new Term(mu, inMu), new Term(nu, inNu));
    Term least = of.min(of.min(onlyB, onlyA), both);
    return new int[] {least.first(), least.second()};
  }

  /**
   * Four continuous rows with the same zeros, whose sum of squares is continuously differentiable:
   * Fischer–Burmeister's function of (a, b), (|a|, |μ|), (|b|, |ν|) and, unless both are at most 0,
   * (|μ|, |ν|).
   */
  static int[] continuousRows(Graph graph, int a, int b, int mu, int nu) {
    MStationarity of = new MStationarity(graph);
    int zero = graph.constant(0);
    return new int[] {
      of.fischerBurmeister(a, b),
      of.fischerBurmeister(graph.abs(a), graph.abs(mu)),
      of.fischerBurmeister(graph.abs(b), graph.abs(nu)),
      graph.select(
          zero, graph.max(mu, nu), zero, of.fischerBurmeister(graph.abs(mu), graph.abs(nu)))
    };
  }

  /** 0 exactly when 0 ≤ a ⊥ b ≥ 0. Where a + b &gt; 0, the quotient avoids cancellation. */
  private int fischerBurmeister(int a, int b) {
    int norm = graph.norm(a, b);
    int sum = graph.plus(a, b);
    int quotient =
        graph.apply(Operator.OVER, graph.scaled(-2, graph.times(a, b)), graph.plus(norm, sum));
    return graph.select(graph.constant(0), sum, graph.minus(norm, sum), quotient);
  }

  private Term max(Term head, Term... rest) {
    Term best = head;
    for (Term next : rest) {
      best =
          new Term(
              graph.max(best.first(), next.first()),
              graph.select(best.first(), next.first(), best.second(), next.second()));
    }
    return best;
  }

  private Term min(Term one, Term other) {
    return new Term(
        graph.min(one.first(), other.first()),
        graph.select(other.first(), one.first(), one.second(), other.second()));
  }
}
