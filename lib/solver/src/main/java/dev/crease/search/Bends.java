package dev.crease.search;

import dev.crease.expression.Sparsity;
import dev.crease.system.Evaluator;
import java.util.Arrays;

/**
 * Shortens units over which a row bends far more than its value and slopes are large. Slopes alone
 * cannot tell the size of a disc from its centre.
 */
final class Bends {
  private static final int MOST_VARIABLES = 300;
  private static final int MOST_CUTS = 30;
  private static final int SWEEPS = 2;
  private static final double CUT = 3;
  private static final double TOO_BENT = 100;

  private final Statement statement;
  private final Sparsity pattern;
  private final Evaluator evaluator;
  private final double[] centre;
  private final double[] values;
  private final double[] slopes;

  private Bends(Statement statement, double[] centre) {
    this.statement = statement;
    this.pattern = statement.rows().pattern();
    this.evaluator = statement.rows().evaluators().get();
    this.centre = centre;
    this.values = evaluator.sides(centre).clone();
    this.slopes = evaluator.slopes(centre).clone();
  }

  /**
   * Overwrites the units.
   *
   * @param sizes how large each row's value is, or 0 where that tells no distance
   * @param guessed the variables whose unit rests on nothing, which a cost may shorten too
   */
  static void shorten(
      Statement statement, double[] centre, double[] sizes, boolean[] guessed, double[] unit) {
    if (centre.length > MOST_VARIABLES) {
      return;
    }
    Bends bends = new Bends(statement, centre);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[] withCosts = bends.allowances(sizes, unit);
      double[] withoutCosts = withCosts.clone();
      statement.costRows().forEach(row -> withoutCosts[row] = Double.POSITIVE_INFINITY);
      for (int j = 0; j < unit.length; j++) {
        unit[j] = bends.shortened(j, unit[j], guessed[j] ? withCosts : withoutCosts);
      }
    }
  }

  private double[] allowances(double[] sizes, double[] unit) {
    double[] allowed = new double[sizes.length];
    for (int row = 0; row < allowed.length; row++) {
      double size = TOO_BENT * sizes[row];
      boolean isCost = statement.costRows().contains(row);
      boolean counts = size > 0 || isCost;
      double factor = isCost ? TOO_BENT : CUT;
      for (int k = pattern.rowStart()[row]; counts && k < pattern.rowStart()[row + 1]; k++) {
        size = Math.max(size, factor * Math.abs(slopes[k]) * unit[pattern.column()[k]]);
      }
      allowed[row] = size > 0 ? size : Double.POSITIVE_INFINITY;
    }
    return allowed;
  }

  private double shortened(int j, double unit, double[] allowed) {
    double step = unit;
    for (int cuts = 0; cuts < MOST_CUTS; cuts++) {
      // Both ways, since a pole or an exponential on one side says little about the other.
      if (!isTooBent(j, step, allowed) || !isTooBent(j, -step, allowed)) {
        return cuts == 0 ? unit : step / CUT;
      }
      step /= CUT;
    }
    return unit;
  }

  private boolean isTooBent(int j, double step, double[] allowed) {
    double[] x = Arrays.copyOf(centre, centre.length);
    x[j] += step;
    double[] there = evaluator.sides(x);
    for (int row = 0; row < allowed.length; row++) {
      if (Math.abs(there[row] - values[row]) > allowed[row]) {
        return true;
      }
    }
    return false;
  }
}
