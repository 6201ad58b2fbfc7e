package dev.crease.linear;

import dev.crease.common.Internal;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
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

  /**
   * Dense for small or mostly full derivatives, iterative when a factor would not fit in memory,
   * and sparse otherwise. This is every method's default.
   */
  static StepSolver automatic() {
    return new BuiltInSolver("automatic", Workspaces::automatic);
  }

  /** A dense factorization: the fastest for few unknowns, or when most entries are nonzero. */
  static StepSolver dense() {
    return new BuiltInSolver("dense", Workspaces::dense);
  }

  /** A sparse factorization, whose ordering is found once for all iterations and starts. */
  static StepSolver sparse() {
    return new BuiltInSolver("sparse", Workspaces::sparse);
  }

  /** Conjugate gradients to full accuracy, or for 10,000 iterations. It needs little memory. */
  static StepSolver iterative() {
    return iterative(Workspaces.ITERATIVE_TOLERANCE);
  }

  /** Inexact steps: conjugate gradients until ‖(DᵀD + νI) d + DᵀF‖ ≤ tolerance · ‖DᵀF‖. */
  static StepSolver iterative(double tolerance) {
    return iterative(tolerance, Workspaces.ITERATIVE_LIMIT);
  }

  /** Like {@link #iterative(double)}, with at most so many conjugate gradient iterations a step. */
  static StepSolver iterative(double tolerance, int limit) {
    Require.fraction("The tolerance of an iterative step", tolerance);
    Require.atLeast("The iteration limit of an iterative step", 1, limit);
    return new BuiltInSolver(
        "iterative(" + Numbers.exact(tolerance) + ", " + limit + ")",
        pattern -> new IterativeStep(pattern, tolerance, limit));
  }

  /** A dense QR factorization in a few lines of la4j: the slow, readable reference. */
  static StepSolver la4j() {
    return new La4jStep();
  }

  /** The form of a solver that the inner loop calls. */
  @Internal
  @FunctionalInterface
  interface Workspace {
    /** Overwrites {@code step} and nothing else; with NaN if there is no finite step. */
    void solve(double[] derivative, double[] residual, double damping, double[] step);

    /** Generates now any code that would otherwise be generated in the middle of some run. */
    default void compile() {}
  }
}
