package dev.crease.search.descent;

/** Factors W + ρJᵀJ + νI over the free variables and the active rows of a merit function. */
sealed interface NewtonMatrix permits DenseNewton, SparseNewton {
  int LARGEST_DENSE = 70;

  static NewtonMatrix of(Merit merit) {
    return merit.z.length <= LARGEST_DENSE ? new DenseNewton(merit) : new SparseNewton(merit);
  }

  /** Whether the matrix is positive definite. Entries that are not finite count as 0. */
  boolean factor(double[] curvature, boolean[] free, double damping);

  /** Overwrites {@code step} with minus the inverse times the gradient; 0 where not free. */
  void solve(double[] gradient, double[] step);

  /** Below this ν the factors cannot be trusted. */
  double leastDamping();

  static double finite(double entry) {
    return Double.isFinite(entry) ? entry : 0;
  }
}
