package dev.crease.benchmarks;

import dev.crease.expression.Sparsity;
import dev.crease.system.ComplementarityFunction;
import dev.crease.system.Evaluator;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Residual;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * Hipparchus's LM on a system's Fischer–Burmeister residual. It gets Crease's compiled functions,
 * computes derivatives only where it needs them, and stops at the same residual.
 */
final class HipparchusPeer implements ValueAndJacobianFunction {
  private static final int MOST_ITERATIONS = 200;

  private final Sparsity pattern;
  private final Evaluator evaluator;
  private final Residual residual;
  private final double tolerance;
  private final LevenbergMarquardtOptimizer optimizer = new LevenbergMarquardtOptimizer();

  HipparchusPeer(NonsmoothSystem system, double tolerance) {
    this.pattern = system.pattern();
    this.evaluator = system.newEvaluator();
    this.residual = new Residual(system, ComplementarityFunction.fischerBurmeister());
    this.tolerance = tolerance;
  }

  /** The norm of the final residual; infinite if the optimizer gave up. */
  double solve(double[] start) {
    try {
      return optimizer
          .optimize(
              new LeastSquaresBuilder()
                  .model(this)
                  .lazyEvaluation(true)
                  .start(start)
                  .target(new double[pattern.rows()])
                  .checker((iteration, previous, current) -> current.getCost() < tolerance)
                  .maxIterations(MOST_ITERATIONS)
                  .maxEvaluations(Integer.MAX_VALUE)
                  .build())
          .getCost();
    } catch (MathIllegalStateException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public RealVector computeValue(double[] z) {
    residual.evaluate(evaluator.sides(z));
    return new ArrayRealVector(residual.values());
  }

  @Override
  public RealMatrix computeJacobian(double[] z) {
    residual.differentiate(evaluator.sides(z), evaluator.slopes(z));
    double[][] rows = new double[pattern.rows()][pattern.columns()];
    for (int row = 0; row < rows.length; row++) {
      for (int entry = pattern.rowStart()[row]; entry < pattern.rowStart()[row + 1]; entry++) {
        rows[row][pattern.column()[entry]] = residual.derivative()[entry];
      }
    }
    return new Array2DRowRealMatrix(rows, false);
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }
}
