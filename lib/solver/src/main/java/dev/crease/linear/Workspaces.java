package dev.crease.linear;

import dev.crease.common.InputException;
import dev.crease.expression.Sparsity;

/** Puts the built-in solvers together, and chooses among them. */
final class Workspaces {
  static final double ITERATIVE_TOLERANCE = 1e-13;
  static final int ITERATIVE_LIMIT = 10_000;

  private static final int ALWAYS_DENSE = 8;
  private static final int MOST_UNROLLED_ENTRIES = 40;
  private static final int LARGEST_DENSE = 4000;
  private static final long LARGEST_FACTOR = 30_000_000;

  /** Limits on the rank-one updates of {@link SparseQr}: their entries and their work. */
  private static final double LARGEST_UPDATES = 1e7;

  private static final double MOST_UPDATE_WORK = 2e9;

  private Workspaces() {}

  static StepSolver.Workspace automatic(Sparsity pattern) {
    int size = pattern.columns();
    if (size <= ALWAYS_DENSE && pattern.size() <= MOST_UNROLLED_ENTRIES) {
      return new UnrolledStep(pattern, dense(pattern));
    }
    boolean mostlyFull = pattern.size() > 0.4 * size * Math.max(size, pattern.rows());
    if (size <= ALWAYS_DENSE || (mostlyFull && size <= LARGEST_DENSE)) {
      return dense(pattern);
    }
    long entries = RowSplit.of(pattern).tree.entries;
    if (entries > Math.min(LARGEST_FACTOR, FactorPattern.heapInDoubles() / 4)) {
      return new IterativeStep(pattern, ITERATIVE_TOLERANCE, ITERATIVE_LIMIT);
    }
    return sparse(pattern);
  }

  static StepSolver.Workspace dense(Sparsity pattern) {
    long size = pattern.columns();
    if (size * size > FactorPattern.heapInDoubles() / 3) {
      throw new InputException(
          "A dense step for "
              + size
              + " unknowns needs "
              + size * size * Double.BYTES / 1_000_000
              + " MB. Use StepSolver.sparse() or StepSolver.automatic().");
    }
    return new DirectStep(pattern, new DenseCholesky(pattern), () -> new DenseQr(pattern));
  }

  static StepSolver.Workspace sparse(Sparsity pattern) {
    SparseCholesky fast = new SparseCholesky(pattern);
    double updates = RowSplit.of(pattern).longRows.length;
    double entries = updates * pattern.columns();
    boolean affordable = entries <= LARGEST_UPDATES && updates * entries <= MOST_UPDATE_WORK;
    return new DirectStep(
        pattern, fast, () -> affordable ? new SparseQr(pattern) : new RaisedDamping(fast));
  }

  /**
   * The fallback when there are too many long rows for an orthogonal factor. Refinement then
   * recovers the step in all directions whose singular values lie above the raised damping.
   */
  private record RaisedDamping(NormalFactor fast) implements NormalFactor {
    private static final double LEAST = 1e-9;

    @Override
    public boolean factor(double[] derivative, double damping) {
      return fast.factor(derivative, Math.max(damping, LEAST));
    }

    @Override
    public void solve(double[] b) {
      fast.solve(b);
    }
  }
}
