package dev.crease.linear;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.expression.Sparsity;
import org.la4j.Vector;

/** Hands copies of the loop's arrays to a solver written on la4j, and checks what comes back. */
record CustomStep(StepSolver solver, Sparsity pattern) implements StepSolver.Workspace {
  @Override
  public void solve(double[] derivative, double[] residual, double damping, double[] step) {
    Vector found;
    try {
      found =
          solver.step(pattern.toMatrix(derivative), Vector.fromArray(residual.clone()), damping);
    } catch (RuntimeException e) {
      throw new InputException(describe("threw " + e, damping), e);
    }
    if (found == null || found.length() != step.length) {
      String what = found == null ? "null" : "a vector of length " + found.length();
      throw new InputException(
          describe("returned " + what, damping)
              + " A step has one entry for each column, so "
              + step.length
              + ".");
    }
    for (int i = 0; i < step.length; i++) {
      step[i] = found.get(i);
    }
  }

  private String describe(String fault, double damping) {
    return "The step solver '"
        + solver.name()
        + "' "
        + fault
        + " for a "
        + pattern.rows()
        + " × "
        + pattern.columns()
        + " derivative and the damping "
        + Numbers.brief(damping)
        + ".";
  }
}
