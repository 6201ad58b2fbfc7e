package dev.crease.search;

import dev.crease.common.Seeds;
import dev.crease.expression.Sparsity;
import dev.crease.search.descent.Limits;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * The units in which the search works: x = centre + unit·z, and each row times a weight that makes
 * its slopes in z about 1.
 */
final class Scaling {
  private static final int LARGE = 60;
  private static final int PROBES = 5;
  private static final int MOST_REPAIRS = 60;
  private static final double TOO_COARSE = 10;
  private static final double COST_TOO_COARSE = 1e6;
  private static final double DUST = 1e-12;

  final Statement statement;
  final double[] centre;
  final double[] unit;
  final double[] weights;

  /** How much the follower's cost changes over a unit step in its least important variable. */
  final double leastFollowerSlope;

  /** Around a point, which is first moved inside the bounds and the domain. */
  Scaling(Statement statement, double[] point) {
    this(statement, point, new double[point.length], new double[point.length]);
  }

  private Scaling(Statement statement, double[] point, double[] earlierUnit, double[] leastUnit) {
    this.statement = statement;
    Evaluator evaluator = statement.rows().evaluators().get();
    Random random = Seeds.stream(0);
    centre = new double[point.length];
    unit = new double[point.length];
    Arrays.setAll(centre, j -> statement.box().clip(j, point[j]));
    Arrays.fill(unit, 1);
    repair(centre, 0, statement.box(), evaluator, random);
    double[] estimate = Units.around(statement, centre, earlierUnit);
    Arrays.setAll(unit, j -> Math.max(estimate[j], leastUnit[j]));
    double[] terms = new double[point.length];
    weights = weigh(evaluator, random, terms);
    leastFollowerSlope = Arrays.stream(terms).filter(term -> term > 0).min().orElse(0);
  }

  /**
   * The scaling at a point that the search has reached, if that shows this one to be far too
   * coarse. From a distant start, a unit measures the way to the problem and not the problem.
   */
  Optional<Scaling> finerAt(double[] x) {
    Scaling there = new Scaling(statement, x, unit, new double[x.length]);
    boolean finer = false;
    for (int j = 0; j < x.length; j++) {
      finer |= Math.min(unit[j], Math.abs(x[j] - centre[j])) > TOO_COARSE * there.unit[j];
    }
    for (int level = 0; level < statement.costRows().size(); level++) {
      finer |= costSize(level) > COST_TOO_COARSE * there.costSize(level);
    }
    return finer ? Optional.of(there) : Optional.empty();
  }

  /** The scaling after a move that paid. What is left of the way then is no measure of units. */
  Scaling after(double[] from, double[] to) {
    double move = Finding.distance(from, to, 0, to.length);
    double[] least = Arrays.stream(unit).map(old -> 1e-2 * Math.min(old, move)).toArray();
    return new Scaling(statement, to, new double[to.length], least);
  }

  /** Whether a scaled point is far out, on a side on which a variable has no bound. */
  boolean isFarOut(double[] z) {
    for (int j = 0; j < size(); j++) {
      double bound = z[j] > 0 ? statement.box().upper(j) : statement.box().lower(j);
      if (Math.abs(z[j]) >= Strategy.FENCE / 2 && Double.isInfinite(bound)) {
        return true;
      }
    }
    return false;
  }

  /** How much a level's cost changes over a unit step; 1 if there is no cost. */
  double costSize(int level) {
    return level >= statement.costRows().size() ? 1 : 1 / weights[statement.costRows().get(level)];
  }

  int size() {
    return centre.length;
  }

  boolean isLarge() {
    return size() > LARGE;
  }

  /** The user's variables, from the first entries of z. */
  double[] toUser(double[] z) {
    double[] x = new double[size()];
    for (int j = 0; j < x.length; j++) {
      double value = centre[j] + unit[j] * z[j];
      x[j] = Math.abs(value) < DUST * unit[j] ? 0 : value;
      double inside = statement.box().clip(j, x[j]);
      x[j] = Math.abs(inside - x[j]) <= DUST * (unit[j] + Math.abs(centre[j])) ? inside : x[j];
    }
    return x;
  }

  double[] toScaled(double[] x) {
    double[] z = new double[size()];
    Arrays.setAll(z, j -> (x[j] - centre[j]) / unit[j]);
    return z;
  }

  /** Moves the variables from {@code from} on until every row has a finite value and slope. */
  void repair(double[] x, int from, Limits box, Evaluator evaluator, Random random) {
    int tries = 0;
    for (; tries < MOST_REPAIRS && !isDefined(evaluator, x); tries++) {
      if (!statement.domain().approach(x, from, unit, box, random)) {
        Domain.shake(x, from, unit, box, random);
      }
    }
    // Just short of an overflow is no place to start either.
    while (tries > 0
        && tries < MOST_REPAIRS
        && statement.domain().approach(x, from, unit, box, random)) {
      tries++;
    }
  }

  private static boolean isDefined(Evaluator evaluator, double[] x) {
    return isFinite(evaluator.sides(x)) && isFinite(evaluator.slopes(x));
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  private double[] weigh(Evaluator evaluator, Random random, double[] followerTerms) {
    Sparsity pattern = statement.rows().pattern();
    int followerCost = statement.costRows().size() > 1 ? statement.costRows().get(1) : -1;
    int firstOfFollower = statement.firstOfFollower();
    double[] sizes = new double[PROBES * pattern.rows()];
    double[] x = centre.clone();
    for (int probe = 0; probe < PROBES; probe++) {
      double[] slopes = evaluator.slopes(x);
      for (int row = 0; row < pattern.rows(); row++) {
        for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
          int j = pattern.column()[k];
          double term = row == followerCost && j < firstOfFollower ? 0 : slopes[k] * unit[j];
          sizes[row * PROBES + probe] = Math.max(sizes[row * PROBES + probe], Math.abs(term));
          if (row == followerCost && Double.isFinite(term)) {
            followerTerms[j] = Math.max(followerTerms[j], Math.abs(term));
          }
        }
      }
      for (int j = 0; j < x.length; j++) {
        double wanted = centre[j] + unit[j] * (2 * random.nextDouble() - 1);
        double inside = statement.box().clip(j, wanted);
        // Halfway to a bound, since many a bound only keeps off a pole.
        x[j] = inside == wanted ? wanted : (centre[j] + inside) / 2;
      }
    }
    double[] found = new double[pattern.rows()];
    for (int row = 0; row < found.length; row++) {
      double size = Units.median(sizes, row * PROBES, (row + 1) * PROBES);
      found[row] = size > 0 ? 1 / size : 1;
    }
    return found;
  }
}
