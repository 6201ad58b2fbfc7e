package dev.crease.search.presolve;

import dev.crease.common.Internal;
import dev.crease.expression.Formulas;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.Opcode;
import dev.crease.expression.Sparsity;
import dev.crease.expression.function.SmoothFunction;
import dev.crease.linear.SymmetricSolver;
import dev.crease.search.interval.Enclosure;
import dev.crease.search.interval.Interval;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Recognises convex formulas by the rules of composition (Boyd and Vandenberghe, section 3.2), and
 * quadratic parts by their Hessian.
 */
@Internal
public final class Convexity {
  private static final int UNKNOWN = 0;
  private static final int CONVEX = 1;
  private static final int CONCAVE = 2;
  private static final int AFFINE = CONVEX | CONCAVE;

  /** Added to a unit diagonal, so that rounding does not make a singular Hessian indefinite. */
  private static final double ROUNDING = 1e-13;

  private final Graph graph = new Graph();
  private final Formulas formulas;
  private final Enclosure ranges;
  private final Lazy<int[]> nodes;
  private final int[] shape;
  private final boolean[] quadratic;

  private Convexity(Formulas formulas, Interval[] box) {
    this.formulas = formulas;
    ranges = new Enclosure(formulas, box);
    nodes = new Lazy<>(() -> formulas.nodes(graph));
    shape = new int[formulas.size()];
    quadratic = new boolean[formulas.size()];
    Arrays.setAll(shape, slot -> formulas.lastInput(slot) < 0 ? AFFINE : shapeOf(slot));
  }

  /** Whether a node is convex on the part of the box where it is defined, which then is convex. */
  public static boolean holds(Graph graph, int node, Interval[] box) {
    Formulas formulas = new Formulas(graph, node);
    return new Convexity(formulas, box).is(CONVEX, formulas.slot(0));
  }

  /** Whether a program is convex, with its given variables as in x. */
  public static boolean holds(StandardForm program, double[] x) {
    Graph graph = new Graph();
    Formulas formulas = new Formulas(graph, program.addTo(graph, x));
    Convexity of = new Convexity(formulas, program.bounds());
    return IntStream.range(0, formulas.outputs())
        .allMatch(i -> of.is(program.isEquality(i) ? AFFINE : CONVEX, formulas.slot(i)));
  }

  private int shapeOf(int slot) {
    if (formulas.opcode(slot) == Opcode.INPUT) {
      return AFFINE;
    }
    int a = formulas.argument(slot, 0);
    int b = formulas.argument(slot, formulas.arity(slot) - 1);
    return switch (formulas.opcode(slot)) {
      case LINEAR -> sum(slot);
      case TIMES -> product(slot, a, b);
      case OVER -> quotient(a, b);
      case POWER ->
          formulas.opcode(b) == Opcode.CONSTANT
              ? power(a, formulas.number(b))
              : convexIf(
                  formulas.opcode(a) == Opcode.CONSTANT && formulas.number(a) > 0 && is(AFFINE, b));
      case EXP -> shape[a] & CONVEX;
      case LOG -> isSumOfExponentials(a) ? CONVEX : shape[a] & CONCAVE;
      case SQRT -> isSumOfSquares(a) ? CONVEX : power(a, 0.5);
      case FUNCTION -> function(SmoothFunction.numbered(formulas.number(b)), a);
      case MAX -> shape[a] & shape[b] & CONVEX;
      case NORM -> convexIf(all(slot, k -> hasConvexMagnitude(formulas.argument(slot, k))));
      default -> UNKNOWN;
    };
  }

  /** Pieces that bend the same way join smoothly. Beyond its domain an argument must be affine. */
  private int function(SmoothFunction function, int argument) {
    Interval range = ranges.slot(argument);
    int bend = AFFINE;
    int trend = AFFINE;
    for (SmoothFunction.Piece piece : function.pieces()) {
      if (piece.from() < range.hi() && range.lo() < piece.to()) {
        bend &= piece.convex() ? CONVEX : CONCAVE;
        trend &= piece.rising() ? CONVEX : CONCAVE;
      }
    }
    if (is(AFFINE, argument) || bend == UNKNOWN) {
      return bend == AFFINE ? UNKNOWN : bend;
    }
    boolean inDomain = function.from() <= range.lo() && range.hi() <= function.to();
    return inDomain && trend != UNKNOWN && trend != AFFINE
        ? bend & times(trend == CONVEX ? 1 : -1, shape[argument])
        : UNKNOWN;
  }

  private int sum(int slot) {
    int termwise = AFFINE;
    for (int k = 0; k < formulas.arity(slot); k++) {
      termwise &= times(formulas.weight(slot, k), shape[formulas.argument(slot, k)]);
    }
    if (termwise != UNKNOWN) {
      return termwise;
    }
    int rest = AFFINE;
    IntList squares = new IntList();
    for (Formulas.Term term : formulas.terms(slot)) {
      if (quadratic[term.slot()]) {
        squares.add(graph.scaled(term.weight(), nodes.get()[term.slot()]));
      } else {
        rest &= times(term.weight(), shape[term.slot()]);
      }
    }
    int form = graph.sum(squares.toArray());
    return (rest & CONVEX) != 0 && isSemidefinite(form)
        ? CONVEX
        : (rest & CONCAVE) != 0 && isSemidefinite(graph.scaled(-1, form)) ? CONCAVE : UNKNOWN;
  }

