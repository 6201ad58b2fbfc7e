package dev.crease.search.local;

import static dev.crease.linear.Vectors.along;
import static dev.crease.linear.Vectors.dot;

import dev.crease.common.Internal;
import dev.crease.expression.Sparsity;
import dev.crease.linear.DampedLeastSquares;
import dev.crease.search.interval.Interval;
import dev.crease.search.presolve.Functions;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Minimizes a sum of squares within bounds, for one thread: Levenberg–Marquardt as a trust region
 * in the scale of the Jacobian's columns (Moré, 1978). Linear variables are fitted anew at each
 * trial point and take no part in the region, which is variable projection in Kaufman's form
 * (1975).
 */
@Internal
public final class TrustRegion {
  /** With columns of length 1, this only keeps dependent ones from being singular. */
  private static final double LEAST_DAMPING = 1e-26;

  /** A linear variable's column is this much longer, so that damping does not reach it. */
  private static final double UNDAMPED = 1e10;

  /**
   * A step this near the radius will do, and the secant method finds one in two or three tries; a
   * dozen mean that it will not.
   */
  private static final double RADIUS_TOLERANCE = 0.25;

  private static final int MOST_DAMPINGS = 12;

  /** The usual share of the predicted decrease that a step must bring. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /**
   * Relative changes that rounding does not hide; the second is for a fast wave, which bends
   * sooner.
   */
  private static final double[] NUDGES = {1e-6, 1e-10};

  /** Missing the first by this share, the residuals have fewer than nine digits. */
  private static final double FOLLOWED = 1e-3;

  private final Sparsity pattern;
  private final Evaluator evaluator;
  private final Interval[] bounds;
  private final BitSet linear;
  private final DampedLeastSquares stepper;
  private final DampedLeastSquares projector;
  private final double[] residual;
  private final double[] slopes;
  private final double[] change;
  private final double[] scale;
  private final double[] step;
  private long work;

  /** A point and its sum of squares, which is infinite where the model is undefined. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record End(double[] x, double sum) {}

  /** The buffers for these residuals, which are jointly affine in the linear variables. */
  public TrustRegion(Functions residuals, Interval[] bounds, BitSet linear) {
    this.bounds = bounds;
    this.linear = linear;
    pattern = residuals.pattern();
    evaluator = residuals.evaluators().get();
    stepper = DampedLeastSquares.of(pattern);
    projector = linear.isEmpty() ? stepper : DampedLeastSquares.of(pattern);
    residual = new double[pattern.rows()];
    change = new double[pattern.rows()];
    slopes = new double[pattern.size()];
    scale = new double[bounds.length];
    step = new double[bounds.length];
  }

  /** The nearest point within the bounds, with the best values for its linear variables. */
  public End projected(double[] point) {
    double[] x = clipped(point);
    if (linear.isEmpty()) {
      return at(x);
    }
    // From 0, since their old values may be wrong by many orders of magnitude.
    double[] fitted = x.clone();
    linear.stream().forEach(j -> fitted[j] = 0);
    double[] columns = evaluator.slopes(fitted);
    double[] unit = lengths(columns);
    Arrays.setAll(unit, j -> linear.get(j) && unit[j] > 0 ? 1 / unit[j] : 0);
    projector.set(columns, unit, evaluator.sides(fitted));
    double[] values = new double[x.length];
    projector.solve(LEAST_DAMPING, values);
    linear.stream().forEach(j -> fitted[j] = values[j] * unit[j]);
    work += workOfStep();
    End end = at(clipped(fitted));
    if (Double.isFinite(end.sum) && Arrays.equals(end.x, fitted)) {
      return end;
    }
    End plain = at(x);
    return end.sum < plain.sum ? end : plain;
  }

  /** Descends from a projected point until a step promises less than this share of the sum. */
  public End descend(End start, double tolerance, int mostSteps) {
    End here = start;
    double[] longest = new double[bounds.length];
    double radius = 0;
    boolean moved = true;
    for (int k = 0;
        k < mostSteps && Double.isFinite(here.sum) && !Thread.currentThread().isInterrupted();
        k++) {
      if (moved) {
        linearize(here.x, longest);
        radius = k == 0 ? firstRadius(here, longest) : radius;
      }
      double length = findStep(here.x, radius);
      double[] x = along(here.x, 1, step, scale);
      boolean inside = Arrays.equals(x, clipped(x));
      double predicted = predictedDecrease(here.x, clipped(x));
      End trial = projected(x);
      double gain = predicted > 0 ? (here.sum - trial.sum) / predicted : 0;
      if (!(length > 0) || (inside && Math.abs(predicted) <= tolerance * here.sum)) {
        // The last step is below the sum's rounding, and still brings the gradient nearer to 0.
        return trial.sum <= (1 + tolerance) * here.sum ? trial : here;
      }
      // The usual quarters of the ratio test.
      radius = gain > 0.75 ? Math.max(radius, 3 * length) : gain > 0.25 ? radius : length / 4;
      moved = gain > SUFFICIENT_DECREASE;
      here = moved ? trial : here;
    }
    return here;
  }

