package dev.crease.search.presolve;

import dev.crease.common.Internal;
import dev.crease.common.Seeds;
import dev.crease.expression.Sparsity;
import dev.crease.search.interval.Interval;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The units in which local solvers work: x = centre + unit·z, and each output times a weight that
 * makes its slopes in z about 1. They are estimates, so no verdict may rest on them.
 */
@Internal
public final class Scaling {
  /** Variables are fenced in this many units out, where about eleven digits of a unit remain. */
  public static final double FENCE = 1e5;

  /** The median of five slopes is not misled by a flat spot or a pole. */
  private static final int PROBES = 5;

  /** Units that are off by less than this factor do not slow Newton's method. */
  private static final double TOO_COARSE = 10;

  /** A descent weighs its cost again as it goes, so only a much larger error there matters. */
  private static final double COST_TOO_COARSE = 1e6;

  /** Ten times the accuracy of a descent: nearer than this to 0 or a bound is on it. */
  private static final double RESOLUTION = 1e-12;

  /** The model. */
  public final StandardForm form;

  /** The point that is z = 0. Nobody writes to this array or the next two. */
  public final double[] centre;

  /** The unit of each variable. */
  public final double[] unit;

  /** The weight of each output. */
  public final double[] weights;

  /** Where the model's functions are defined. */
  public final Domain domain;

  /** Around a point, which is first moved inside the bounds and the domain. */
  public Scaling(StandardForm form, double[] point) {
    this(form, point, new double[point.length]);
  }

  private Scaling(StandardForm form, double[] point, double[] earlierUnit) {
    this.form = form;
    domain = new Domain(form);
    Evaluator evaluator = form.functions().evaluators().get();
    Random random = Seeds.stream(0);
    centre = new double[point.length];
    Arrays.setAll(centre, j -> form.impliedBounds()[j].clip(point[j]));
    double[] ones = DoubleStream.generate(() -> 1).limit(point.length).toArray();
    domain.enter(centre, 0, ones, form.bounds(), evaluator, random);
    unit = Units.around(form, centre, earlierUnit);
    weights = weigh(evaluator, random);
  }

  /**
   * The scaling at a point that the search has reached, if that shows this one to be far too
   * coarse. From a distant start, a unit measures the way to the problem and not the problem.
   */
  public Optional<Scaling> finerAt(double[] x) {
    Scaling there = new Scaling(form, x, unit);
    boolean finer = false;
    for (int j = 0; j < x.length; j++) {
      finer |= Math.min(unit[j], Math.abs(x[j] - centre[j])) > TOO_COARSE * there.unit[j];
    }
    for (int level = 0; level < form.costs; level++) {
      finer |= costSize(level) > COST_TOO_COARSE * there.costSize(level);
    }
    return finer ? Optional.of(there) : Optional.empty();
  }

  /** Whether a point is over half way to the fence, on a side where a variable has no bound. */
  public boolean isFarOut(double[] x) {
    return IntStream.range(0, x.length)
        .filter(j -> Math.abs(x[j] - centre[j]) >= FENCE / 2 * unit[j])
        .anyMatch(
            j ->
                Double.isInfinite(
                    x[j] > centre[j] ? form.bounds()[j].hi() : form.bounds()[j].lo()));
  }

  /** How much a level's cost changes over a unit step; 1 if there is no cost. */
  public double costSize(int level) {
    return level >= form.costs ? 1 : 1 / weights[form.sides + level];
  }

  /** The user's variables, from the first entries of z. */
  public double[] toUser(double[] z) {
    double[] x = new double[centre.length];
    for (int j = 0; j < x.length; j++) {
      double value = centre[j] + unit[j] * z[j];
      x[j] = Math.abs(value) < RESOLUTION * unit[j] ? 0 : value;
      double inside = form.bounds()[j].clip(x[j]);
      boolean near = Math.abs(inside - x[j]) <= RESOLUTION * (unit[j] + Math.abs(centre[j]));
      x[j] = near ? inside : x[j];
    }
    return x;
  }

  /**
   * With each entry that is within this many units of a number of half those digits as that number.
   */
  public double[] rounded(double[] x, double noise) {
    double[] round = x.clone();
    for (int j = 0; j < x.length && noise > 0; j++) {
      double decimals =
          Math.ceil(-Math.log10(noise) / 2)
              - Math.ceil(Math.log10(Math.max(unit[j], Math.abs(x[j]))));
      double power = Math.pow(10, Math.abs(decimals));
      double near =
          decimals < 0 ? Math.rint(x[j] / power) * power : Math.rint(x[j] * power) / power;
      round[j] = Math.abs(near - x[j]) <= noise * unit[j] ? near + 0.0 : x[j];
    }
    return round;
  }

  /**
   * With each variable that is 0 or on a bound moved inside, by as little as a descent resolves.
   */
  public double[] offBounds(double[] x) {
    double[] inside = x.clone();
    for (int j = form.leaders; j < x.length; j++) {
      Interval bounds = form.bounds()[j];
      int way = x[j] == bounds.hi() ? -1 : x[j] == bounds.lo() || x[j] == 0 ? 1 : 0;
      inside[j] = bounds.clip(x[j] + way * RESOLUTION * (unit[j] + Math.abs(x[j])));
    }
    return inside;
  }

  /** The inverse of {@link #toUser}. */
  public double[] toScaled(double[] x) {
    double[] z = new double[centre.length];
    Arrays.setAll(z, j -> (x[j] - centre[j]) / unit[j]);
    return z;
  }

  /** The same for an interval of one variable. */
  public Interval toScaled(int j, Interval values) {
    return new Interval((values.lo() - centre[j]) / unit[j], (values.hi() - centre[j]) / unit[j]);
  }

  private double[] weigh(Evaluator evaluator, Random random) {
    Sparsity pattern = form.functions().pattern();
    double[] sizes = new double[PROBES * pattern.rows()];
    double[] x = centre.clone();
    for (int probe = 0; probe < PROBES; probe++) {
      double[] slopes = evaluator.slopes(x);
      for (int row = 0; row < pattern.rows(); row++) {
        for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
          int j = pattern.column()[k];
          double term = row == form.sides + 1 && j < form.leaders ? 0 : slopes[k] * unit[j];
          sizes[row * PROBES + probe] = Math.max(sizes[row * PROBES + probe], Math.abs(term));
        }
      }
      for (int j = 0; j < x.length; j++) {
        double wanted = centre[j] + unit[j] * (2 * random.nextDouble() - 1);
        double inside = form.bounds()[j].clip(wanted);
        // Halfway to a bound, since many a bound only keeps off a pole.
        x[j] = inside == wanted ? wanted : (centre[j] + inside) / 2;
      }
    }
    return IntStream.range(0, pattern.rows())
        .mapToDouble(row -> Units.median(sizes, row * PROBES, (row + 1) * PROBES))
        .map(size -> size > 0 ? 1 / size : 1)
        .toArray();
  }
}
