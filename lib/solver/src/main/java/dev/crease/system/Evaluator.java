package dev.crease.system;

import dev.crease.common.Internal;

/**
 * One thread's access to a system H(z) = 0, A(z) ≤ 0 ⊥ B(z) ≤ 0. Each result is an array that the
 * next call of the same method overwrites, and that the caller must not write to.
 */
@Internal
public interface Evaluator {
  /** H, then A, then B. */
  double[] sides(double[] z);

  /** The entries of H′ and A′ in the system's pattern, then those of B′ in the pattern of A′. */
  double[] slopes(double[] z);
}
