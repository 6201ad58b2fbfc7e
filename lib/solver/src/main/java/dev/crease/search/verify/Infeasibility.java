package dev.crease.search.verify;

import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.search.interval.Budget;
import dev.crease.search.presolve.Condition;
import dev.crease.search.presolve.Row;
import dev.crease.search.presolve.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Proves that no point meets a model's rows, and finds which of them conflict. */
final class Infeasibility {
  /**
   * A proof by multipliers has no tolerance of its own to lean on, so it gets little over rounding.
   */
  private static final double SHARP = 1e-13;

  private Infeasibility() {}

  /**
   * From rows that branch and bound has refuted: drops halves, then quarters, while it still can.
   */
  static BitSet reduce(BitSet all, StandardForm form, double[] x, long costOfProof, Budget budget) {
    BitSet kept = (BitSet) all.clone();
    for (int chunk = Integer.highestOneBit(all.length()); chunk > 0; chunk /= 2) {
      int[] rows = kept.stream().toArray();
      for (int from = 0; from < rows.length; from += chunk) {
        BitSet fewer = (BitSet) kept.clone();
        Arrays.stream(rows, from, Math.min(rows.length, from + chunk)).forEach(fewer::clear);
        // A proof from fewer rows may take longer, but one that takes far longer may never end.
        Budget trial = new Budget(Math.min((double) budget.left(), 10.0 * costOfProof));
        long before = trial.left();
        kept =
            new BoxSearch(form, trial, (box, left) -> {}).refutes(fewer, x, false) ? fewer : kept;
        budget.spend((double) (before - trial.left()));
      }
    }
    return kept;
  }

  /**
   * Minimizes the largest weighted miss t. If its minimum is positive and the Lagrangian convex,
   * the rows with a multiplier conflict (Farkas).
   */
  static Optional<BitSet> byConvexity(StandardForm form, double[] near) {
    double[] x =
        IntStream.range(0, near.length).mapToDouble(j -> form.bounds()[j].clip(near[j])).toArray();
    Residuals at = new Residuals(form, x);
    Graph graph = new Graph();
    int[] nodes = form.formulas().addTo(graph, graph::input);
    int t = graph.input(x.length);
    List<Row> rows = new ArrayList<>();
    IntList origins = new IntList();
    for (int row = 0; row < form.conditions.size(); row++) {
      int other = form.partner(row);
      int[] sides = {
        nodes[row], form.isEquality(row) ? graph.scaled(-1, nodes[row]) : nodes[other]
      };
      for (int k = 0; k < (sides[0] == sides[1] ? 1 : 2); k++) {
        int side = k == 0 ? row : other;
        double terms = at.values.terms[side];
        boolean hard = form.boundedVariable(side) >= 0 && terms == 0;
        int node =
            hard ? sides[k] : graph.minus(graph.scaled(terms > 0 ? 1 / terms : 1, sides[k]), t);
        rows.add(Row.added(Condition.Type.AT_MOST_ZERO, node, node));
        origins.add(row);
      }
    }
    rows.add(Row.added(Condition.Type.AT_MOST_ZERO, graph.scaled(-1, t), graph.scaled(-1, t)));
    double[] start = Arrays.copyOf(x, x.length + 1);
    start[x.length] = 1;
    StandardForm elastic = new StandardForm(graph, rows, new int[] {t}, start, 0, 0);
    LocalMinimum.Result least =
        new LocalMinimum(elastic, new Lifting(elastic, new BitSet(), new BitSet()), SHARP)
            .from(start);
    BitSet conflict = new BitSet();
    int[] origin = origins.toArray();
    IntStream.range(0, origin.length)
        .filter(k -> least.multipliers()[k] > 0)
        .forEach(k -> conflict.set(origin[k]));
    Residuals there = new Residuals(form, Arrays.copyOf(least.at().x, x.length));
    boolean fails = conflict.stream().anyMatch(row -> !there.holds(row));
    return least.convex() && least.at().cost() > Tolerances.RELATIVE && fails
        ? Optional.of(conflict)
        : Optional.empty();
  }
}
