package dev.crease.search.verify;

import dev.crease.expression.Routine;
import dev.crease.expression.Sparsity;
import dev.crease.search.interval.Interval;
import dev.crease.search.local.QuadraticProgram;
import dev.crease.search.presolve.StandardForm;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The KKT conditions at a feasible point, for one thread. It finds multipliers of its own, and asks
 * that each variable's row be small against that row's terms.
 */
final class Stationarity {
  /** Multipliers are tried as they come, and with those of rounding's size or little more as 0. */
  private static final double[] NEGLIGIBLE = {Tolerances.MULTIPLIER, 0, Tolerances.RELATIVE};

  /** Where a slope is infinite on a bound, it is taken this share of a length inside. */
  private static final double INSIDE = 1e-30;

  final QuadraticProgram subproblem;

  /** The last point, but just inside the bounds on which a slope is infinite. */
  double[] point = {};

  /** Of each variable; 1 where nothing tells. */
  double[] lengths = {};

  private final StandardForm form;
  private final Lagrangian lagrangian;
  private final double tolerance;
  private final Sparsity jacobian;
  private final Sparsity hessian;
  private final Evaluator evaluator;
  private final Routine.Call curvatureCall;
  private double[] slopes = {};
  private double[] curvature = {};
  private double[] lastArguments = {};
  private @Nullable Values lastGradient;

  /** For each variable, its length times the terms of its row: what it means to the cost. */
  private double[] energy = {};

  /** How the variables of active rows count. */
  enum Weighing {
    /** All the same, which conditions the subproblem well. */
    ALIKE,
    /** Each by its own terms, which resolves those that mean little to the cost. */
    OWN,
    /** The same, but the rows of a tail need not hold. */
    WITHOUT_TAIL
  }

  /**
   * The outcome.
   *
   * @param multipliers if the conditions hold, those with which they do; else the subproblem's
   * @param step Newton's, within the linearized rows
   * @param gain what the step promises
   * @param traces the variables of convex, failing rows that the step changes by over half
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(boolean holds, double[] multipliers, double[] step, double gain, int[] traces) {}

  Stationarity(StandardForm form, Lagrangian lagrangian, double tolerance) {
    this.form = form;
    this.lagrangian = lagrangian;
    this.tolerance = tolerance;
    jacobian = form.functions().pattern();
    hessian = lagrangian.hessian().pattern();
    evaluator = form.functions().evaluators().get();
    curvatureCall = lagrangian.hessian().derivative().newCall();
    subproblem = new QuadraticProgram(hessian, jacobian);
  }

  /** Tests a point, with these sides as equalities. */
  Result at(Residuals here, boolean[] equalities, double[] guess, Weighing weighing) {
    return at(here, equalities, guess, weighing, -1);
  }

  /** The same, with a step that leaves one variable as it is. */
  Result at(Residuals here, boolean[] equalities, double[] guess, Weighing weighing, int pinned) {
    linearize(here);
    double[] gaps = new double[form.sides];
    Arrays.setAll(gaps, side -> here.isZero(side) ? 0 : here.values.value[side]);
    double[] multipliers = guess;
    // The Hessian needs multipliers, so without a guess a first pass supplies one.
    for (int pass = Arrays.stream(guess).allMatch(m -> m == 0) ? 0 : 1; pass < 2; pass++) {
      curvature = curvatureCall.at(Lagrangian.arguments(point, multipliers));
      subproblem.set(
          curvature,
          slopes,
          gaps,
          equalities,
          stiffness(multipliers, gaps, weighing == Weighing.ALIKE, pinned));
      if (!subproblem.solve(multipliers)) {
        return new Result(false, new double[form.sides], new double[point.length], 0, new int[0]);
      }
      multipliers = subproblem.multipliers(NEGLIGIBLE[0]);
      pass += Arrays.stream(multipliers).allMatch(m -> m == 0) ? 1 : 0;
    }
    double[] step = subproblem.step();
    int[] failing = {};
    for (double negligible : NEGLIGIBLE) {
      double[] tried = subproblem.multipliers(negligible);
      failing = failing(tried, gaps, equalities);
      if (!here.values.blurred
          && (failing.length == 0
              || (weighing == Weighing.WITHOUT_TAIL && isTail(failing, here, tried)))) {
        return new Result(true, tried, step, subproblem.gain(), new int[0]);
      }
    }
    int[] traces =
        Arrays.stream(failing)
            .filter(j -> point[j] != 0 && diagonal(j) > 0 && Math.abs(step[j] / point[j]) > 0.5)
            .toArray();
    return new Result(false, multipliers, step, subproblem.gain(), traces);
  }

