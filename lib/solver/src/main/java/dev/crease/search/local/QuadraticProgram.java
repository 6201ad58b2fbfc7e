package dev.crease.search.local;

import static dev.crease.linear.Vectors.dot;

import dev.crease.common.Internal;
import dev.crease.expression.Arithmetic;
import dev.crease.expression.Sparsity;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The subproblem of a stabilized SQP method (Wright, 1998), for one thread: minimize cᵀd + ½dᵀWd
 * over g + Jd ≤ 0, by the proximal method of multipliers with semismooth Newton steps. It needs no
 * constraint qualification. Variables are scaled by their stiffness and rows to length 1, so that
 * its constants have no units.
 */
@Internal
public final class QuadraticProgram {
  /** Each round gains six digits of the multipliers, and leaves ten for the factorization. */
  private static final double PENALTY = 1e6;

  /** For nearly dependent rows; beyond this, rounding swamps W. */
  private static final double MOST_PENALTY = 1e12;

  /** For a variable in an active row: ν/ρ must stay above rounding. */
  private static final double DAMPING_IN_ROWS = 1e-8;

  /** For any other, just above rounding, so that an ill-conditioned fit gets Newton's step. */
  private static final double LEAST_DAMPING = 1e-15;

  /** Where W is indefinite, ν rises by this factor, and so ends close to its least eigenvalue. */
  private static final double GROWTH = 8;

  /** Three rounds give all digits; the others are for a growing penalty. */
  private static final int MOST_ROUNDS = 8;

  /** A step changes many rows at once, so even large programs settle in a few dozen. */
  private static final int MOST_STEPS = 100;

  private final Sparsity hessian;
  private final Sparsity jacobian;
  private final NewtonMatrix matrix;
  private final int rows;
  private final double[] columnScale;
  private final double[] rowScale;
  private final double[] curvature;
  private final double[] slopes;
  private final double[] values;
  private final boolean[] free;
  private final boolean[] inRow;
  private final boolean[] active;
  private boolean[] equality = {};
  private double[] multipliers = {};
  private double[] step = {};
  private double penalty;
  private double damping;

  /** For the pattern of W, and that of J with the cost as its last row. */
  public QuadraticProgram(Sparsity hessian, Sparsity jacobian) {
    this.hessian = hessian;
    this.jacobian = jacobian;
    matrix = NewtonMatrix.of(hessian, jacobian);
    rows = jacobian.rows() - 1;
    columnScale = new double[hessian.rows()];
    rowScale = new double[rows + 1];
    curvature = new double[hessian.size()];
    slopes = new double[jacobian.size()];
    values = new double[rows];
    free = new boolean[hessian.rows()];
    inRow = new boolean[hessian.rows()];
    active = new boolean[rows];
  }

  /** Takes the data. A variable of infinite stiffness is fixed. */
  public void set(double[] w, double[] j, double[] g, boolean[] equalities, double[] stiffness) {
    equality = equalities;
    for (int i = 0; i < free.length; i++) {
      columnScale[i] = NewtonMatrix.finite(1 / Math.sqrt(stiffness[i]));
      free[i] = columnScale[i] > 0;
    }
    scale(hessian, w, i -> columnScale[i], curvature);
    scale(jacobian, j, row -> 1, slopes);
    Arrays.fill(inRow, false);
    for (int row = 0; row < rows; row++) {
      double length = 0;
      for (int k = jacobian.rowStart()[row]; k < jacobian.rowStart()[row + 1]; k++) {
        length = Arithmetic.hypot(length, slopes[k]);
        inRow[jacobian.column()[k]] |= equality[row] || g[row] == 0;
      }
      rowScale[row] = NewtonMatrix.finite(1 / length);
      values[row] = NewtonMatrix.finite(rowScale[row] * g[row]);
    }
    rowScale[rows] = 1;
    scale(jacobian, j, row -> rowScale[row], slopes);
  }

  /** Solves from a guess of the multipliers; false if no factor could be made. */
  public boolean solve(double[] guess) {
    multipliers = new double[rows];
    Arrays.setAll(multipliers, row -> NewtonMatrix.finite(guess[row] / rowScale[row]));
    step = new double[free.length];
    penalty = PENALTY;
    damping = 0;
    for (int row = 0; row < rows; row++) {
      active[row] = equality[row] || values[row] >= 0;
    }
    double lastChange = Double.POSITIVE_INFINITY;
    boolean factored = factor();
    for (int round = 0; round < MOST_ROUNDS && factored; round++) {
      for (int k = 0; k < MOST_STEPS && factored && newtonStep(); k++) {
        factored = factor();
      }
      double[] next = estimates(step);
      double change =
          IntStream.range(0, rows)
              .mapToDouble(i -> Math.abs(next[i] - multipliers[i]))
              .max()
              .orElse(0);
      multipliers = next;
      double size = MeritFunction.largest(next);
      if (change <= LEAST_DAMPING * size) {
        break;
      }
      // Slow, and not merely because rounding in a long step has come to dominate.
      boolean slow =
          change > lastChange / 100
              && change > 1e3 * LEAST_DAMPING * (size + penalty * MeritFunction.largest(step));
      if (slow && penalty < MOST_PENALTY) {
        penalty *= 100;
        factored = factor();
      }
      lastChange = change;
    }
    return factored;
  }

