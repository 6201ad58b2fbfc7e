package dev.crease.method;

import java.util.function.DoubleUnaryOperator;

/** The article's line search: βⁱ for the smallest i ≥ 1 with Ψ(z + βⁱd) ≤ Ψ(z) + σβⁱ∇Ψᵀd. */
record Armijo(double backtracking, double sufficientDecrease) implements LineSearch {
  @Override
  public double stepLength(DoubleUnaryOperator merit, double slope) {
    double here = merit.applyAsDouble(0);
    for (double length = backtracking; length > Double.MIN_NORMAL; length *= backtracking) {
      if (merit.applyAsDouble(length) <= here + sufficientDecrease * length * slope) {
        return length;
      }
      if (Thread.currentThread().isInterrupted()) {
        break;
      }
    }
    return 0;
  }
}
