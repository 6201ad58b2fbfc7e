package dev.crease.linear;

/** A factorization of DᵀD + νI that can be renewed for other entries of the same pattern. */
interface NormalFactor {
  /**
   * Factors the matrix.
   *
   * @return the smallest ratio of a pivot to the terms that it was summed from, so 1e-6 when six
   *     digits cancelled; 0 or NaN after a breakdown or an interrupt
   */
  double factor(double[] derivative, double damping);

  /** Overwrites b with (DᵀD + νI)⁻¹ b. */
  void solve(double[] b);
}