  /**
   * The variables that the cost depends on, though by too little to show at the last point, and
   * that neither their own curvature nor an equation holds in place.
   */
  IntStream flatVariables(Residuals here, double[] multipliers) {
    if (point.length == 0) {
      return IntStream.empty();
    }
    Values gradient = gradient(multipliers);
    double unseen = 10 * here.gap() + here.values.range[form.sides].width() + Double.MIN_NORMAL;
    BitSet held = heldByEquations(here, 1 / Tolerances.BLURRED);
    return IntStream.range(form.fixed, point.length)
        .filter(j -> !held.get(j) && !isStrictMinimum(j, gradient))
        .filter(j -> point[j] != 0 && gradient.range[j].magnitude() > 0)
        .filter(this::isNonlinear)
        .filter(j -> !(Math.abs(diagonal(j)) * point[j] * point[j] > unseen));
  }

  boolean isNonlinear(int j) {
    return hessian.rowStart()[j] < hessian.rowStart()[j + 1];
  }

  private boolean isStrictMinimum(int j, Values gradient) {
    return Math.abs(gradient.value[j]) <= tolerance * gradient.terms[j]
        && diagonal(j) * Math.abs(point[j]) > Tolerances.BLURRED * gradient.terms[j];
  }

  /** The variables whose term in some equation is at least so many times what that may miss by. */
  private BitSet heldByEquations(Residuals here, double times) {
    BitSet held = new BitSet();
    for (int side = 0; side < form.sides; side++) {
      for (int k = jacobian.rowStart()[side];
          form.isEquality(side) && k < jacobian.rowStart()[side + 1];
          k++) {
        int j = jacobian.column()[k];
        held.set(j, held.get(j) || Math.abs(slopes[k] * point[j]) >= times * here.allowance(side));
      }
    }
    return held;
  }

  private void linearize(Residuals here) {
    point = here.x.clone();
    slopes = evaluator.slopes(point).clone();
    lengths = here.lengths(slopes, Math::min);
    Arrays.setAll(lengths, j -> lengths[j] > 0 ? lengths[j] : 1);
    for (int k = 0; k < slopes.length; k++) {
      int j = jacobian.column()[k];
      double inside = Math.max(INSIDE * lengths[j], 2 * Tolerances.ROUNDING * Math.abs(here.x[j]));
      Interval bounds = form.bounds()[j];
      if (!Double.isFinite(slopes[k]) && (point[j] == bounds.lo() || point[j] == bounds.hi())) {
        point[j] += point[j] == bounds.lo() ? inside : -inside;
      }
    }
    slopes = Arrays.equals(point, here.x) ? slopes : evaluator.slopes(point).clone();
  }

