package dev.crease.linear;

import dev.crease.common.Internal;
import dev.crease.expression.Sparsity;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Finds the damped least-squares step d, the solution of (DᵀD + νI) d = −DᵀF. */
@FunctionalInterface
public interface StepSolver {
  /** The step for the derivative D, the residual F and the damping ν. */
  Vector step(Matrix derivative, Vector residual, double damping);

  /** The name under which a run or a saved study records this solver. */
  default String name() {
    return "custom";
  }

  /** A workspace for one thread that serves every matrix with this pattern. */
  @Internal
  default Workspace prepare(Sparsity pattern) {
    return new CustomStep(this, pattern);
  }

  /** Chooses a solver from the size and the pattern of D. This is every method's default. */
  static StepSolver automatic() {
    return new BuiltInSolver("automatic", Workspaces::dense);
  }

  /** A dense factorization: the fastest for few unknowns, or when most entries are nonzero. */
  static StepSolver dense() {
    return new BuiltInSolver("dense", Workspaces::dense);
  }

  /** The form of a solver that the inner loop calls. */
  @Internal
  @FunctionalInterface
  interface Workspace {
    /** Overwrites {@code step} and nothing else; with NaN if there is no finite step. */
    void solve(double[] derivative, double[] residual, double damping, double[] step);
  }
}
