package dev.crease.search.verify;

import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.Opcode;
import dev.crease.expression.Sparsity;
import dev.crease.search.presolve.Functions;
import dev.crease.search.presolve.StandardForm;
import dev.crease.system.Evaluator;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Roots and fractional powers at the edge of their domain, such as (a − b)^0.6 at a = b. Their
 * slopes are so large there that they would hide every other term of the KKT conditions.
 */
final class Edges {
  /** Each sweep aims twice as far inside, and rounding is outdone in a few. */
  private static final int MOST_SWEEPS = 8;

  private Edges() {}

  /** The slots of those whose base is a sum that all but cancels at x. */
  static BitSet at(StandardForm form, double[] x) {
    Formulas formulas = form.formulas();
    BitSet slots = new BitSet();
    IntStream.range(0, formulas.size())
        .filter(s -> formulas.opcode(s) == Opcode.SQRT || isFractionalPower(formulas, s))
        .filter(s -> formulas.opcode(formulas.argument(s, 0)) == Opcode.LINEAR)
        .filter(s -> formulas.lastInput(formulas.argument(s, 0)) >= form.fixed)
        .forEach(slots::set);
    // In a branch that is not taken, a base may be negative.
    if (slots.isEmpty()
        || IntStream.range(0, formulas.size()).anyMatch(s -> formulas.opcode(s) == Opcode.SELECT)) {
      return new BitSet();
    }
    Graph graph = new Graph();
    Values bases = Values.of(new Formulas(graph, bases(form, graph, slots)), x);
    int[] all = slots.stream().toArray();
    for (int k = 0; k < all.length; k++) {
      slots.set(all[k], Math.abs(bases.value[k]) < Tolerances.BLURRED * bases.terms[k]);
    }
    return slots;
  }

  /** The point with its last digits changed so that none of their bases is negative. */
  static double[] inside(StandardForm form, BitSet slots, double[] point) {
    Graph graph = new Graph();
    Functions bases = Functions.of(graph, form.size(), bases(form, graph, slots));
    Evaluator evaluator = bases.evaluators().get();
    Sparsity pattern = bases.pattern();
    double[] x = point.clone();
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double[] slopes = evaluator.slopes(x).clone();
      double[] values = evaluator.sides(x);
      for (int row = 0; row < pattern.rows(); row++) {
        for (int k = pattern.rowStart()[row];
            values[row] < 0 && k < pattern.rowStart()[row + 1];
            k++) {
          int j = pattern.column()[k];
          double nudge = Math.signum(slopes[k]) * Math.scalb(Math.ulp(x[j]), sweep);
          x[j] = j < form.fixed ? x[j] : form.bounds()[j].clip(x[j] + nudge);
        }
      }
    }
    return x;
  }

  private static boolean isFractionalPower(Formulas formulas, int slot) {
    return formulas.opcode(slot) == Opcode.POWER
        && formulas.opcode(formulas.argument(slot, 1)) == Opcode.CONSTANT
        && formulas.number(formulas.argument(slot, 1)) % 1 != 0;
  }

  private static int[] bases(StandardForm form, Graph graph, BitSet slots) {
    int[] nodes = form.formulas().nodes(graph);
    return slots.stream().map(slot -> nodes[form.formulas().argument(slot, 0)]).toArray();
  }
}
