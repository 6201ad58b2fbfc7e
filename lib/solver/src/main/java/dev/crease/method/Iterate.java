package dev.crease.method;

import static dev.crease.linear.Vectors.dot;

import dev.crease.expression.FusedResidual;
import dev.crease.expression.Sparsity;
import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Residual;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The current point z with Ψ, ∇Ψ and the residual that gives the direction, and a trial point z +
 * αd beside it. As a function it is α ↦ Ψ(z + αd). Nothing here allocates.
 */
final class Iterate implements DoubleUnaryOperator {
  final double[] direction;
  final double[] gradient;
  final Residual ofDirection;
  final Residual ofMerit;
  final Sparsity pattern;
  double[] z;
  double merit;
  double gradientNorm;
  long evaluations;

  private final Residual ofTrial;
  private final Evaluator evaluator;
  private final Evaluator forDirection;
  private final @Nullable FusedResidual fused;
  private double[] trial;
  private double[] sides = {};
  private double trialMerit;
  private double trialLength;

  /** Ψ comes from the first system and the direction from the second, in the same pattern. */
  Iterate(NonsmoothSystem system, NonsmoothSystem ofSteps, Options options) {
    pattern = system.pattern();
    evaluator = system.newEvaluator();
    forDirection = ofSteps == system ? evaluator : ofSteps.newEvaluator();
    ofMerit = new Residual(system, options.merit);
    // The hybrid method still needs the merit residual at z after it has tried a step.
    boolean hybrid = options.scheme == Options.Scheme.HYBRID;
    ofTrial = hybrid ? new Residual(system, options.merit) : ofMerit;
    boolean shared = options.direction.equals(options.merit) || system.pairs() == 0;
    ofDirection = shared && ofSteps == system ? ofMerit : new Residual(system, options.direction);
    fused = Residual.fused(system, options.direction, options.merit);
    z = new double[system.size()];
    trial = new double[system.size()];
    direction = new double[system.size()];
    gradient = new double[system.size()];
  }

  void compile() {
    if (fused != null) {
      fused.compile();
    }
  }

  /** Evaluates everything at z. */
  void evaluate() {
    merit = meritAt(z);
    differentiate();
  }

  /** Must be called when {@link #direction} has changed. */
  void forgetTrial() {
    trialLength = Double.NaN;
  }

  @Override
  public double applyAsDouble(double length) {
    if (length == 0) {
      return merit;
    }
    if (length != trialLength) {
      for (int i = 0; i < z.length; i++) {
        trial[i] = z[i] + length * direction[i];
      }
      trialMerit = meritAt(trial);
      trialLength = length;
    }
    return trialMerit;
  }

  /** Whether z + αd differs from z. */
  boolean moves(double length) {
    for (int i = 0; i < z.length; i++) {
      if (z[i] + length * direction[i] != z[i]) {
        return true;
      }
    }
    return false;
  }

  /** Moves to z + αd, for α > 0. */
  void move(double length) {
    merit = applyAsDouble(length);
    swap();
    differentiate();
  }

  /** Returns to the point before the last move. */
  void moveBack() {
    swap();
    evaluate();
  }

  double[] lastTrial() {
    return trial;
  }

  boolean isFinite() {
    return Double.isFinite(merit) && Double.isFinite(gradientNorm);
  }

  double residualNorm() {
    return Math.sqrt(2 * merit);
  }

  /** ∇Ψᵀd. */
  double slope() {
    return dot(gradient, direction);
  }

  void turnToSteepestDescent() {
    for (int i = 0; i < z.length; i++) {
      direction[i] = -gradient[i];
    }
    forgetTrial();
  }

  static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  private void swap() {
    double[] other = z;
    z = trial;
    trial = other;
    forgetTrial();
  }

  private double meritAt(double[] point) {
    evaluations++;
    double value;
    if (fused != null) {
      value = fused.merit(point);
    } else {
      sides = evaluator.sides(point);
      value = ofTrial.evaluate(sides);
    }
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  private void differentiate() {
    if (fused != null) {
      fused.linearize(z, ofDirection.derivative(), ofDirection.values(), gradient);
    } else {
      double[] slopes = evaluator.slopes(z);
      if (ofTrial != ofMerit) {
        ofMerit.evaluate(sides);
      }
      ofMerit.differentiate(sides, slopes);
      pattern.multiplyTransposed(ofMerit.derivative(), ofMerit.values(), gradient);
      if (ofDirection != ofMerit) {
        double[] own = forDirection == evaluator ? sides : forDirection.sides(z);
        ofDirection.evaluate(own);
        ofDirection.differentiate(own, forDirection == evaluator ? slopes : forDirection.slopes(z));
      }
    }
    gradientNorm = norm(gradient);
  }
}
