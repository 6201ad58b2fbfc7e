package dev.crease.system;

import dev.crease.expression.Graph;

/**
 * Two discontinuous rows that vanish exactly on {a ≥ 0, b = μ = 0} ∪ {b ≥ 0, a = ν = 0} ∪ {a = b =
 * 0, μ ≤ 0, ν ≤ 0}, for a pair 0 ≤ a ⊥ b ≥ 0 with the terms μa + νb in the Lagrangian. They
 * reconstruct the idea of Harder, Mehlitz and Wachsmuth (2021).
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
