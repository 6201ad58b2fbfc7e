package dev.crease.linear;

import dev.crease.expression.Sparsity;

/** Puts the built-in solvers together. */
final class Workspaces {
  private Workspaces() {}

  static StepSolver.Workspace dense(Sparsity pattern) {
    return new DirectStep(pattern, new DenseCholesky(pattern), () -> new DenseQr(pattern));
  }
}
