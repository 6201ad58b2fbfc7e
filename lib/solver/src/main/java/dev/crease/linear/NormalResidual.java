package dev.crease.linear;

import dev.crease.expression.Sparsity;
import java.util.Arrays;

/**
 * Evaluates −Dᵀ(F + Dd) − νd in twice the working precision. Refinement divides its rounding error
 * by ν, so in plain doubles a tiny ν would fill the null space of D with noise.
 */
final class NormalResidual {
  private final Sparsity pattern;
  private final double[] lowParts;

  NormalResidual(Sparsity pattern) {
    this.pattern = pattern;
    lowParts = new double[pattern.columns()];
  }

  void evaluate(
      double[] derivative, double[] residual, double damping, double[] step, double[] result) {
    int[] rowStart = pattern.rowStart();
    int[] column = pattern.column();
    Vectors.scale(step, damping, result);
    Arrays.fill(lowParts, 0);
    for (int row = 0; row < pattern.rows(); row++) {
      double high = residual[row];
      double low = 0;
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        double x = step[column[entry]];
        low += errorOfAddingProduct(high, derivative[entry], x);
        high += derivative[entry] * x;
      }
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        int j = column[entry];
        double a = derivative[entry];
        lowParts[j] += errorOfAddingProduct(result[j], a, high) + a * low;
        result[j] += a * high;
      }
    }
    for (int j = 0; j < result.length; j++) {
      result[j] = -(result[j] + lowParts[j]);
    }
  }

  /** What rounding takes from {@code sum + a * b}. */
  private static double errorOfAddingProduct(double sum, double a, double b) {
    double product = a * b;
    double total = sum + product;
    double share = total - sum;
    return Math.fma(a, b, -product) + ((sum - (total - share)) + (product - share));
  }
}
