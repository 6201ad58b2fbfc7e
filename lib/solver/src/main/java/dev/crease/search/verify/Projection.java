package dev.crease.search.verify;

import dev.crease.common.Seeds;
import dev.crease.expression.Arithmetic;
import dev.crease.expression.Sparsity;
import dev.crease.search.interval.Interval;
import dev.crease.search.local.LeastSquaresStep;
import dev.crease.search.local.SquareStep;
import dev.crease.search.presolve.StandardForm;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a point to where every row holds, by Newton steps of least relative change, for one thread.
 * It works in the point's own magnitudes, so that a value of 1e-13 gets as many digits as one of 1.
 */
final class Projection {
  /** Newton's method needs under ten from nearby; the rest serve a root of high order. */
  private static final int MOST_STEPS = 40;

  /** Rows and columns have length 1, and this only keeps dependent ones from being singular. */
  private static final double DAMPING = 1e-20;

  /** Ratios of successive steps that agree to this share show linear convergence. */
  private static final double STEADY = 0.01;

  /** Rows that hold while Newton's method moves a variable by this share only tend to 0. */
  private static final double DRIFT = 0.1;

  /** What an iterative step may leave of the residual: two such steps reach rounding. */
  private static final double ITERATIVE = 1e-8;

  /** Three digits a step reach any size in a few dozen, and an overshoot is made good in ten. */
  private static final double SHORT_OF_BOUND = 1e-3;

  private final StandardForm form;
  private final Evaluator evaluator;
  private final LeastSquaresStep step;
  private final SquareStep square;

  Projection(StandardForm form) {
    this.form = form;
    evaluator = form.functions().evaluators().get();
    step = new LeastSquaresStep(form);
    square = new SquareStep(form, step);
  }

  /** A feasible point nearby, or null. */
  @Nullable Residuals toFeasible(double[] x) {
    return toFeasible(x, new boolean[form.sides]);
  }

  /** The same, with these sides kept at 0 by any step that is needed. */
  @Nullable Residuals toFeasible(double[] x, boolean[] held) {
    Predicate<Residuals> holds =
        at ->
            at.isFeasible()
                && IntStream.range(0, held.length).allMatch(s -> !held[s] || at.isZero(s));
    return iterate(x, held.clone(), holds, false);
  }

  /** A point where the rows hold to within rounding, or Newton's step is negligible; or null. */
  @Nullable Residuals toRoot(double[] x) {
    return iterate(x, new boolean[form.sides], Residuals::isFeasible, true);
  }

  /** A feasible point with these sides at 0 to within rounding; or null. */
  @Nullable Residuals toBoundary(double[] x, boolean[] held) {
    return iterate(x, held.clone(), Residuals::isFeasible, true);
  }

  /**
   * The least misses nearby, damped enough not to wander along the directions that the rows leave
   * free.
   */
  Residuals leastSquares(double[] from) {
    Residuals here = at(from);
    boolean[] held = new boolean[form.sides];
    for (int k = 0; k < MOST_STEPS && here.isDefined() && !here.isFeasible(); k++) {
      double[] slopes = evaluator.slopes(here.x).clone();
      double[] lengths = lengths(here, slopes);
      int[] chosen = choose(here, slopes, lengths, held);
      here = moved(here, change(slopes, lengths, Tolerances.RELATIVE), chosen);
    }
    return here;
  }

  /**
   * Whether a short step makes up for faint changes in these sides, as it does where the rows are
   * independent.
   */
  boolean absorbs(Residuals at, BitSet sides) {
    double[] slopes = evaluator.slopes(at.x).clone();
    double[] lengths = lengths(at, slopes);
    boolean[] held = new boolean[form.sides];
    IntStream.range(0, held.length).forEach(side -> held[side] = at.isZero(side));
    int[] chosen = choose(at, slopes, lengths, held);
    Random random = Seeds.stream(0);
    double faint = at.faint();
    Arrays.setAll(
        step.residual,
        row ->
            chosen[row] >= 0 && sides.get(chosen[row])
                ? faint
                    * (1 + random.nextDouble())
                    * (random.nextBoolean() ? 1 : -1)
                    * step.weights[chosen[row]]
                    * at.values.terms[chosen[row]]
                : 0);
    double[] ofSquare = square.solve(slopes, ITERATIVE);
    double[] change = ofSquare != null ? ofSquare : change(slopes, lengths, DAMPING);
    double small = Math.sqrt(Tolerances.BLURRED);
    return IntStream.range(0, chosen.length).noneMatch(row -> chosen[row] < 0 && sides.get(row))
        && (ofSquare != null || square.leavesUnder(small, slopes, change))
        && longest(change, lengths) < small;
  }