  private int product(int slot, int a, int b) {
    quadratic[slot] = is(AFFINE, a) && is(AFFINE, b);
    if (formulas.exponent(slot) > 1) {
      return power(formulas.base(slot), formulas.exponent(slot));
    }
    return is(AFFINE, a) ? entropy(a, b) : is(AFFINE, b) ? entropy(b, a) : UNKNOWN;
  }

  /** Of x times a sum of terms log(x) and log(x/y), as in a Gibbs energy. */
  private int entropy(int x, int sum) {
    int shape = AFFINE;
    for (Formulas.Term term : formulas.terms(sum)) {
      boolean fits =
          formulas.opcode(term.slot()) == Opcode.LOG
              && isShare(x, formulas.argument(term.slot(), 0));
      shape &= times(term.weight(), convexIf(fits));
    }
    return shape;
  }

  /** Whether a slot is a positive multiple of x, or of x/y with x ≥ 0 and y concave. */
  private boolean isShare(int x, int slot) {
    if (slot != x && formulas.opcode(slot) == Opcode.LINEAR) {
      return formulas.arity(slot) == 1
          && formulas.number(slot) == 0
          && formulas.weight(slot, 0) > 0
          && isShare(x, formulas.argument(slot, 0));
    }
    return slot == x
        || (formulas.opcode(slot) == Opcode.OVER
            && formulas.argument(slot, 0) == x
            && ranges.slot(x).lo() >= 0
            && is(CONCAVE, formulas.argument(slot, 1)));
  }

  private int quotient(int a, int b) {
    if (formulas.opcode(a) == Opcode.CONSTANT) {
      return times(formulas.number(a), power(formulas.base(b), -formulas.exponent(b)));
    }
    boolean square = formulas.exponent(a) == 2 && quadratic[a];
    return convexIf(square && is(CONCAVE, b) && ranges.slot(b).lo() >= 0);
  }

  private int power(int base, double p) {
    if (p > 0 && p % 2 == 0) {
      return convexIf(hasConvexMagnitude(base));
    }
    // A fractional power exists only for a base of at least 0; that set must be convex too.
    if (!(ranges.slot(base).lo() >= 0 || (p % 1 != 0 && is(CONCAVE, base)))) {
      return UNKNOWN;
    }
    return p > 1
        ? shape[base] & CONVEX
        : p < 0 ? convexIf(is(CONCAVE, base)) : shape[base] & CONCAVE;
  }

  private boolean hasConvexMagnitude(int slot) {
    return is(AFFINE, slot)
        || (ranges.slot(slot).lo() >= 0 && is(CONVEX, slot))
        || (ranges.slot(slot).hi() <= 0 && is(CONCAVE, slot));
  }

  private boolean isSumOfExponentials(int sum) {
    return isPositiveSum(sum, term -> formulas.opcode(term) == Opcode.EXP && is(CONVEX, term));
  }

  private boolean isSumOfSquares(int sum) {
    return isPositiveSum(sum, term -> formulas.exponent(term) == 2 && is(CONVEX, term));
  }

  private boolean isPositiveSum(int sum, IntPredicate term) {
    return formulas.opcode(sum) == Opcode.LINEAR
        && formulas.number(sum) >= 0
        && all(sum, k -> formulas.weight(sum, k) > 0 && term.test(formulas.argument(sum, k)));
  }

  /** With a diagonal of ones, so that the answer does not depend on the variables' units. */
  private boolean isSemidefinite(int form) {
    Graph.Gradient gradient = graph.gradient(form);
    int[] inputs = IntStream.range(0, gradient.size()).map(gradient::input).toArray();
    double[] root = new double[inputs.length];
    int[] rowStart = new int[inputs.length + 1];
    IntList columns = new IntList();
    DoubleStream.Builder entries = DoubleStream.builder();
    for (int i = 0; i < inputs.length; i++) {
      Graph.Gradient row = graph.gradient(gradient.slope(i));
      int diagonal = 0;
      while (diagonal < row.size() && row.input(diagonal) < inputs[i]) {
        diagonal++;
      }
      boolean present = diagonal < row.size() && row.input(diagonal) == inputs[i];
      root[i] = present ? Math.sqrt(graph.offset(row.slope(diagonal))) : 0;
      if (!(root[i] > 0) && row.size() > 0) {
        return false;
      }
      for (int k = 0; present && k <= diagonal; k++) {
        int column = Arrays.binarySearch(inputs, row.input(k));
        columns.add(column);
        entries.add(graph.offset(row.slope(k)) / (root[i] * root[column]));
      }
      rowStart[i + 1] = columns.size();
    }
    if (columns.size() == 0) {
      return true;
    }
    var solver = SymmetricSolver.of(new Sparsity(inputs.length, rowStart, columns.toArray()));
    double[] shift = DoubleStream.generate(() -> ROUNDING).limit(inputs.length).toArray();
    return solver.factor(entries.build().toArray(), shift) && solver.negativePivots() == 0;
  }

  private boolean all(int slot, IntPredicate position) {
    return IntStream.range(0, formulas.arity(slot)).allMatch(position);
  }

  private boolean is(int wanted, int slot) {
    return (shape[slot] & wanted) == wanted;
  }

  private static int convexIf(boolean condition) {
    return condition ? CONVEX : UNKNOWN;
  }

  private static int times(double factor, int shape) {
    return factor >= 0 || shape == AFFINE || shape == UNKNOWN ? shape : AFFINE - shape;
  }
}
