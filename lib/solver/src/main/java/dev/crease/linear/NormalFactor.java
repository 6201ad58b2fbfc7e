package dev.crease.linear;

/** A factorization of DᵀD + νI that can be renewed for other entries of the same pattern. */
interface NormalFactor {
  /** Returns false if interrupted. */
  boolean factor(double[] derivative, double damping);

  /** Overwrites b with (DᵀD + νI)⁻¹ b. */
  void solve(double[] b);

  /** A factor that forms the matrix, which is fast but squares the condition number of D. */
  interface Squared extends NormalFactor {
    /** The diagonal of the matrix that was last factored. */
    double[] diagonal();

    /** The least share of a pivot that survived cancellation; not positive after a breakdown. */
    double smallestPivot();
  }
}