  private double longest(double[] change, double[] lengths) {
    return IntStream.range(form.fixed, change.length)
        .mapToDouble(j -> Math.abs(change[j]) / lengths[j])
        .max()
        .orElse(0);
  }

  private double[] lengths(Residuals here, double[] slopes) {
    double[] lengths = here.lengths(slopes, Math::min);
    Arrays.setAll(
        lengths,
        j -> j < form.fixed ? 0 : lengths[j] > 0 ? Math.max(lengths[j], Tolerances.VANISHED) : 1);
    return lengths;
  }

  /** An iterative step counts only if it is accurate in the point's own magnitudes too. */
  private double[] newton(double[] slopes, double[] lengths) {
    double[] change = square.solve(slopes, ITERATIVE);
    return change != null && square.leavesUnder(Math.sqrt(ITERATIVE), slopes, change)
        ? change
        : change(slopes, lengths, DAMPING);
  }

  private double[] change(double[] slopes, double[] lengths, double damping) {
    step.assemble(slopes, lengths);
    double[] change = step.solve(damping);
    Arrays.setAll(change, j -> change[j] * lengths[j]);
    return change;
  }

  private @Nullable Residuals iterate(
      double[] start, boolean[] held, Predicate<Residuals> holds, boolean polish) {
    Residuals here = at(start.clone());
    double[] last = new double[start.length];
    double[] ratio = new double[start.length];
    double[] firstFeasible = null;
    for (int k = 0; k < MOST_STEPS && here.isDefined(); k++) {
      boolean feasible = holds.test(here);
      if (feasible && (!polish || isExact(here))) {
        return firstFeasible != null && drifts(firstFeasible, here.x) ? null : here;
      }
      firstFeasible = feasible && firstFeasible == null ? here.x : firstFeasible;
      double[] slopes = evaluator.slopes(here.x).clone();
      Residuals zeroed = feasible ? null : withZeros(here, slopes, start, held);
      if (zeroed != null && holds.test(zeroed)) {
        here = zeroed;
        continue;
      }
      double[] lengths = lengths(here, slopes);
      int[] chosen = choose(here, slopes, lengths, held);
      double[] change = newton(slopes, lengths);
      double longest = longest(change, lengths);
      extrapolate(change, last, ratio);
      Residuals next = moved(here, change, chosen);
      if (feasible && longest <= Tolerances.RELATIVE) {
        return drifts(Objects.requireNonNull(firstFeasible), here.x)
            ? null
            : holds.test(next) ? next : here;
      } else if (!Double.isFinite(longest) || Arrays.equals(next.x, here.x)) {
        return null;
      }
      here = next;
    }
    return null;
  }

  private boolean isExact(Residuals at) {
    return IntStream.range(0, form.sides).allMatch(s -> !at.isZero(s) || at.values.isWithin(s, 0));
  }

  private static boolean drifts(double[] from, double[] to) {
    return IntStream.range(0, to.length)
        .anyMatch(
            j ->
                Math.abs(to[j]) > (1 + DRIFT) * Math.abs(from[j])
                    && Math.abs(from[j]) > 1 / Tolerances.HUGE);
  }

  /** With 0 for each variable of a failing row that is negligible in some row, or has shrunk so. */
  private @Nullable Residuals withZeros(
      Residuals here, double[] slopes, double[] start, boolean[] held) {
    Sparsity pattern = form.functions().pattern();
    double[] longest = here.lengths(slopes, Math::max);
    double[] x = here.x.clone();
    for (int row = 0; row < form.conditions.size(); row++) {
      int[] sides = {row, form.partner(row)};
      boolean fails =
          !here.holds(row) || (sides[0] != sides[1] && held[sides[0]] && held[sides[1]]);
      for (int side : fails ? sides : new int[0]) {
        for (int k = pattern.rowStart()[side]; k < pattern.rowStart()[side + 1]; k++) {
          int j = pattern.column()[k];
          double size = Math.max(longest[j], Math.abs(start[j]));
          x[j] = j >= form.fixed && Math.abs(x[j]) <= Tolerances.RELATIVE * size ? 0 : x[j];
        }
      }
    }
    return Arrays.equals(x, here.x) ? null : at(x);
  }