  /** The change of each variable's row over its length, which stands in for curvature. */
  private double[] stiffness(double[] multipliers, double[] gaps, boolean alike, int pinned) {
    double[] terms = gradient(multipliers).terms;
    energy = new double[point.length];
    Arrays.setAll(
        energy,
        j -> j < form.fixed ? 0 : (terms[j] + Math.abs(diagonal(j)) * lengths[j]) * lengths[j]);
    boolean[] inRow = new boolean[point.length];
    boolean[] onBound = new boolean[point.length];
    for (int side = 0; side < form.sides; side++) {
      for (int k = jacobian.rowStart()[side];
          gaps[side] == 0 && k < jacobian.rowStart()[side + 1];
          k++) {
        (form.boundedVariable(side) < 0 ? inRow : onBound)[jacobian.column()[k]] = true;
      }
    }
    // A huge price on a variable that rests on its bound would hide all the others.
    double typical =
        IntStream.range(0, energy.length)
            .filter(j -> !onBound[j])
            .mapToDouble(j -> energy[j])
            .max()
            .orElse(0);
    double common =
        typical > 0 ? typical : Arrays.stream(energy).filter(e -> e > 0).min().orElse(1);
    double[] stiffness = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double least = energy[j] == 0 || (inRow[j] && alike) ? common : 0;
      stiffness[j] =
          j < form.fixed || j == pinned
              ? Double.POSITIVE_INFINITY
              : Math.max(energy[j], least) / lengths[j] / lengths[j];
      // Curvature such as that of x·log(x) holds only over the variable's own size.
      double reach = point[j] == 0 ? lengths[j] : Math.abs(point[j]);
      energy[j] =
          onBound[j] || j < form.fixed
              ? 0
              : (terms[j] + Math.abs(diagonal(j)) * reach) * lengths[j];
    }
    return stiffness;
  }

  /**
   * Whether these variables are the tail of a decaying state, which no factorization resolves:
   * equations tie them to the rest, they mean less to the cost than its gap, Newton's step does not
   * let them grow, and their slopes would gain nothing over the length of the largest variable.
   */
  private boolean isTail(int[] variables, Residuals here, double[] multipliers) {
    Values gradient = gradient(multipliers);
    double[] step = subproblem.step();
    BitSet held = heldByEquations(here, 0);
    double whole = Arrays.stream(point).map(Math::abs).max().orElse(0);
    double reach = Arrays.stream(variables).mapToDouble(j -> Math.abs(point[j])).max().orElse(0);
    return Arrays.stream(variables)
        .allMatch(
            j ->
                held.get(j)
                    && gradient.terms[j] * Math.abs(point[j]) <= here.gap()
                    && Math.abs(point[j] + step[j]) <= (1 + Tolerances.BLURRED) * reach
                    && Math.abs(gradient.value[j]) * whole <= here.gap());
  }

  /**
   * The variables whose rows fail. Overwrites the multipliers of slack sides with 0, and those of
   * bounds with what is needed.
   */
  private int[] failing(double[] multipliers, double[] gaps, boolean[] equalities) {
    double[] allowed = new double[point.length];
    for (int side = 0; side < form.sides; side++) {
      boolean counts = gaps[side] == 0 && form.boundedVariable(side) < 0;
      multipliers[side] = counts ? multipliers[side] : 0;
      if (counts) {
        allowForMultiplier(side, allowed);
      }
    }
    Values gradient = gradient(multipliers);
    boolean[] balanced = new boolean[point.length];
    Arrays.setAll(allowed, j -> allowed[j] + tolerance * gradient.terms[j]);
    for (int side = 0; side < form.sides; side++) {
      int j = form.boundedVariable(side);
      if (j >= 0 && gaps[side] == 0 && !balanced[j] && !gradient.isWithin(j, allowed[j])) {
        double needed = -gradient.value[j] / slopes[jacobian.rowStart()[side]];
        balanced[j] = Double.isFinite(needed) && (equalities[side] || needed > 0);
        multipliers[side] = balanced[j] ? needed : 0;
      }
    }
    return IntStream.range(0, point.length)
        .filter(j -> !balanced[j] && !gradient.isWithin(j, allowed[j]))
        .toArray();
  }

  /** Adds what the rounding of a side's multiplier can leave in the rows of its variables. */
  private void allowForMultiplier(int side, double[] allowed) {
    double size = 0;
    double largest = 0;
    for (int k = jacobian.rowStart()[side]; k < jacobian.rowStart()[side + 1]; k++) {
      size += Math.abs(slopes[k]) * lengths[jacobian.column()[k]];
      largest = slopes[k] == 0 ? largest : Math.max(largest, energy[jacobian.column()[k]]);
    }
    for (int k = jacobian.rowStart()[side]; size > 0 && k < jacobian.rowStart()[side + 1]; k++) {
      double share = Math.abs(slopes[k]) * Tolerances.MULTIPLIER * largest / size;
      allowed[jacobian.column()[k]] += Double.isFinite(share) ? share : 0;
    }
  }

  /** Successive tests mostly ask for the same one. */
  private Values gradient(double[] multipliers) {
    double[] arguments = Lagrangian.arguments(point, multipliers);
    if (lastGradient == null || !Arrays.equals(arguments, lastArguments)) {
      lastArguments = arguments;
      lastGradient = Values.of(lagrangian.gradient(), arguments);
    }
    return lastGradient;
  }

  private double diagonal(int j) {
    int k =
        Arrays.binarySearch(hessian.column(), hessian.rowStart()[j], hessian.rowStart()[j + 1], j);
    return k >= 0 && Double.isFinite(curvature[k]) ? curvature[k] : 0;
  }
}
