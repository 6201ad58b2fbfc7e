package dev.crease.method;

import java.util.function.DoubleUnaryOperator;

/** Chooses the step length α after the full step has failed its test. */
@FunctionalInterface
public interface LineSearch {
  /**
   * A finite α ≥ 0. A step that leaves the point unchanged ends the run as stalled.
   *
   * @param merit α ↦ Ψ(z + αd), which is infinite where something is not finite
   * @param slope ∇Ψᵀd, the derivative of that function at 0
   */
  double stepLength(DoubleUnaryOperator merit, double slope);
}
