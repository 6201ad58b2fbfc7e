package dev.crease.system;

import dev.crease.common.Internal;
import dev.crease.expression.Routine;
import dev.crease.expression.SparseFunction;

/**
 * One thread's access to a system H(z) = 0, A(z) ≤ 0 ⊥ B(z) ≤ 0. Each result is an array that the
 * next call of the same method overwrites, and that the caller must not write to.
 */
@Internal
public interface Evaluator {
  /** For compiled rows and their partners. */
  static Evaluator of(SparseFunction function) {
    Routine.Call values = function.values().newCall();
    Routine.Call derivative = function.derivative().newCall();
    return new Evaluator() {
      @Override
      public double[] sides(double[] z) {
        return values.at(z);
      }

      @Override
      public double[] slopes(double[] z) {
        return derivative.at(z);
      }
    };
  }

  /** H, then A, then B. */
  double[] sides(double[] z);

  /** The entries of H′ and A′ in the system's pattern, then those of B′ in the pattern of A′. */
  double[] slopes(double[] z);
}