  /**
   * The side of each row that is to be 0, or −1: one that failed, or of a pair the nearer. If both
   * are held, they take turns.
   */
  private int[] choose(Residuals here, double[] slopes, double[] lengths, boolean[] held) {
    Sparsity pattern = form.functions().pattern();
    double[] norms = new double[form.sides];
    for (int side = 0; side < norms.length; side++) {
      for (int k = pattern.rowStart()[side]; k < pattern.rowStart()[side + 1]; k++) {
        double entry = slopes[k] * lengths[pattern.column()[k]];
        norms[side] = Arithmetic.hypot(norms[side], Double.isFinite(entry) ? entry : 0);
      }
    }
    double[] value = here.values.value;
    IntToDoubleFunction distance = side -> value[side] == 0 ? 0 : value[side] / norms[side];
    int[] chosen = new int[form.conditions.size()];
    Arrays.fill(step.weights, 0);
    for (int row = 0; row < chosen.length; row++) {
      int other = form.partner(row);
      held[row] |= other == row && (form.isEquality(row) || value[row] >= 0);
      boolean nearer = distance.applyAsDouble(row) >= distance.applyAsDouble(other);
      boolean both = other != row && held[row] && held[other] && here.holds(row);
      boolean first =
          both ? !nearer : (held[row] == held[other] || !here.holds(row)) ? nearer : held[row];
      int side = first ? row : other;
      chosen[row] = (other != row || held[row]) && norms[side] > 0 ? side : -1;
      step.weights[side] = chosen[row] < 0 ? 0 : 1 / norms[side];
      step.residual[row] = step.weights[side] * value[side];
    }
    return chosen;
  }

  /** Aitken's extrapolation: steps that shrink by a steady ratio are summed at once. */
  private static void extrapolate(double[] change, double[] last, double[] ratio) {
    for (int j = 0; j < change.length; j++) {
      double now = change[j] / last[j];
      boolean steady =
          now > DRIFT && now < 1 - STEADY && Math.abs(now - ratio[j]) <= STEADY * (1 - now);
      last[j] = steady ? 0 : change[j];
      ratio[j] = now;
      change[j] /= steady ? 1 - now : 1;
    }
  }

  /** After the step, or after as much of it as stays in the domain. */
  private Residuals moved(Residuals from, double[] change, int[] chosen) {
    double[] x = along(from.x, 1, change);
    for (int side : chosen) {
      if (side >= 0 && form.boundedVariable(side) >= 0) {
        x[form.boundedVariable(side)] = form.boundValue(side);
      }
    }
    Residuals next = at(x);
    next = next.isDefined() ? next : at(shortOfBounds(from.x, x));
    for (double length = 0.5; !next.isDefined() && length > Tolerances.RELATIVE; length /= 4) {
      next = at(along(from.x, length, change));
    }
    return next;
  }

  /** A step's end, just short of the bounds that it reached: x·log(x) is undefined there. */
  double[] shortOfBounds(double[] from, double[] to) {
    double[] x = new double[to.length];
    for (int j = 0; j < x.length; j++) {
      Interval bounds = form.impliedBounds()[j];
      double end = bounds.clip(to[j]);
      boolean reached = j >= form.fixed && (end == bounds.lo() || end == bounds.hi());
      x[j] = reached ? end + SHORT_OF_BOUND * (from[j] - end) : to[j];
    }
    return x;
  }

  /** What is left when a step cancels a variable is rounding, and becomes 0. */
  static double[] along(double[] x, double length, double[] change) {
    double[] moved = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      moved[j] = x[j] + length * change[j];
      moved[j] = Math.abs(moved[j]) <= Tolerances.RELATIVE * Math.abs(x[j]) ? 0 : moved[j];
    }
    return moved;
  }

  /** Takes the array, and first clips it to the bounds. */
  private Residuals at(double[] x) {
    Arrays.setAll(x, j -> form.bounds()[j].clip(x[j]));
    return new Residuals(form, x);
  }
}
