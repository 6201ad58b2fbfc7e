package dev.crease.search;

import dev.crease.expression.Expression;
import dev.crease.expression.Graph;
import dev.crease.expression.IntList;
import dev.crease.expression.Operator;
import dev.crease.expression.SparseFunction;
import dev.crease.expression.Sparsity;
import dev.crease.expression.Translator;
import dev.crease.model.Level;
import dev.crease.model.Problem;
import dev.crease.search.descent.Limits;
import dev.crease.system.Evaluator;
import java.util.Random;

/** Moves a point to where log, sqrt and fractional powers are defined, and exp is finite. */
final class Domain {
  private static final double LARGEST_EXPONENT = 30;

  private final Lazy<SparseFunction> arguments;

  Domain(Problem problem) {
    arguments = new Lazy<>(() -> collect(problem));
  }

  private static SparseFunction collect(Problem problem) {
    Graph graph = new Graph();
    IntList positive = new IntList();
    Translator translator =
        new Translator(
            graph,
            problem.variables(),
            graph::input,
            (part, operands) -> {
              if (needsPositive(part)) {
                positive.add(operands[0]);
              } else if (part.operator() == Operator.EXP) {
                positive.add(graph.affine(-1, operands[0], LARGEST_EXPONENT));
              }
              return graph.apply(part.operator(), operands);
            });
    for (Level level : problem.levels()) {
      level.expressions().forEach(translator::node);
    }
    return SparseFunction.of(graph, problem.layout().size(), positive.toArray());
  }

  private static boolean needsPositive(Expression part) {
    Operator operator = part.operator();
    return operator == Operator.LOG
        || operator == Operator.SQRT
        || (operator == Operator.POWER && part.operands().get(1).constantValue() % 1 != 0);
  }

  /**
   * Projects on the linearization of each argument that is not positive, some way inside.
   *
   * @param from the first variable that may move
   * @return whether any moved
   */
  boolean approach(double[] x, int from, double[] unit, Limits box, Random random) {
    Evaluator evaluator = Evaluator.of(arguments.get());
    Sparsity pattern = arguments.get().pattern();
    double[] values = evaluator.sides(x);
    double[] slopes = evaluator.slopes(x);
    double[] before = x.clone();
    boolean moved = false;
    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      double square = 0;
      for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
        int j = pattern.column()[k];
        value += slopes[k] * (x[j] - before[j]);
        square += j < from ? 0 : Math.pow(slopes[k] * unit[j], 2);
      }
      if (value <= 0 && square > 0 && Double.isFinite(square - value)) {
        double depth = Math.sqrt(square) * Math.pow(10, -2 * random.nextDouble());
        for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
          int j = pattern.column()[k];
          double change = (depth - value) / square * slopes[k] * unit[j] * unit[j];
          x[j] = j < from ? x[j] : box.clip(j, x[j] + change);
          moved |= x[j] != before[j];
        }
      }
    }
    return moved;
  }

  /** A random step, for when the trouble is a pole. */
  static void shake(double[] x, int from, double[] unit, Limits box, Random random) {
    double radius = Math.pow(10, 3 * random.nextDouble() - 2);
    for (int j = from; j < x.length; j++) {
      x[j] = box.clip(j, x[j] + radius * unit[j] * random.nextGaussian());
    }
  }
}
