package dev.crease.study;

import dev.crease.common.InputException;
import dev.crease.common.Require;
import org.jspecify.annotations.Nullable;
import org.la4j.Vector;

/** Where an {@link OutsideSolver} ended. */
public final class Outcome {
  final double[] point;
  final int iterations;
  final @Nullable String status;

  private Outcome(Vector point, int iterations, @Nullable String status) {
    this.point = point.toDenseVector().toArray();
    this.iterations = Require.atLeast("The number of iterations", 0, iterations);
    this.status = status;
  }

  /**
   * All unknowns of the system. The study measures the Fischer–Burmeister residual there, and gives
   * the status "converged" or "not converged".
   */
  public static Outcome at(Vector unknowns, int iterations) {
    return new Outcome(unknowns, iterations, null);
  }

  /**
   * The problem's variables alone, from a solver that has no multipliers. The row gets this status
   * and says that the study did not check it.
   */
  public static Outcome reported(String status, Vector variables, int iterations) {
    if (status.isBlank()) {
      throw new InputException("A reported status cannot be blank.");
    }
    return new Outcome(variables, iterations, status);
  }
}
