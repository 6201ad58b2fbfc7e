package dev.crease.search.local;

import static dev.crease.linear.Vectors.along;
import static dev.crease.linear.Vectors.dot;

import dev.crease.common.Internal;
import dev.crease.expression.Arithmetic;
import dev.crease.search.presolve.Scaling;
import dev.crease.search.presolve.StandardForm;
import dev.crease.system.Evaluator;
import java.util.Arrays;

/**
 * Finds a root of a system's Fischer–Burmeister residual, for one thread. The damping is m‖F‖,
 * where m follows the ratio of actual to predicted decrease (Fan, 2003), in Moré's column scaling.
 */
@Internal
public final class LevenbergMarquardt {
  /** In scaled units; the verifier's Newton steps supply any digits beyond. */
  private static final double TOLERANCE = 1e-13;

  /** With columns of length 1, the first step is nearly Newton's. */
  private static final double FIRST_DAMPING = 1e-3;

  /** Less damping drowns in rounding. */
  private static final double LEAST_DAMPING = 1e-16;

  /** A column that is 0 or nearly so would otherwise be free to take an enormous step. */
  private static final double SHORTEST_COLUMN = 1e-6;

  /** A run that loses less than a twentieth of its merit in ten steps is in a local minimum. */
  private static final int PATIENCE = 10;

  private static final double PROGRESS = 0.95;

  /** Enough to follow a curved valley, or to close in on a root of high order. */
  private static final int MOST_STEPS = 400;

  /** Armijo's constant, at its textbook value. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  private final Scaling scaling;
  private final StandardForm form;
  private final Evaluator evaluator;
  private final LeastSquaresStep step;

  /** The buffers for a system. */
  public LevenbergMarquardt(Scaling scaling, LeastSquaresStep step) {
    this.scaling = scaling;
    this.form = scaling.form;
    this.evaluator = form.functions().evaluators().get();
    this.step = step;
  }

  /** Where the run from a point in the user's units ends. */
  public double[] from(double[] start) {
    double[] x = start;
    double[] unit = scaling.unit.clone();
    double[] longest = new double[x.length];
    double merit = evaluate(x);
    double reviewed = Double.POSITIVE_INFINITY;
    double damping = FIRST_DAMPING;
    for (int k = 0; k < MOST_STEPS && merit > TOLERANCE * TOLERANCE; k++) {
      if ((k % PATIENCE == 0 && !(merit < PROGRESS * reviewed))
          || Thread.currentThread().isInterrupted()) {
        break;
      }
      reviewed = k % PATIENCE == 0 ? merit : reviewed;
      double[] slopes = evaluator.slopes(x);
      step.assemble(slopes, scaling.unit);
      double[] squares = step.columnSquares();
      Arrays.setAll(longest, j -> Math.max(longest[j], Math.sqrt(squares[j])));
      double floor = SHORTEST_COLUMN * MeritFunction.largest(longest) + Double.MIN_NORMAL;
      Arrays.setAll(unit, j -> longest[j] == 0 ? 0 : scaling.unit[j] / Math.max(longest[j], floor));
      step.assemble(slopes, unit);
      double[] direction = step.solve(damping);
      double[] change = step.change(direction);
      double slope = 2 * dot(step.residual, change);
      double predicted = -slope - dot(change, change);
      double length = 1;
      double[] next = along(x, length, direction, unit);
      double reached = evaluate(next);
      double gain = (merit - reached) / predicted;
      while (!(reached <= merit + SUFFICIENT_DECREASE * length * slope)) {
        next = along(x, length /= 2, direction, unit);
        if (!(slope < 0) || Arrays.equals(next, x) || length < TOLERANCE * TOLERANCE) {
          return x;
        }
        reached = evaluate(next);
      }
      // The usual quarters of a trust region's ratio test.
      damping *= (gain > 0.75 ? 0.1 : gain > 0.25 ? 1 : 4) * Math.sqrt(reached / merit);
      damping = Math.max(LEAST_DAMPING, damping);
      x = next;
      merit = reached;
    }
    return x;
  }

  /** Fills in the residuals and their weights, and returns ‖F‖². An inequality's partner is 0. */
  private double evaluate(double[] x) {
    double[] sides = evaluator.sides(x);
    for (int row = 0; row < step.residual.length; row++) {
      int other = form.partner(row);
      double a = scaling.weights[row] * sides[row];
      double b = other == row ? 0 : scaling.weights[other] * sides[other];
      boolean equality = form.isEquality(row);
      step.residual[row] = equality ? a : Arithmetic.fischerBurmeister(a, b);
      step.weights[other] = scaling.weights[other] * Arithmetic.fischerBurmeisterSlope(b, a);
      step.weights[row] =
          scaling.weights[row] * (equality ? 1 : Arithmetic.fischerBurmeisterSlope(a, b));
    }
    return dot(step.residual, step.residual);
  }
}