  /** The step, in the caller's units. */
  public double[] step() {
    return IntStream.range(0, step.length).mapToDouble(j -> step[j] * columnScale[j]).toArray();
  }

  /** The multipliers in the caller's units, as 0 where they are below this share of the largest. */
  public double[] multipliers(double negligible) {
    double least =
        negligible
            * Math.max(
                MeritFunction.largest(multipliers),
                MeritFunction.largest(gradient(new double[step.length], new double[rows])));
    return IntStream.range(0, rows)
        .mapToDouble(
            row -> Math.abs(multipliers[row]) > least ? multipliers[row] * rowScale[row] : 0)
        .toArray();
  }

  /** By how much the step lowers the quadratic model. */
  public double gain() {
    double[] bent = new double[step.length];
    hessian.multiply(curvature, step, bent);
    return -dot(gradient(new double[step.length], new double[rows]), step) - dot(bent, step) / 2;
  }

  /** A direction of least curvature that keeps these rows at 0, by inverse iteration. */
  public double[] flattest(IntPredicate held, Random random) {
    for (int row = 0; row < rows; row++) {
      active[row] = held.test(row);
    }
    damping = 0;
    double[] direction = random.doubles(free.length, -1, 1).toArray();
    // A null space stands out at once; negative curvature by only 1/GROWTH in each iteration.
    for (int left = !factor() ? 0 : damping > 0 ? 5 * (int) GROWTH : 3; left > 0; left--) {
      matrix.solve(direction.clone(), direction);
      double size = MeritFunction.largest(direction);
      Arrays.setAll(direction, j -> NewtonMatrix.finite(direction[j] / size));
    }
    Arrays.setAll(direction, j -> direction[j] * columnScale[j]);
    return direction;
  }

  /**
   * After {@link #flattest}: the curvature along it, as a share of stiffness; 0 if any is negative.
   */
  public double curvatureAlong(double[] direction) {
    double[] scaled = new double[direction.length];
    Arrays.setAll(scaled, j -> free[j] ? direction[j] / columnScale[j] : 0);
    double[] bent = new double[scaled.length];
    hessian.multiply(curvature, scaled, bent);
    return damping > 0 ? 0 : dot(bent, scaled) / dot(scaled, scaled);
  }

  /** One step with an exact line search. Returns whether it changed which rows are active. */
  private boolean newtonStep() {
    double[] direction = new double[step.length];
    matrix.solve(gradient(step, estimates(step)), direction);
    double[] next = along(direction, 1);
    if (differs(estimates(next)) && slope(next, direction) > 0) {
      // The slope is piecewise linear in the length, which may be tiny: so bisect its bits.
      long low = 0;
      long high = Double.doubleToLongBits(1);
      while (high - low > 1) {
        long middle = (low + high) >>> 1;
        boolean rises = slope(along(direction, Double.longBitsToDouble(middle)), direction) > 0;
        low = rises ? low : middle;
        high = rises ? middle : high;
      }
      next = along(direction, Double.longBitsToDouble(high));
    }
    step = next;
    double[] estimates = estimates(step);
    boolean changed = differs(estimates);
    for (int row = 0; row < rows; row++) {
      active[row] = equality[row] || estimates[row] > 0;
    }
    return changed;
  }

  private boolean differs(double[] estimates) {
    return IntStream.range(0, rows)
        .anyMatch(row -> active[row] != (equality[row] || estimates[row] > 0));
  }

  private double slope(double[] at, double[] direction) {
    return dot(gradient(at, estimates(at)), direction);
  }

  private double[] estimates(double[] at) {
    double[] change = new double[rows + 1];
    jacobian.multiply(slopes, at, change);
    double[] estimates = new double[rows];
    for (int row = 0; row < rows; row++) {
      double estimate = multipliers[row] + penalty * (values[row] + change[row]);
      estimates[row] = equality[row] ? estimate : Math.max(0, estimate);
    }
    return estimates;
  }

  private double[] gradient(double[] at, double[] estimates) {
    double[] weights = Arrays.copyOf(estimates, rows + 1);
    weights[rows] = 1;
    double[] gradient = new double[at.length];
    double[] bent = new double[at.length];
    jacobian.multiplyTransposed(slopes, weights, gradient);
    hessian.multiply(curvature, at, bent);
    Arrays.setAll(gradient, j -> gradient[j] + bent[j] + damping(j) * at[j]);
    return gradient;
  }

  private boolean factor() {
    while (!matrix.factor(curvature, slopes, free, row -> active[row], penalty, this::damping)) {
      damping = Math.max(GROWTH * damping, 1 / MOST_PENALTY);
      if (damping > MOST_PENALTY || Thread.currentThread().isInterrupted()) {
        return false;
      }
    }
    return true;
  }

  private double damping(int variable) {
    return Math.max(damping, inRow[variable] ? DAMPING_IN_ROWS : LEAST_DAMPING);
  }

  private double[] along(double[] direction, double length) {
    return IntStream.range(0, step.length)
        .mapToDouble(j -> step[j] + length * direction[j])
        .toArray();
  }

  private void scale(Sparsity pattern, double[] from, IntToDoubleFunction ofRow, double[] to) {
    for (int row = 0; row < pattern.rows(); row++) {
      for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
        to[k] =
            NewtonMatrix.finite(
                from[k] * columnScale[pattern.column()[k]] * ofRow.applyAsDouble(row));
      }
    }
  }
}
