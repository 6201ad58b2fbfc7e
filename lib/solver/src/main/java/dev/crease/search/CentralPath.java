package dev.crease.search;

import dev.crease.linear.StepSolver;
import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * An interior-point approach to a large complementarity system, for one thread. Steps on the kinked
 * residual move a free boundary by about one grid cell each; these need a few dozen on any grid.
 * Each pair's sides −A and −B get positive slacks s and t, and the products st shrink together.
 * Without pairs this is Newton's method.
 */
final class CentralPath {
  private static final int MOST_STEPS = 150;
  private static final int MOST_NEWTON_STEPS = 20;
  private static final int MOST_SHORT_STEPS = 15;
  private static final double SHORT = 1e-2;
  private static final double TO_BOUNDARY = 0.995;
  private static final double DAMPING = 1e-18;
  private static final double NEAR = 1e-6;

  private final Evaluator evaluator;
  private final StepSolver.Workspace solver;
  private final int[] rowStart;
  private final int[] column;
  private final int equations;
  private final int pairs;
  private final double[] residual;
  private final double[] derivative;
  private final double[] direction;
  private final double[] slacks;
  private final double[] slackChange;
  private int steps;

  CentralPath(NonsmoothSystem system) {
    evaluator = system.newEvaluator();
    solver = StepSolver.automatic().prepare(system.pattern());
    rowStart = system.sidePattern().rowStart();
    column = system.sidePattern().column();
    equations = system.equations();
    pairs = system.pairs();
    residual = new double[equations + pairs];
    derivative = new double[system.pattern().size()];
    direction = new double[system.size()];
    slacks = new double[2 * pairs];
    slackChange = new double[2 * pairs];
  }

  /** How many steps the last approach took. */
  int steps() {
    return steps;
  }

  /** The last point at which all was finite; it is only a start for a method that can finish. */
  double[] approach(double[] start, Predicate<double[]> arrived) {
    double[] z = start.clone();
    double[] reached = start.clone();
    if (pairs > 0) {
      chooseSlacks(z);
    }
    double length = 0.5;
    int shortSteps = 0;
    int most = pairs > 0 ? MOST_STEPS : MOST_NEWTON_STEPS;
    for (steps = 1; steps < most && shortSteps < MOST_SHORT_STEPS; steps++) {
      double centring = Math.min(0.8, Math.max(0.05, (1 - length) * (1 - length)));
      double gap = findDirection(z, centring * meanProduct());
      if (!Double.isFinite(gap)) {
        break;
      }
      System.arraycopy(z, 0, reached, 0, z.length);
      if ((gap <= NEAR && arrived.test(z)) || Thread.currentThread().isInterrupted()) {
        break;
      }
      length = longestStep();
      shortSteps += length < SHORT ? 1 : 0;
      add(z, length, direction);
      add(slacks, length, slackChange);
    }
    return reached;
  }

  /** Slacks that start too small give short steps, so a trial step says how large they may get. */
  private void chooseSlacks(double[] z) {
    double[] sides = evaluator.sides(z);
    Arrays.fill(slacks, Math.max(1, largest(sides, 0, sides.length)));
    findDirection(z, 0);
    add(slacks, 1, slackChange);
    double first = largest(slacks, 0, pairs);
    double second = largest(slacks, pairs, 2 * pairs);
    Arrays.fill(slacks, 10 * Math.max(1, Math.max(first, second)));
  }

  /** Newton's step towards st = target. Returns how far z is from a solution, or NaN. */
  private double findDirection(double[] z, double target) {
    double[] sides = evaluator.sides(z);
    double[] slopes = evaluator.slopes(z);
    System.arraycopy(sides, 0, residual, 0, equations);
    System.arraycopy(slopes, 0, derivative, 0, rowStart[equations]);
    int toPartner = derivative.length - rowStart[equations];
    double gap = largest(sides, 0, equations);
    for (int i = 0; i < pairs; i++) {
      int row = equations + i;
      double s = slacks[i];
      double t = slacks[pairs + i];
      residual[row] = (t * sides[row] + s * sides[row + pairs] + s * t + target) / (s + t);
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        derivative[entry] = (t * slopes[entry] + s * slopes[entry + toPartner]) / (s + t);
      }
      gap = Math.max(gap, Math.abs(Math.max(sides[row], sides[row + pairs])));
    }
    solver.solve(derivative, residual, DAMPING, direction);
    for (int i = 0; i < slacks.length; i++) {
      double side = sides[equations + i];
      for (int entry = rowStart[equations + i]; entry < rowStart[equations + i + 1]; entry++) {
        side += slopes[entry] * direction[column[entry]];
      }
      slackChange[i] = -side - slacks[i];
    }
    return Double.isFinite(largest(direction, 0, direction.length)) ? gap : Double.NaN;
  }

  private double longestStep() {
    double length = 1;
    for (int i = 0; i < slacks.length; i++) {
      if (slackChange[i] < 0) {
        length = Math.min(length, -TO_BOUNDARY * slacks[i] / slackChange[i]);
      }
    }
    return length;
  }

  private double meanProduct() {
    double sum = 0;
    for (int i = 0; i < pairs; i++) {
      sum += slacks[i] * slacks[pairs + i];
    }
    return sum / Math.max(1, pairs);
  }

  private static void add(double[] to, double factor, double[] change) {
    for (int k = 0; k < to.length; k++) {
      to[k] += factor * change[k];
    }
  }

  private static double largest(double[] entries, int from, int to) {
    return Arrays.stream(entries, from, to).map(Math::abs).max().orElse(0);
  }
}
