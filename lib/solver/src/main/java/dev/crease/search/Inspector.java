package dev.crease.search;

import dev.crease.expression.Sparsity;
import dev.crease.search.Inspection.Worst;
import dev.crease.system.Evaluator;
import java.util.List;

/**
 * Decides whether the constraints hold at a point. A row may miss by 1e-8 of what it changes over a
 * unit step, but by no more than 1e-6 plus 1e-14 of its terms: the first test is blind to the
 * model's units, and the second guards against units that were estimated badly.
 */
final class Inspector {
  private static final double RELATIVE = 1e-8;
  private static final double ABSOLUTE = 1e-6;
  private static final double SHORT_STEP = 1e-3;
  private static final double ROUNDING = 1e-14;

  private final Scaling scaling;
  private final Sparsity pattern;
  private final Evaluator evaluator;

  Inspector(Scaling scaling) {
    this.scaling = scaling;
    this.pattern = scaling.statement.rows().pattern();
    this.evaluator = scaling.statement.rows().evaluators().get();
  }

  Inspection inspect(double[] x) {
    double[] values = evaluator.sides(x);
    double[] slopes = evaluator.slopes(x);
    Worst[] worst = {Worst.NONE, Worst.NONE};
    for (Condition condition : scaling.statement.conditions()) {
      int row = condition.row();
      double excess = excess(row, values, slopes, x);
      if (condition.type() == Condition.Type.PAIR) {
        // Both sides hold, and one with equality, exactly if the larger is 0.
        double other = excess(condition.partner(), values, slopes, x);
        row = other > excess || Double.isNaN(other) ? condition.partner() : row;
        excess = Math.max(excess, other);
      }
      excess = condition.type() == Condition.Type.AT_MOST_ZERO ? excess : Math.abs(excess);
      excess = Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess;
      if (excess > worst[condition.level()].excess()) {
        worst[condition.level()] = new Worst(condition, Math.abs(values[row]), excess);
      }
    }
    List<Integer> costs = scaling.statement.costRows();
    return new Inspection(
        costs.isEmpty() ? 0 : values[costs.get(0)],
        costs.size() < 2 ? 0 : values[costs.get(1)],
        worst[0],
        worst[1]);
  }

  /**
   * Whether each row that should be 0 would get there within a short step. On an asymptote, as of
   * exp(x), a row is tiny and yet as far from 0 as ever.
   */
  boolean isNearRoot(double[] x) {
    double[] values = evaluator.sides(x);
    double[] slopes = evaluator.slopes(x);
    for (Condition condition : scaling.statement.conditions()) {
      boolean near = isNearZero(condition.row(), values, slopes, x);
      if (!near
          && !(condition.type() == Condition.Type.PAIR
              && isNearZero(condition.partner(), values, slopes, x))) {
        return false;
      }
    }
    return true;
  }

  private boolean isNearZero(int row, double[] values, double[] slopes, double[] x) {
    double reach = 0;
    for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
      int j = pattern.column()[k];
      reach += Math.abs(slopes[k]) * (SHORT_STEP * scaling.unit[j] + RELATIVE * Math.abs(x[j]));
    }
    // With no slope at all, as in 0·x = 0.1 + 0.2 − 0.3, the tolerance alone decides.
    return !(reach > 0 && Math.abs(values[row]) > reach);
  }

  /** The row's value over its tolerance, with its sign. */
  private double excess(int row, double[] values, double[] slopes, double[] x) {
    double change = 0.1 / scaling.weights[row];
    double terms = 0;
    for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
      int j = pattern.column()[k];
      double slope = Double.isFinite(slopes[k]) ? Math.abs(slopes[k]) : 0;
      change = Math.max(change, slope * scaling.unit[j]);
      terms += slope * Math.abs(x[j]);
    }
    double tolerance = Math.min(RELATIVE * change, ABSOLUTE) + ROUNDING * terms;
    return Double.isFinite(values[row]) ? values[row] / tolerance : Double.NaN;
  }
}
