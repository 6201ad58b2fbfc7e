package dev.crease.system;

import dev.crease.common.Internal;
import dev.crease.expression.FusedResidual;
import dev.crease.expression.Sparsity;
import org.jspecify.annotations.Nullable;

/** One thread's buffers for F = [H; φ(A, B)] and its Newton-derivative D. */
@Internal
public final class Residual {
  private final ComplementarityFunction function;
  private final int[] rowStart;
  private final int equations;
  private final int pairs;
  private final double[] values;
  private final double[] derivative;

  /** The residual of the system under this complementarity function. */
  public Residual(NonsmoothSystem system, ComplementarityFunction function) {
    Sparsity pattern = system.pattern();
    this.function = function;
    this.rowStart = pattern.rowStart();
    this.equations = system.equations();
    this.pairs = system.pairs();
    this.values = new double[pattern.rows()];
    this.derivative = new double[pattern.size()];
  }

  /** The faster form of a direction's and a merit function's residuals; null if there is none. */
  public static @Nullable FusedResidual fused(
      NonsmoothSystem system, ComplementarityFunction direction, ComplementarityFunction merit) {
    return merit == PublishedFunction.FISCHER_BURMEISTER
            && direction instanceof PublishedFunction
            && system.functions() instanceof CompiledFunctions compiled
        ? FusedResidual.of(compiled.function(), direction == PublishedFunction.MAXIMUM)
        : null;
  }

  /** F, as last computed. */
  public double[] values() {
    return values;
  }

  /** The entries of D, as last computed. */
  public double[] derivative() {
    return derivative;
  }

  /** Computes F from an evaluator's sides, and returns ½‖F‖². */
  public double evaluate(double[] sides) {
    double squares = 0;
    for (int row = 0; row < equations; row++) {
      values[row] = sides[row];
      squares += sides[row] * sides[row];
    }
    for (int row = equations; row < values.length; row++) {
      double value = function.value(sides[row], sides[row + pairs]);
      values[row] = value;
      squares += value * value;
    }
    return 0.5 * squares;
  }

  /** Computes D from an evaluator's sides and slopes. */
  public void differentiate(double[] sides, double[] slopes) {
    System.arraycopy(slopes, 0, derivative, 0, rowStart[equations]);
    int toPartner = derivative.length - rowStart[equations];
    for (int row = equations; row < values.length; row++) {
      double inFirst = function.slopeInFirst(sides[row], sides[row + pairs]);
      double inSecond = function.slopeInSecond(sides[row], sides[row + pairs]);
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        derivative[entry] = inFirst * slopes[entry] + inSecond * slopes[entry + toPartner];
      }
    }
  }
}
