package dev.crease.search.local;

import static dev.crease.linear.Vectors.along;

import dev.crease.common.Internal;
import dev.crease.search.presolve.Scaling;
import dev.crease.search.presolve.StandardForm;
import dev.crease.system.Evaluator;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Follows the central path of a complementarity system, for one thread (Wright, Primal-Dual
 * Interior-Point Methods). Steps on a kinked residual move a free boundary by about one grid cell
 * each; these need a few dozen on any grid. Without pairs this is Newton's method.
 */
@Internal
public final class InteriorPoint {
  /** A path that exists takes under 50 steps. */
  private static final int MOST_STEPS = 150;

  /** After this many steps of under a hundredth of their length, or of Newton, it has failed. */
  private static final int MOST_POOR_STEPS = 20;

  /** The usual fraction of the way to the boundary. */
  private static final double TO_BOUNDARY = 0.995;

  /** Only keeps a singular matrix from stopping the factorization. */
  private static final double DAMPING = 1e-18;

  /** From here it is plain which side of each pair holds, and Newton's method finishes. */
  private static final double TOLERANCE = 1e-10;

  private final Scaling scaling;
  private final StandardForm form;
  private final Evaluator evaluator;
  private final LeastSquaresStep step;
  private final int[] paired;

  // Each side of a pair, negated, has a positive slack; the products of two shrink together.
  private final double[] slacks;
  private final double[] slackChange;
  private double[] direction = {};

  /** The buffers for a system. */
  public InteriorPoint(Scaling scaling, LeastSquaresStep step) {
    this.scaling = scaling;
    this.form = scaling.form;
    this.evaluator = form.functions().evaluators().get();
    this.step = step;
    paired =
        IntStream.range(0, form.sides)
            .filter(side -> side >= form.conditions.size() || form.partner(side) != side)
            .toArray();
    slacks = new double[form.sides];
    slackChange = new double[form.sides];
  }

  /** The last point, in the user's units, at which all was finite. */
  public double[] from(double[] start) {
    double[] reached = start;
    double[] x = start;
    if (paired.length > 0) {
      chooseSlacks(x);
    }
    double length = 0.5;
    for (int k = 0, poor = 0; k < MOST_STEPS && poor < MOST_POOR_STEPS; k++) {
      // Much centring after a short step, and little after a long one.
      double centring = Math.min(0.8, Math.max(0.05, (1 - length) * (1 - length)));
      double gap = linearize(x, centring * meanProduct());
      reached = Double.isFinite(gap) ? x : reached;
      if (!(gap > TOLERANCE) || !findDirection(x)) {
        break;
      }
      length = 1;
      for (int side : paired) {
        length =
            slackChange[side] < 0
                ? Math.min(length, -TO_BOUNDARY * slacks[side] / slackChange[side])
                : length;
      }
      poor += length < 0.01 || paired.length == 0 ? 1 : 0;
      x = along(x, length, direction, scaling.unit);
      for (int side : paired) {
        slacks[side] += length * slackChange[side];
      }
    }
    return reached;
  }

  /** Slacks that start too small give short steps, so they start at ten times a trial step's. */
  private void chooseSlacks(double[] x) {
    double[] sides = evaluator.sides(x).clone();
    Arrays.setAll(sides, side -> scaling.weights[side] * sides[side]);
    Arrays.fill(slacks, Math.max(1, MeritFunction.largest(sides)));
    linearize(x, 0);
    findDirection(x);
    double largest =
        Arrays.stream(paired)
            .mapToDouble(s -> Math.abs(slacks[s] + slackChange[s]))
            .max()
            .orElse(0);
    Arrays.fill(slacks, 10 * Math.max(1, largest));
  }

  /** For st = target; an inequality counts while it fails. Returns how far x is from a root. */
  private double linearize(double[] x, double target) {
    double[] sides = evaluator.sides(x);
    double gap = 0;
    for (int row = 0; row < step.residual.length; row++) {
      int other = form.partner(row);
      double a = scaling.weights[row] * sides[row];
      double b = scaling.weights[other] * sides[other];
      double s = slacks[row];
      double t = slacks[other];
      if (other != row) {
        step.residual[row] = (t * a + s * b + s * t + target) / (s + t);
        step.weights[row] = scaling.weights[row] * t / (s + t);
        step.weights[other] = scaling.weights[other] * s / (s + t);
      } else {
        boolean counts = form.isEquality(row) || a > 0;
        step.residual[row] = counts ? a : 0;
        step.weights[row] = counts ? scaling.weights[row] : 0;
      }
      gap = Math.max(gap, Math.abs(other == row ? step.residual[row] : Math.max(a, b)));
    }
    return gap;
  }

  private boolean findDirection(double[] x) {
    double[] sides = evaluator.sides(x);
    double[] slopes = evaluator.slopes(x);
    step.assemble(slopes, scaling.unit);
    direction = step.solve(DAMPING);
    double[] move = along(new double[x.length], 1, direction, scaling.unit);
    form.functions().pattern().multiply(slopes, move, slackChange);
    Arrays.setAll(slackChange, s -> -scaling.weights[s] * (sides[s] + slackChange[s]) - slacks[s]);
    return Arrays.stream(move).allMatch(Double::isFinite)
        && !Thread.currentThread().isInterrupted();
  }

  private double meanProduct() {
    int pairs = paired.length / 2;
    double sum = 0;
    for (int i = 0; i < pairs; i++) {
      sum += slacks[paired[i]] * slacks[paired[pairs + i]];
    }
    return sum / Math.max(1, pairs);
  }
}
