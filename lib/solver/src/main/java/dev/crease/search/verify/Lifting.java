package dev.crease.search.verify;

import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.Opcode;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.Row;
import dev.crease.search.presolve.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A program without kinks that has the same minima. Each t = max(a, b) becomes a variable with the
 * pair a − t ≤ 0 ⊥ b − t ≤ 0, and a norm at its apex becomes t = 0 with its entries held at 0. The
 * base of a root at the {@link Edges edge} of its domain becomes a variable t ≥ 0.
 */
final class Lifting {
  final StandardForm form;
  final Lagrangian lagrangian;
  final BitSet edges;
  private final StandardForm original;
  private final IntList slots = new IntList();

  /** For each apex, the rows of t and then of its entries. */
  private final List<int[]> cones = new ArrayList<>();

  Lifting(StandardForm original, BitSet apexes, BitSet edges) {
    this.edges = edges;
    this.original = original;
    Formulas formulas = original.formulas();
    Graph graph = new Graph();
    List<Row> added = new ArrayList<>();
    int[] next = {2 * original.conditions.size() - original.sides};
    int[] nodes =
        formulas.addTo(
            graph::input,
            (slot, x) -> {
              boolean max =
                  formulas.opcode(slot) == Opcode.MAX && formulas.lastInput(slot) >= original.fixed;
              if (!max && !apexes.get(slot) && !edges.get(slot)) {
                return formulas.rebuild(graph, slot, x);
              }
              int t = graph.input(original.size() + slots.size());
              slots.add(edges.get(slot) ? formulas.argument(slot, 0) : slot);
              if (edges.get(slot)) {
                int gap = graph.minus(x[0], t);
                int bound = graph.scaled(-1, t);
                added.add(Row.added(Condition.Type.ZERO, gap, gap));
                added.add(Row.added(Condition.Type.AT_MOST_ZERO, bound, bound));
                next[0] += 2;
                int[] arguments = x.clone();
                arguments[0] = t;
                return formulas.rebuild(graph, slot, arguments);
              } else if (max) {
                added.add(
                    Row.added(Condition.Type.PAIR, graph.minus(x[0], t), graph.minus(x[1], t)));
              } else {
                cones.add(IntStream.rangeClosed(0, x.length).map(k -> next[0]++).toArray());
                IntStream.concat(IntStream.of(t), Arrays.stream(x))
                    .forEach(entry -> added.add(Row.added(Condition.Type.ZERO, entry, entry)));
              }
              return t;
            });
    form = added.isEmpty() ? original : original.with(graph, nodes, added, slots.size());
    lagrangian = Lagrangian.of(form);
  }

  /** The slots of the norms whose entries all vanish at x, beside their own terms or this size. */
  static BitSet apexes(StandardForm form, double[] x, double size) {
    Formulas formulas = form.formulas();
    BitSet apexes = new BitSet();
    int[] norms =
        IntStream.range(0, formulas.size())
            .filter(
                slot ->
                    formulas.opcode(slot) == Opcode.NORM && formulas.lastInput(slot) >= form.fixed)
            .toArray();
    if (norms.length > 0) {
      Graph graph = new Graph();
      int[] nodes = formulas.nodes(graph);
      Values values =
          Values.of(new Formulas(graph, Arrays.stream(norms).map(s -> nodes[s]).toArray()), x);
      // Only a guess, which the test of the multipliers then bears out or not: so half the digits.
      double near = Math.sqrt(Tolerances.RELATIVE);
      IntStream.range(0, norms.length)
          .filter(k -> values.isWithin(k, near * Math.max(size, values.terms[k])))
          .forEach(k -> apexes.set(norms[k]));
    }
    return apexes;
  }

  double[] lift(double[] x) {
    double[] values = original.formulas().values(x);
    return DoubleStream.concat(
            Arrays.stream(x), Arrays.stream(slots.toArray()).mapToDouble(s -> values[s]))
        .toArray();
  }

  /** Whether at each apex the entries' multipliers are a subgradient of the norm. */
  boolean suitsApexes(double[] multipliers) {
    return cones.stream()
        .allMatch(
            rows ->
                Arrays.stream(rows)
                        .skip(1)
                        .mapToDouble(row -> multipliers[row])
                        .reduce(0, Math::hypot)
                    <= -multipliers[rows[0]] * (1 + Tolerances.RELATIVE));
  }
}