  /**
   * Whether the residuals follow their slopes over small changes. Where a formula cancels to
   * nothing, as a·(1 − exp(−bt)) does for a tiny b, a descent can fit the data with rounding
   * errors.
   */
  public boolean isAboveRounding(double[] x) {
    return Arrays.stream(NUDGES).anyMatch(share -> followsSlopes(x, share));
  }

  private boolean followsSlopes(double[] x, double share) {
    double[] nudged = new double[x.length];
    Arrays.setAll(nudged, j -> bounds[j].clip(x[j] * (1 + share * Math.sin(j + 1.0))));
    double[] before = evaluator.sides(x).clone();
    double[] after = evaluator.sides(nudged);
    double[] entries = evaluator.slopes(x);
    double misses = 0;
    double sizes = 0;
    for (int i = 0; i < before.length; i++) {
      double miss = after[i] - before[i];
      double size = share * Math.abs(before[i]);
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        double term =
            NewtonMatrix.finite(entries[k])
                * (nudged[pattern.column()[k]] - x[pattern.column()[k]]);
        miss -= term;
        size += Math.abs(term);
      }
      misses += Math.abs(miss);
      sizes += size;
    }
    return misses <= FOLLOWED * sizes;
  }

  /** The residuals at a point, in an array that the next call overwrites. */
  public double[] residuals(double[] x) {
    return evaluator.sides(x);
  }

  /** Roughly the operations so far. */
  public long work() {
    return work;
  }

  private long workOfStep() {
    return 200 + 12L * pattern.size() + (long) pattern.size() * pattern.size() / pattern.rows();
  }

  private End at(double[] x) {
    double[] values = evaluator.sides(x);
    double sum = dot(values, values);
    return new End(x, Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum);
  }

  /** A variable that the gradient presses against its bound is left out. */
  private void linearize(double[] x, double[] longest) {
    System.arraycopy(evaluator.sides(x), 0, residual, 0, residual.length);
    double[] raw = evaluator.slopes(x);
    Arrays.setAll(slopes, k -> Double.isFinite(raw[k]) ? raw[k] : 0);
    double[] lengths = lengths(slopes);
    double[] gradient = new double[x.length];
    pattern.multiplyTransposed(slopes, residual, gradient);
    for (int j = 0; j < x.length; j++) {
      longest[j] = linear.get(j) ? lengths[j] / UNDAMPED : Math.max(longest[j], lengths[j]);
      scale[j] = lengths[j] > 0 && !isBlocked(x, j, -gradient[j]) ? 1 / longest[j] : 0;
    }
    stepper.set(slopes, scale, residual);
    work += workOfStep();
  }

  private boolean isBlocked(double[] x, int j, double direction) {
    return (direction < 0 && x[j] == bounds[j].lo()) || (direction > 0 && x[j] == bounds[j].hi());
  }

  /**
   * As far as the variables are from 0, or as it would take to move the residuals by their size.
   */
  private static double firstRadius(End start, double[] longest) {
    double square = start.sum;
    for (int j = 0; j < longest.length; j++) {
      square += Math.pow(longest[j] * start.x[j], 2);
    }
    return Math.sqrt(square);
  }

  /** Returns the step's length. A variable that it would take out through its bound is left out. */
  private double findStep(double[] x, double radius) {
    double length = solveWithin(radius);
    boolean blocked = false;
    for (int j = 0; j < x.length; j++) {
      if (scale[j] != 0 && isBlocked(x, j, step[j])) {
        scale[j] = 0;
        blocked = true;
      }
    }
    if (!blocked) {
      return length;
    }
    stepper.set(slopes, scale, residual);
    work += workOfStep();
    return findStep(x, radius);
  }

  /** The reciprocal of a step's length is concave in the damping, and nearly linear. */
  private double solveWithin(double radius) {
    double damping = LEAST_DAMPING;
    double length = solve(damping);
    double next = LEAST_DAMPING * UNDAMPED;
    for (int k = 0; k < MOST_DAMPINGS && length > (1 + RADIUS_TOLERANCE) * radius; k++) {
      double shorter = solve(next);
      double secant = (1 / radius - 1 / shorter) * (next - damping) / (1 / shorter - 1 / length);
      damping = next;
      length = shorter;
      next =
          secant > 0 && Double.isFinite(secant) ? damping + secant : damping * Math.sqrt(UNDAMPED);
    }
    return length;
  }

  private double solve(double damping) {
    stepper.solve(damping, step);
    return Math.sqrt(dot(step, step));
  }

  private double predictedDecrease(double[] from, double[] to) {
    double[] move = new double[from.length];
    Arrays.setAll(move, j -> to[j] - from[j]);
    pattern.multiply(slopes, move, change);
    return -2 * dot(residual, change) - dot(change, change);
  }

  /** Of each column; 0 where it is not finite. */
  private double[] lengths(double[] entries) {
    double[] lengths = new double[bounds.length];
    int[] column = pattern.column();
    for (int k = 0; k < column.length; k++) {
      lengths[column[k]] += entries[k] * entries[k];
    }
    Arrays.setAll(lengths, j -> Double.isFinite(lengths[j]) ? Math.sqrt(lengths[j]) : 0);
    return lengths;
  }

  private double[] clipped(double[] x) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, j -> bounds[j].clip(x[j]));
    return inside;
  }
}
