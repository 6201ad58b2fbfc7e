package dev.crease.search.presolve;

import dev.crease.common.Internal;
import dev.crease.common.Seeds;
import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.Opcode;
import dev.crease.linear.DampedLeastSquares;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A program that minimizes a weighted sum of squares, or a norm, within bounds.
 *
 * @param residuals each times the root of its weight, in the order in which they were written
 * @param sample a few of many residuals, from all parts of the data; else all of them
 * @param linear variables in which all residuals are jointly affine; nobody changes the set
 */
@Internal
public record SumOfSquares(Functions residuals, Functions sample, BitSet linear) {
  /** Enough residuals for each variable to tell the hollows of the whole sum apart. */
  private static final int SAMPLED = 32;

  /** A sample that saves less than this factor is not worth what it may miss. */
  private static final int LEAST_SAVING = 4;

  /** The program as a sum of squares, if it is one. */
  public static Optional<SumOfSquares> of(StandardForm form) {
    if (form.costs != 1
        || form.sides != form.conditions.size()
        || IntStream.range(0, form.sides).anyMatch(side -> form.boundedVariable(side) < 0)) {
      return Optional.empty();
    }
    Formulas formulas = form.formulas();
    Formulas.Term[] terms = formulas.terms(formulas.slot(form.sides));
    for (Formulas.Term term : terms) {
      boolean norm = terms.length == 1 && formulas.opcode(term.slot()) == Opcode.NORM;
      if (!(term.weight() > 0 && (norm || isSquare(formulas, term.slot())))) {
        return Optional.empty();
      }
    }
    Graph graph = new Graph();
    int[] rows = rows(formulas, terms, graph);
    Functions all = Functions.of(graph, form.size(), rows);
    int stride = rows.length / (SAMPLED * form.size());
    return Optional.of(
        new SumOfSquares(
            all,
            stride < LEAST_SAVING ? all : Functions.of(graph, form.size(), sample(rows, stride)),
            DampedLeastSquares.isDense(all.pattern())
                ? linear(new Formulas(graph, rows), form.size())
                : new BitSet()));
  }

  private static boolean isSquare(Formulas formulas, int slot) {
    return formulas.opcode(slot) == Opcode.TIMES
        && formulas.argument(slot, 0) == formulas.argument(slot, 1);
  }

  private static int[] rows(Formulas formulas, Formulas.Term[] terms, Graph graph) {
    int[] nodes = formulas.nodes(graph);
    IntList rows = new IntList();
    for (int k = terms.length - 1; k >= 0; k--) {
      int slot = terms[k].slot();
      int base = isSquare(formulas, slot) ? formulas.argument(slot, 0) : slot;
      boolean norm = formulas.opcode(base) == Opcode.NORM;
      for (int i = 0; i < (norm ? formulas.arity(base) : 1); i++) {
        rows.add(
            graph.scaled(
                Math.sqrt(terms[k].weight()), nodes[norm ? formulas.argument(base, i) : base]));
      }
    }
    return rows.toArray();
  }

  /** One at random from each stretch, since even steps would confuse a wave with its aliases. */
  private static int[] sample(int[] rows, int stride) {
    Random random = Seeds.stream(0);
    return IntStream.range(0, rows.length / stride)
        .map(k -> rows[k * stride + random.nextInt(stride)])
        .toArray();
  }

  private static BitSet linear(Formulas rows, int size) {
    BitSet linear = new BitSet();
    for (int j = 0; j < size; j++) {
      linear.set(j);
      linear.set(j, isAffine(rows, linear));
    }
    return linear;
  }

  private static boolean isAffine(Formulas rows, BitSet variables) {
    boolean[] varies = new boolean[rows.size()];
    for (int slot = 0; slot < varies.length; slot++) {
      int varying = 0;
      for (int k = 0; k < rows.arity(slot); k++) {
        varying += varies[rows.argument(slot, k)] ? 1 : 0;
      }
      boolean affine =
          switch (rows.opcode(slot)) {
            case LINEAR -> true;
            case TIMES -> varying < 2;
            case OVER -> !varies[rows.argument(slot, 1)];
            default -> varying == 0;
          };
      if (!affine) {
        return false;
      }
      varies[slot] =
          varying > 0 || (rows.opcode(slot) == Opcode.INPUT && variables.get(rows.lastInput(slot)));
    }
    return true;
  }
}
